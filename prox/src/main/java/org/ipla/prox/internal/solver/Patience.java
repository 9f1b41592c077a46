package org.ipla.prox.internal.solver;

import static java.lang.Double.POSITIVE_INFINITY;

/** Says when an iteration should give up: once its bound has stood still for longer than it took to get there. */
public final class Patience {
    private static final int MIN_WAIT = 2000;
    private static final int MAX_ITERATIONS = 200_000;
    private static final double MIN_IMPROVEMENT = 0.95;

    private double milestone;
    private int iterations;
    private int lastImprovement;

    /** Begins a solve. */
    public void reset() {
        milestone = POSITIVE_INFINITY;
        iterations = 0;
        lastImprovement = 0;
    }

    /** Counts the latest iteration as progress, whatever its bound. */
    public void renew() {
        lastImprovement = iterations;
    }

    /** Counts an iteration that reached this bound. */
    public boolean isOver(double bound) {
        return isStalled(bound, MIN_WAIT) || iterations >= MAX_ITERATIONS;
    }

    /** As {@link #isOver}, for a caller with its own least wait and its own limit. */
    public boolean isStalled(double bound, int minWait) {
        iterations++;
        if (bound < MIN_IMPROVEMENT * milestone) {
            milestone = bound;
            lastImprovement = iterations;
        }
        return iterations - lastImprovement > Math.max(minWait, lastImprovement);
    }
}
