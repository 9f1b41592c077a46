package org.ipla.prox.internal.solver;

/** Where a {@link DescentProx} goes next, if it knows better than L-BFGS. */
interface Direction {
    /** Writes a descent direction at {@code at}, scaled so that a step of 1 is the best guess. */
    void choose(Iterate at, double tau, double[] out);
}
