package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The set Σ|x_i| ≤ r. The projection is a soft threshold at a level that {@link Threshold} finds. */
final class L1Ball extends Indicator {
    private final double radius;
    private final Threshold threshold;

    L1Ball(int dimension, double radius) {
        super(dimension, Traits.Domain.HAS_VOLUME);
        this.radius = Require.positive("the radius", radius);
        threshold = new Threshold(dimension, true);
    }

    @Override
    boolean contains(double[] x) {
        return threshold.totalHeight(x) <= radius * (1 + 4 * (x.length + 1.0) * EPSILON);
    }

    @Override
    double project(double[] x, double norm, double[] out) {
        double size = threshold.totalHeight(x);
        if (size <= radius) {
            Vectors.copy(x, out);
            return Math.max(0, size * (1 + x.length * EPSILON) - radius);
        }
        double error = threshold.find(x, radius);
        for (int i = 0; i < x.length; i++) {
            // Rounding can put the level just below 0, which must not make a coordinate grow.
            out[i] = Math.copySign(Math.min(Math.abs(x[i]), threshold.excess(x[i])), x[i]);
        }
        return error;
    }
}
