package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Scan.Well;

/** Measures the rounding in a function near a well, by fourth differences over steps too short to show its shape. */
final class Roundoff {
    private static final double[] OFFSETS = {-1.93, -1.37, -0.83, -0.59, -0.31, 0.29, 0.61, 0.89, 1.31, 1.87};

    private Roundoff() {}

    static double near(Well well, DoubleUnaryOperator function) {
        double[] sizes = Arrays.stream(OFFSETS)
                .map(offset -> at(well.position() + offset * well.width(), well.width(), function))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        // The largest may straddle a kink.
        return sizes.length < 2 ? 0 : sizes[sizes.length - 2];
    }

    private static double at(double x, double width, DoubleUnaryOperator function) {
        double step = 1.2345e-5 * width;
        // Coarse rounding makes a staircase, whose steps a short difference would not see.
        while (step < width / 200 && function.applyAsDouble(x + step) == function.applyAsDouble(x)) {
            step *= 3.1;
        }
        double difference = function.applyAsDouble(x - 2 * step)
                - 4 * function.applyAsDouble(x - step)
                + 6 * function.applyAsDouble(x)
                - 4 * function.applyAsDouble(x + step)
                + function.applyAsDouble(x + 2 * step);
        return Math.abs(difference) / 4;
    }
}
