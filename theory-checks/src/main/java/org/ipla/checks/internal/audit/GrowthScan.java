package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.audit.Witness.unlessOverflowing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Vectors;

/**
 * How fast the gradient grows, on radii that double until 1e12 widths or until it overflows.
 *
 * @param power the power of the radius that its largest norm followed over the last doubling
 * @param isPolynomial false if it overflowed while that power was still climbing
 * @param steepest where the largest norm was last seen
 */
record GrowthScan(double power, boolean isPolynomial, double[] steepest) {
    private static final int DOUBLINGS = 40;
    private static final double STILL_CLIMBING = 1.1;

    static GrowthScan of(TestPotential v, long seed) {
        List<double[]> directions = TailScan.directions(v.dimension(), seed);
        double width = Arrays.stream(v.widths()).min().orElseThrow();
        double[] steepest = v.minimiser();
        double previousNorm = Double.NaN;
        double previousPower = Double.NaN;
        double power = Double.NaN;
        for (int doubling = -2; doubling <= DOUBLINGS; doubling++) {
            double largest = 0;
            for (double[] direction : directions) {
                double[] x = Vectors.along(v.minimiser(), Math.scalb(width, doubling), direction);
                Optional<Double> norm = unlessOverflowing(() -> Vectors.norm(v.gradient(x)));
                if (norm.isEmpty()) {
                    return new GrowthScan(power, power <= STILL_CLIMBING * previousPower, steepest);
                }
                steepest = norm.get() > largest ? x : steepest;
                largest = Math.max(largest, norm.get());
            }
            previousPower = power;
            power = Math.log(largest / previousNorm) / Math.log(2);
            previousNorm = largest;
        }
        return new GrowthScan(power, true, steepest);
    }

    /** Returns the power, rounded up to a twentieth, and at least 1. */
    double q() {
        return power > 1 ? Math.ceil(20 * power - 0.02) / 20 : 1;
    }
}
