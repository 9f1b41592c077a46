package org.ipla.prox.composite;

import org.ipla.prox.internal.BoundBasis;

/**
 * The smooth half of {@link PrimalDual}, on φ(y) = f(y) + |y − x|²/(2τ). It has a metric M ≥ KᵀK in which its steps are
 * easy. The argument {@code adjoint} is Kᵀp, for the dual variable p.
 */
interface PrimalStep extends BoundBasis.Source {
    /** Begins a solve at the minimiser y of φ(y) + adjoint·y, found to about this distance. */
    void open(double[] x, double tau, double[] adjoint, double accuracy, double[] y);

    /** Begins a solve at x itself. */
    void openAt(double[] x, double tau);

    /** Sets {@code next} to the minimiser of φ(w) + adjoint·w + ρ|w − y|²_M/2. */
    void descend(double[] y, double[] adjoint, double rho, double[] next);

    /** Returns |∇φ(z) + adjoint| as computed, where z is the penalty's point for the latest step. */
    double residual(double[] z, double[] adjoint);

    /** Returns how far rounding may have moved the latest residual. */
    double rounding();

    /** Notes that y has moved by this multiple of the latest step. */
    void relax(double factor);

    /** Returns |a − b|_M. */
    double distance(double[] a, double[] b);

    /** Returns the iterations of this solve's inner solves, where each costs about as much as a step. */
    default int innerIterations() {
        return 0;
    }

    /** Returns a measured lower bound on the curvature of f within this distance of z, or −∞. */
    default double curvatureNear(double[] z, double radius) {
        return Double.NEGATIVE_INFINITY;
    }
}
