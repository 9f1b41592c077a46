package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/** max x_i, or max |x_i|. Its prox clips the largest coordinates at the level that cuts off a total of τ. */
final class Maximum extends CatalogueFunction {
    private final boolean ofSizes;
    private final Threshold threshold;

    Maximum(int dimension, boolean ofSizes) {
        super(dimension, Traits.none().withLipschitz(1));
        this.ofSizes = ofSizes;
        threshold = new Threshold(dimension, ofSizes);
    }

    @Override
    double valueAt(double[] x) {
        return threshold.height(x[threshold.indexOfTop(x)]);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        Arrays.fill(out, 0);
        int top = threshold.indexOfTop(x);
        out[top] = ofSizes ? Math.signum(x[top]) : 1;
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        // For sizes, any τ above Σ|x_i| gives 0, and a smaller one has less rounding.
        double error = threshold.find(x, ofSizes ? Math.min(tau, 2 * Math.sqrt(x.length) * norm) : tau);
        double level = ofSizes ? Math.max(0, threshold.level()) : threshold.level();
        double floor = ofSizes ? -level : Double.NEGATIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            out[i] = Coordinatewise.clamp(x[i], floor, level);
        }
        return error + EPSILON * Vectors.norm(out);
    }
}
