package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;

/** max |x_i|. Its prox clips x at the level that cuts off a total of τ. */
final class LInfinityNorm extends CatalogueFunction {
    private final Threshold threshold;

    LInfinityNorm(int dimension) {
        super(dimension, Traits.none().withLipschitz(1));
        threshold = new Threshold(dimension, true);
    }

    @Override
    double valueAt(double[] x) {
        return Math.abs(x[threshold.indexOfTop(x)]);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        int top = threshold.indexOfTop(x);
        Arrays.fill(out, 0);
        out[top] = Math.signum(x[top]);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        // Any τ above Σ|x_i| gives 0, and a smaller one has less rounding.
        double error = threshold.find(x, Math.min(tau, 2 * Math.sqrt(x.length) * norm));
        double level = Math.max(0, threshold.level());
        for (int i = 0; i < x.length; i++) {
            out[i] = Coordinatewise.clamp(x[i], -level, level);
        }
        return error + EPSILON * norm;
    }
}
