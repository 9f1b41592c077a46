package org.ipla.prox.internal.solver;

import org.ipla.prox.Potential;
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
        // A square that overflows stays infinite, which the solver retreats from.
        // One that underflows must not read as 0.
        double squared = Vectors.dot(r, r);
        residualNorm = Double.isFinite(squared) ? Vectors.norm(r, squared) : squared;
    }

    boolean isFinite() {
        return Double.isFinite(residualNorm);
    }
}
