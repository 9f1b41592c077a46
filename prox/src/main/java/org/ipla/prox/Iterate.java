package org.ipla.prox;

import org.ipla.prox.internal.Vectors;

/** A candidate y for prox(x), with its residual y − x + τ∇V(y): the gradient of τV(y) + |y − x|²/2. */
final class Iterate {
    final double[] point;
    final double[] residual;
    double residualNorm;

    Iterate(int dimension) {
        point = new double[dimension];
        residual = new double[dimension];
    }

    /** Brings the residual up to date with the point. */
    void evaluate(Potential potential, double[] x, double tau) {
        double[] y = point;
        double[] r = residual;
        potential.gradient(y, r);
        for (int i = 0; i < r.length; i++) {
            r[i] = (y[i] - x[i]) + tau * r[i];
        }
        residualNorm = Math.sqrt(Vectors.dot(r, r));
    }

    boolean isFinite() {
        return Double.isFinite(residualNorm);
    }
}
