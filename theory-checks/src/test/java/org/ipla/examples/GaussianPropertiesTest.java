package org.ipla.examples;

import static org.hipparchus.util.MathArrays.distance;
import static org.ipla.checks.ValueAssert.assertThatValue;

import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.ipla.checks.ChainSetting;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Generators;
import org.ipla.checks.KnownPotential;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.sampler.ProxError;

/**
 * The four central families of the theory, as plain jqwik properties on the Gaussian. Copy one into your own project:
 * they use public types alone. Each bound is derived in its comment, for precisions between m and L.
 */
class GaussianPropertiesTest {
    @Provide
    Arbitrary<ChainSetting> chains() {
        return Generators.settings(Generators.gaussians());
    }

    @Provide
    Arbitrary<KnownPotential> gaussians() {
        return Generators.gaussians();
    }

    /** Moments. The prox shrinks E|X − x*|² by (1 + τm)², and the noise adds 2τd, so it never passes its fixed point. */
    @Property
    void momentsStayBounded(@ForAll("chains") ChainSetting s) {
        double z = s.tau() * s.v().strongConvexity();
        double fixedPoint = 2 * s.tau() * s.v().dimension() * (1 + z) * (1 + z) / (z * (2 + z));
        ExactLaw law = law(s.v().potential(), s.tau()).from(s.start());
        assertThatValue(law.after(s.k()).centredMoment(2))
                .isAtMost(law.after(0).centredMoment(2).plus(fixedPoint));
    }

    /** Contraction. The prox brings any two points nearer by the factor 1 + τm, up to the solver's bounds. */
    @Property
    void theProxContracts(@ForAll("chains") ChainSetting s) {
        double[] x = s.start().mean();
        double[] y = Arrays.stream(x).map(t -> t / 2 + Math.sqrt(s.tau())).toArray();
        double before = distance(x, y);
        Prox prox = prox(s.v().potential());
        double bounds = prox.approximate(x, s.tau(), 0, x) + prox.approximate(y, s.tau(), 0, y);
        assertThatValue(new Value(distance(x, y), bounds)).isAtMost(before / (1 + s.tau() * s.v().strongConvexity()));
    }

    /** Rates. A step contracts W₂ by 1 + τm toward the stationary law, which lies at the distance of the bias. */
    @Property
    void theDistanceFallsGeometricallyToTheBias(@ForAll("chains") ChainSetting s) {
        ExactLaw law = law(s.v().potential(), s.tau()).from(s.start());
        double contraction = Math.exp((double) -s.k() * Math.log1p(s.tau() * s.v().strongConvexity()));
        Value bias = law.stationary().w2();
        assertThatValue(law.after(s.k()).w2())
                .isAtMost(law.after(0).w2().plus(bias).times(contraction).plus(bias));
    }

    /** δ scaling. A constant error δ = κτ^(1+α) moves the mean by δ(1 + τa)/(τa) along a precision a: by order τ^α. */
    @Property
    void aConstantErrorCostsOrderTwoAlpha(
            @ForAll("gaussians") KnownPotential v,
            @ForAll @DoubleRange(min = 1, max = 8) double decades,
            @ForAll @DoubleRange(min = 0, max = 2) double alpha) {
        double tau = Math.pow(10, -decades) / v.smoothness();
        double kappa = Math.pow(v.smoothness(), alpha + 0.5);
        ExactLaw exact = law(v.potential(), tau);
        ExactLaw inexact = exact.withError(ProxError.CONSTANT, kappa * Math.pow(tau, 1 + alpha));
        double least = kappa * Math.pow(tau, alpha) * (tau + 1 / v.smoothness());
        double most = kappa * Math.pow(tau, alpha) * (tau + 1 / v.strongConvexity());
        assertThatValue(inexact.stationary().w2Squared())
                .isAtLeast(exact.stationary().w2Squared().plus(least * least))
                .isAtMost(exact.stationary().w2Squared().plus(most * most));
    }

    // GaussianPropertiesFaultsTest plants its faults by overriding these two.
    ExactLaw law(Potential potential, double tau) {
        return ExactLaw.ofIpla(potential, tau);
    }

    Prox prox(Potential potential) {
        return Prox.of(potential);
    }
}
