package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.special.Gamma;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.Driven;

/** What sets the schemes that are not in the paper apart from IPLA: the trapezoid scheme, and PGLA and MYULA, which split V. */
public final class SchemeClaims {
    // A mode with τa = 1e±3 forgets at a rate of 1e-3 a step or more, so its squares end below rounding.
    private static final int MEMORY = 20_000;
    private static final double ROUNDING = 1e-10;

    // Siegmund's corrected diffusion approximation: a walk that is stopped at a wall is like a diffusion that is
    // reflected −ζ(½)/√(2π) deviations of its noise beyond it.
    private static final double OVERSHOOT = 0.5825971579390107;

    private SchemeClaims() {}

    /** On a Gaussian the kernel is linear, so its stationary variance is the sum of its squared responses to one normal. */
    public static SearchCheck exactOnGaussians(Function<Ipla, Sampler> trapezoid) {
        String statement = "on a Gaussian the trapezoid scheme's stationary law is the target, for every τ";
        return Sweep.claim(Headings.SAMPLER, "trapezoid-is-exact/gaussian", statement, sweep -> {
            double tau = Math.pow(10, sweep.uniform(-6, 6));
            double[] precisions = Plain.vector(12, i -> Math.pow(10, (i + sweep.uniform(0, 1)) / 2 - 3) / tau);
            double[] mean = Plain.vector(12, i -> sweep.uniform(-3, 3) / Math.sqrt(precisions[i]));
            Gaussian target = Gaussian.diagonal(precisions, mean);
            Driven kernel = (Driven) trapezoid.apply(Ipla.of(tau, 0)).kernel(target);
            Noise unused = Noise.of(0, 0);
            double[] x = mean.clone();
            double[] impulse = Plain.vector(12, i -> 1);
            double[] silence = new double[12];
            double[] variances = new double[12];
            for (int k = 0; k < MEMORY; k++) {
                kernel.step(x, k == 0 ? impulse : silence, unused);
                for (int i = 0; i < x.length; i++) {
                    variances[i] += precisions[i] * (x[i] - mean[i]) * (x[i] - mean[i]);
                }
            }
            sweep.in("tau = " + tau);
            sweep.close("the stationary variance over the target's", variances, impulse, ROUNDING);
            Value kl = ExactLaw.of(Scheme.TRAPEZOID, target, tau).stationary().kl();
            sweep.close("the exact law's KL", kl.value(), 0, kl.error());
        });
    }

    /** Measures the order of each bias on the exact laws. */
    public static SearchCheck order(UnaryOperator<ExactLaw> altered) {
        String statement = "halving τ divides the trapezoid scheme's bias by 4, and IPLA's by 2";
        return Sweep.claim(Headings.SAMPLER, "trapezoid-has-order-2/quartic", statement, sweep -> {
            for (int d : new int[] {1, 2 + sweep.random().nextInt(8)}) {
                double tau = sweep.uniform(0.02, 0.04) / Math.sqrt(d);
                // With s = |x|⁴/4, E|X|² = 2Γ((d + 2)/4)/Γ(d/4).
                double target = 2 * Math.exp(Gamma.logGamma((d + 2) / 4.0) - Gamma.logGamma(d / 4.0));
                Potential quartic = Potentials.quartic(d);
                for (Scheme scheme : List.of(Scheme.IPLA, Scheme.TRAPEZOID)) {
                    double[] biases = Plain.vector(2, halvings -> {
                        ExactLaw law = altered.apply(ExactLaw.of(scheme, quartic, Math.scalb(tau, -halvings)));
                        return law.stationary().moment(2).value() - target;
                    });
                    sweep.in(scheme + " on the quartic, d = " + d + ", tau = " + tau);
                    // The next term of the bias is smaller by about τ times the mean curvature, 3E|X|².
                    double order = Math.log(biases[0] / biases[1]) / Math.log(2);
                    sweep.close(
                            "the order of the bias in E|X|^2", order, scheme == Scheme.IPLA ? 1 : 2, 3 * target * tau);
                }
            }
        });
    }

    /** With F = f·x²/2 and G = g·x²/2 both schemes are linear, and their variances solve v = c²v + noise. */
    public static SearchCheck variances(BiFunction<ExactLaw, Double, ExactLaw> smoothed) {
        String statement = "for quadratic F and G, the laws of PGLA and MYULA have the variances of their recursions";
        return Sweep.claim(Headings.SAMPLER, "split-variances/gaussian", statement, sweep -> {
            double tau = Math.pow(10, sweep.uniform(-3, 3));
            double f = sweep.uniform(0.1, 1) / tau;
            double g = sweep.uniform(0.1, 0.8) / tau;
            double s = sweep.uniform(0.5, 4) * tau;
            Potential v = SplitPotential.of(
                    Gaussian.diagonal(new double[] {f}, new double[1]), ConvexFunctions.elasticNet(1, 0, g));
            double b = f + g / (1 + s * g);
            for (Scheme scheme : List.of(Scheme.PGLA, Scheme.MYULA)) {
                sweep.in(scheme + ", f = " + f + ", g = " + g + ", tau = " + tau + ", s = " + s);
                ExactLaw law = smoothed.apply(ExactLaw.of(scheme, v, tau), s);
                Value variance = law.stationary().moment(2);
                double precision = scheme == Scheme.PGLA ? (f + g) * (1 + tau * (g - f) / 2) : b * (1 - tau * b / 2);
                sweep.close("the stationary variance", variance.value(), 1 / precision, variance.error());
            }
        });
    }

    /** On the half-normal, PGLA is an Ornstein–Uhlenbeck chain that is stopped at 0. */
    public static SearchCheck biasAtWall(UnaryOperator<ExactLaw> altered) {
        String statement = "at a wall, PGLA's mean is off by the overshoot of its noise, which is of order √τ";
        return Sweep.claim(Headings.SAMPLER, "pgla-at-wall/half-normal", statement, sweep -> {
            double tau = sweep.uniform(0.002, 0.004);
            Potential v = SplitPotential.of(Gaussian.standard(1), ConvexFunctions.orthant(1));
            ExactLaw law = altered.apply(ExactLaw.of(Scheme.PGLA, v, tau));
            sweep.in("PGLA, tau = " + tau);
            // Moving the wall out by e lowers the mean by 2e/π. What is left is of second order in the noise.
            double expected = Math.sqrt(2 / Math.PI) - 2 / Math.PI * OVERSHOOT * Math.sqrt(2 * tau);
            sweep.close("the mean", law.stationary().centredMoment(1).value(), expected, tau);
        });
    }
}
