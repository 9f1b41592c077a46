package org.ipla.prox.internal.solver;

/** A candidate y for prox(x), with the residual of its {@link Objective}. */
final class Iterate {
    final double[] point;
    final double[] residual;
    double residualNorm;

    Iterate(int dimension) {
        point = new double[dimension];
        residual = new double[dimension];
    }

    boolean isFinite() {
        return Double.isFinite(residualNorm);
    }
}
