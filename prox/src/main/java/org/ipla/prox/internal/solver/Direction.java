package org.ipla.prox.internal.solver;

/** How a {@link DescentProx} chooses where to go next. */
interface Direction {
    /** Writes a descent direction at {@code at}, scaled so that a step of 1 is the best guess. */
    void choose(Iterate at, double tau, double[] out);

    /** Returns how many steps along the residual, at most 2, should open a descent for as long as they gain much. */
    default int gradientSteps() {
        return 0;
    }

    /** Takes note of an accepted step, and of how it changed the residual. */
    default void learn(double[] step, double[] residualChange) {}

    /** Drops all that was learnt, and says whether there was anything. */
    default boolean forget() {
        return false;
    }
}
