package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/** max x_i. Its prox lowers the largest coordinates to the level that cuts off a total of τ. */
final class Maximum extends CatalogueFunction {
    private final Threshold threshold;

    Maximum(int dimension) {
        super(dimension, Traits.none().withLipschitz(1));
        threshold = new Threshold(dimension, false);
    }

    @Override
    double valueAt(double[] x) {
        return x[threshold.indexOfTop(x)];
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        Arrays.fill(out, 0);
        out[threshold.indexOfTop(x)] = 1;
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        double error = threshold.find(x, tau);
        double level = threshold.level();
        for (int i = 0; i < x.length; i++) {
            out[i] = Math.min(x[i], level);
        }
        return error + EPSILON * Vectors.norm(out);
    }
}
