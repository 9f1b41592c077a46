package org.ipla.checks.internal.claim;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.Numbers;

/**
 * The scales by which a {@link Parameter} becomes a step size or a distance.
 *
 * @param stiffness L, or if there is none, the curvature where the target's mass lies
 * @param width about the target's largest standard deviation
 */
record Units(double stiffness, double width) {
    /** The potential may be of a lower dimension than d, which then only says how far out a radial target lies. */
    static Units of(KnownPotential v, double d) {
        double stiffness = Double.isFinite(v.smoothness()) ? v.smoothness() : curvatureInBulk(v, d);
        if (v.potential() instanceof Separable sum && sum.profile() instanceof CurvatureProfile f) {
            // A Gaussian has risen by 50 at ten standard deviations.
            double end = Doubles.lastPassing(0, 20 / Math.sqrt(f.m()), x -> Math.min(f.value(x), f.value(-x)) < 50);
            return new Units(stiffness, Numbers.toDigits(end / 10, 1));
        }
        return new Units(stiffness, 1 / Math.sqrt(v.potential() instanceof Gaussian ? v.strongConvexity() : stiffness));
    }

    /** Fits a power to V along an axis, where V has risen by as much as it typically does under the target. */
    private static double curvatureInBulk(KnownPotential v, double d) {
        double[] minimiser = v.constants().minimiser().orElseThrow();
        double bottom = v.potential().value(minimiser.clone());
        DoubleUnaryOperator rise = r -> {
            double[] x = minimiser.clone();
            x[0] += r;
            return v.potential().value(x) - bottom;
        };
        double level = v.potential() instanceof Radial ? d / 2.0 : 0.5;
        double r = Doubles.lastPassing(1e-40, 1e40, x -> rise.applyAsDouble(x) < level);
        double power = Math.log(rise.applyAsDouble(r) / rise.applyAsDouble(0.9 * r)) / -Math.log(0.9);
        double p = power > 2 && power < 20 ? power : 2;
        // One digit keeps the step sizes of a counterexample short.
        return Numbers.toDigits(p * (p - 1) * level / (r * r), 1);
    }
}
