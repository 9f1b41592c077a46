package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The sum of the Euclidean norms of consecutive groups. Its prox moves each group toward 0 by τ, and stops there. */
final class GroupNorm extends CatalogueFunction {
    private final int[] sizes;
    private final double rounding;

    GroupNorm(int[] sizes) {
        super(total(sizes), Coordinatewise.withSlope(sizes.length, 1));
        this.sizes = sizes.clone();
        rounding = (Arrays.stream(sizes).max().orElse(0) + 4.0) * EPSILON;
    }

    private static int total(int[] sizes) {
        return Math.toIntExact(Arrays.stream(sizes)
                .mapToLong(size -> Require.count("a group's size", 1, size))
                .sum());
    }

    @Override
    double valueAt(double[] x) {
        double sum = 0;
        for (int k = 0, start = 0; k < sizes.length; start += sizes[k++]) {
            sum += length(x, start, start + sizes[k]);
        }
        return sum;
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        for (int k = 0, start = 0; k < sizes.length; start += sizes[k++]) {
            double length = length(x, start, start + sizes[k]);
            for (int i = start; i < start + sizes[k]; i++) {
                out[i] = length > 0 ? x[i] / length : 0;
            }
        }
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        for (int k = 0, start = 0; k < sizes.length; start += sizes[k++]) {
            double length = length(x, start, start + sizes[k]);
            double factor = length > tau ? (length - tau) / length : 0;
            for (int i = start; i < start + sizes[k]; i++) {
                out[i] = factor * x[i];
            }
        }
        // A length's error changes only the move, which is at most τ for each group.
        return 2 * EPSILON * norm + rounding * Math.min(norm, tau * Math.sqrt(sizes.length));
    }

    private static double length(double[] x, int start, int end) {
        if (end - start == x.length) {
            return Vectors.norm(x);
        }
        double squared = 0;
        for (int i = start; i < end; i++) {
            squared += x[i] * x[i];
        }
        if (squared > 0x1p-900 && squared < 0x1p900) {
            return Math.sqrt(squared);
        }
        double length = 0;
        for (int i = start; i < end; i++) {
            length = Math.hypot(length, x[i]);
        }
        return length;
    }
}
