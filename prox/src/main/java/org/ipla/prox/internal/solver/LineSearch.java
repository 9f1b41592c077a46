package org.ipla.prox.internal.solver;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/**
 * Finds where the prox objective levels out along a direction. It reads slopes only, which rise along any line of a
 * convex function; values would lose their digits to a large constant in V.
 */
final class LineSearch {
    private static final double LEVEL = 0.1;
    private static final int MAX_TRIALS = 100;
    // An overflow gives no hint of the right length, so the search retreats by orders of magnitude.
    private static final double RETREAT = 1e-8;
    private static final double FRACTION_TO_BOUNDARY = 0.99;
    // Each short step comes 50 times closer to a wall, so a few reach any barrier. More only creep along a hard wall.
    private static final int MAX_SHORT_STEPS_PER_COORDINATE = 32;

    private final Objective objective;
    private int shortSteps;

    LineSearch(Objective objective) {
        this.objective = objective;
    }

    /** Begins a new descent. */
    void reset() {
        shortSteps = 0;
    }

    /**
     * Starts from the full step in {@code trial} and leaves the chosen point there, or returns false if rounding hides every
     * descent. Any point with a residual below {@code goodEnough} is taken at once. If a wall leaves no room to move,
     * {@code trial} is beyond it.
     */
    boolean search(Iterate from, double[] direction, double goodEnough, Iterate trial) {
        double firstSlope = Double.NaN;
        double low = 0;
        double lowSlope = Double.NaN;
        double high = Double.POSITIVE_INFINITY;
        double highSlope = Double.NaN;
        double length = 1;
        for (int count = 0; count < MAX_TRIALS && length > low && length < high; count++) {
            if (count > 0) {
                objective.step(from, length, direction, trial);
            }
            if (trial.residualNorm <= goodEnough) {
                return true;
            }
            if (count == 0) {
                firstSlope = Vectors.dot(from.residual, direction);
                lowSlope = firstSlope;
                if (!(firstSlope < 0)) {
                    return false;
                }
            }
            double slope = trial.isFinite() ? Vectors.dot(trial.residual, direction) : Double.NaN;
            if (Math.abs(slope) <= -LEVEL * firstSlope) {
                return true;
            }
            if (slope < 0) {
                low = length;
                lowSlope = slope;
            } else {
                high = length;
                highSlope = slope;
            }
            // The objective falls nearly up to a wall. Its least value can lie within rounding of that wall, where the
            // next step could not leave it, so the step stops short.
            if (Double.isNaN(highSlope) && low >= FRACTION_TO_BOUNDARY * high) {
                Vectors.addScaled(from.point, FRACTION_TO_BOUNDARY * low, direction, trial.point);
                boolean moves = !Arrays.equals(trial.point, from.point)
                        && ++shortSteps <= MAX_SHORT_STEPS_PER_COORDINATE * (long) direction.length;
                objective.step(from, moves ? FRACTION_TO_BOUNDARY * low : high, direction, trial);
                return moves && trial.isFinite();
            }
            length = high == Double.POSITIVE_INFINITY
                    ? extended(low, lowSlope / firstSlope, count)
                    : between(low, lowSlope, high, highSlope, count);
        }
        return false;
    }

    /** The secant's root; after the first try, at least a doubling, since steep tails flatten as one descends. */
    private static double extended(double length, double slopeLeft, int count) {
        double factor = 1 / Math.max(1 - slopeLeft, 1e-4);
        return length * (count == 0 ? factor : Math.max(2, factor));
    }

    /** The secant's root, which is exact for a quadratic, in turn with bisection, which cannot stall. */
    private static double between(double low, double lowSlope, double high, double highSlope, int count) {
        double secant = low + (high - low) * (lowSlope / (lowSlope - highSlope));
        if (count % 2 == 0 && secant > low && secant < high) {
            return secant;
        }
        if (low > 0) {
            return Math.sqrt(low) * Math.sqrt(high);
        }
        return high * (Double.isFinite(highSlope) ? 0.1 : RETREAT);
    }
}
