package org.ipla.checks.internal.library;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.sampler.Scheme;

/** PGLA and MYULA, which split V into F + G. Neither is in the paper. */
public final class SplitClaims {
    // Siegmund's corrected diffusion approximation: a walk that is stopped at a wall is like a diffusion that is
    // reflected −ζ(½)/√(2π) deviations of its noise beyond it.
    private static final double OVERSHOOT = 0.5825971579390107;

    private SplitClaims() {}

    /** With F = f·x²/2 and G = g·x²/2 both schemes are linear, and their variances solve v = c²v + noise. */
    public static SearchCheck variances(BiFunction<ExactLaw, Double, ExactLaw> smoothed) {
        String statement = "for quadratic F and G, the laws of PGLA and MYULA have the variances of their recursions";
        return Sweep.claim(Headings.SAMPLER, "split-variances", "gaussian", statement, sweep -> {
            double tau = Math.pow(10, sweep.uniform(-3, 3));
            double f = sweep.uniform(0.1, 1) / tau;
            double g = sweep.uniform(0.1, 0.8) / tau;
            double s = sweep.uniform(0.5, 4) * tau;
            Potential v = SplitPotential.of(
                    Gaussian.diagonal(new double[] {f}, new double[1]), ConvexFunctions.elasticNet(1, 0, g));
            double b = f + g / (1 + s * g);
            for (Scheme scheme : List.of(Scheme.PGLA, Scheme.MYULA)) {
                sweep.in(scheme + ", f = " + f + ", g = " + g + ", tau = " + tau + ", s = " + s);
                Value variance = smoothed.apply(ExactLaw.of(scheme, v, tau), s)
                        .stationary()
                        .moment(2);
                double precision = scheme == Scheme.PGLA ? (f + g) * (1 + tau * (g - f) / 2) : b * (1 - tau * b / 2);
                sweep.close("the stationary variance", variance.value(), 1 / precision, variance.error());
            }
        });
    }

    /** On the half-normal, PGLA is an Ornstein–Uhlenbeck chain that is stopped at 0. */
    public static SearchCheck biasAtWall(UnaryOperator<ExactLaw> altered) {
        String statement = "at a wall, PGLA's mean is off by the overshoot of its noise, which is of order √τ";
        return Sweep.claim(Headings.SAMPLER, "pgla-at-wall", "half-normal", statement, sweep -> {
            double tau = sweep.uniform(0.002, 0.004);
            Potential v = SplitPotential.of(Gaussian.standard(1), ConvexFunctions.orthant(1));
            double mean = altered.apply(ExactLaw.of(Scheme.PGLA, v, tau))
                    .stationary()
                    .centredMoment(1)
                    .value();
            sweep.in("PGLA, tau = " + tau);
            // Moving the wall out by e lowers the mean by 2e/π. What is left is of second order in the noise.
            double expected = Math.sqrt(2 / Math.PI) - 2 / Math.PI * OVERSHOOT * Math.sqrt(2 * tau);
            sweep.close("the mean", mean, expected, tau);
        });
    }
}
