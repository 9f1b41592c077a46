package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import org.hipparchus.special.Gamma;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Start;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The law of a draw that is the prox of a hidden state. */
class TrapezoidLawTest {
    private static final Potential LAPLACE = new Scalar(Math::abs, Math::signum);

    /** The figures come from a separate NumPy quadrature, to the digits given; at d = 10, from its simulation. */
    @Test
    @Tag("slow")
    void itsBiasesAreThoseComputedElsewhere() {
        double quartic = 2 * Gamma.gamma(0.75) / Gamma.gamma(0.25);
        assertThat(secondMoment(Potentials.quartic(1), 0.1) / quartic - 1).isCloseTo(0.0025, within(5e-5));
        assertThat(secondMoment(Potentials.quartic(1), 0.01) / quartic - 1).isCloseTo(2.50e-5, within(5e-8));
        assertThat(secondMoment(Potentials.quartic(10), 0.05) / (4 / Gamma.gamma(2.5)) - 1)
                .isCloseTo(0.0006, within(3 * 0.0005));
        assertThat(secondMoment(LAPLACE, 0.1) / 2 - 1).isCloseTo(0.006, within(5e-4));
    }

    @Test
    @Tag("slow")
    void theQuadratureMeetsTheClosedFormOnAGaussian() {
        Potential quadratic = new Scalar(x -> 1.5 * (x - 2) * (x - 2), x -> 3 * (x - 2));
        Gaussian gaussian = Gaussian.diagonal(new double[] {3}, new double[] {2});
        List<Function<Figures, Value>> figures =
                List.of(f -> f.moment(2), f -> f.centredMoment(4), Figures::kl, Figures::w2Squared);
        for (double tau : new double[] {0.2, 2 / 3.0, 3}) {
            double deviation = tau > 1 ? 0.4 : 0;
            Function<Potential, ExactLaw> law = v -> ExactLaw.of(Scheme.TRAPEZOID, v, tau)
                    .withError(ProxError.CONSTANT, deviation / 10)
                    .from(Start.gaussian(new double[] {3.5}, deviation));
            ExactLaw grid = law.apply(quadratic);
            ExactLaw closed = law.apply(gaussian);
            for (long k : new long[] {1, 2, 1000}) {
                for (Function<Figures, Value> figure : figures) {
                    Value gap = figure.apply(grid.after(k)).minus(figure.apply(closed.after(k)));
                    assertThat(Math.abs(gap.value()))
                            .as("tau %s, step %d", tau, k)
                            .isLessThanOrEqualTo(gap.error());
                    assertThat(gap.error()).isLessThan(1e-5);
                }
            }
        }
    }

    /** X_1 = prox(x + Z) has the density φ(p + τp³/2 − x)·(1 + 3τp²/2), which the trapezoid rule integrates to rounding. */
    @Test
    void theDivergenceHasTheProxsJacobian() {
        double tau = 0.3;
        double logNormaliser = Math.log(Gamma.gamma(0.25) / Math.sqrt(2));
        double kl = 0;
        for (int i = -4000; i <= 4000; i++) {
            double p = i / 1000.0;
            double z = p + tau * p * p * p / 2 - 1;
            double log = -z * z / (4 * tau) + Math.log((1 + 1.5 * tau * p * p) / Math.sqrt(4 * Math.PI * tau));
            kl += Math.exp(log) * (log + Math.pow(p, 4) / 4 + logNormaliser) / 1000;
        }
        Value found = ExactLaw.of(Scheme.TRAPEZOID, Potentials.quartic(1), tau)
                .from(1)
                .after(1)
                .kl();
        assertThat(found.value()).isCloseTo(kl, within(found.error() + 1e-12));
        assertThat(found.error()).isLessThan(1e-7);
    }

    /** The prox of |x|^1.5 is flat at 0. The figure is from NumPy, with its closed form, on panels halved 45 times toward 0. */
    @Test
    @Tag("slow")
    void aSingularJacobianIsCovered() {
        Value kl = ExactLaw.of(Scheme.TRAPEZOID, Potentials.separable(1, "abs(x)^1.5"), 0.02)
                .from(0)
                .after(3)
                .kl();
        assertThat(kl.value()).isCloseTo(0.4622193786959, within(kl.error()));
        assertThat(kl.error()).isLessThan(1e-5);
        // A first step computes no row, so only the size of its grid ends the refinement.
        ExactLaw first = ExactLaw.of(Scheme.TRAPEZOID, Potentials.separable(1, "abs(x)^1.5"), 0.16)
                .from(0);
        assertThat(first.after(1).kl().error()).isLessThan(1e-5);
    }

    @Test
    @Tag("slow")
    void anAtomMakesTheDivergenceInfinite() {
        Potential offCentre = new Scalar(x -> x * x / 2 + Math.max(0, x - 0.7), x -> x + (x > 0.7 ? 1 : 0));
        Potential halfNormal = new Scalar(x -> x < 0 ? Double.POSITIVE_INFINITY : x * x / 2, x -> x);
        assertInfinite(LAPLACE, "kink at 0");
        assertInfinite(offCentre, "kink at 0.7");
        assertInfinite(halfNormal, "wall at 0");
        // The simulated mean is 0.45% low.
        double mean = stationary(halfNormal, 0.01).centredMoment(1).value();
        assertThat(mean / Math.sqrt(2 / Math.PI) - 1).isCloseTo(-0.0045, within(5e-4));
    }

    @Test
    @Tag("slow")
    void aBarrierOrASharpBendMakesNoAtom() {
        Potential gamma = new Scalar(x -> x > 0 ? x - 3 * Math.log(x) : Double.POSITIVE_INFINITY, x -> 1 - 3 / x);
        Potential huber =
                new Scalar(x -> Math.abs(x) < 1 ? x * x / 2 : Math.abs(x) - 0.5, x -> Math.max(-1, Math.min(1, x)));
        for (Potential potential : List.of(gamma, huber)) {
            Figures figures = stationary(potential, 0.2);
            assertThat(figures.notes()).isEmpty();
            assertThat(figures.kl().value()).isGreaterThan(figures.kl().error()).isFinite();
        }
    }

    @Test
    void aRandomErrorIsRefused() {
        assertThatThrownBy(() -> ExactLaw.of(Scheme.TRAPEZOID, LAPLACE, 1).withError(ProxError.RANDOM, 0.1))
                .hasMessageContaining("random error");
    }

    private static void assertInfinite(Potential potential, String where) {
        Figures figures = stationary(potential, 0.1);
        assertThat(figures.kl().value()).isInfinite();
        assertThat(figures.notes()).singleElement().asString().contains(where);
    }

    private static double secondMoment(Potential potential, double tau) {
        return stationary(potential, tau).moment(2).value();
    }

    private static Figures stationary(Potential potential, double tau) {
        return ExactLaw.of(Scheme.TRAPEZOID, potential, tau).stationary();
    }
}
