package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;

/** The set x ≥ 0, Σ x_i = total. The projection keeps what stands above a {@link Threshold}. */
final class Simplex extends Indicator {
    private final double total;
    private final Threshold threshold;

    Simplex(int dimension, double total) {
        super(dimension, Traits.Domain.NO_VOLUME);
        this.total = Require.positive("the total", total);
        threshold = new Threshold(dimension, false);
    }

    @Override
    boolean contains(double[] x) {
        for (double coordinate : x) {
            if (coordinate < 0) {
                return false;
            }
        }
        return Math.abs(threshold.totalHeight(x) - total) <= 4 * (x.length + 1.0) * EPSILON * total;
    }

    @Override
    double project(double[] x, double norm, double[] out) {
        double error = threshold.find(x, total);
        for (int i = 0; i < x.length; i++) {
            out[i] = threshold.excess(x[i]);
        }
        return error;
    }
}
