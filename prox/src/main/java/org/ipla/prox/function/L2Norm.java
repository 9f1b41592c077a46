package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;

/** |x|. Its prox moves x toward the origin by τ, and stops there. */
final class L2Norm extends CatalogueFunction {
    L2Norm(int dimension) {
        super(dimension, Traits.none().withLipschitz(1));
    }

    @Override
    double valueAt(double[] x) {
        return Vectors.norm(x);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        double norm = Vectors.norm(x);
        for (int i = 0; i < x.length; i++) {
            out[i] = norm > 0 ? x[i] / norm : 0;
        }
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        Vectors.scale(norm > tau ? (norm - tau) / norm : 0, x, out);
        return 2 * EPSILON * norm + 2 * Vectors.normError(x.length) * Math.min(norm, tau);
    }
}
