package org.ipla.experiments.internal.claim;

import java.util.OptionalDouble;
import org.ipla.checks.Inequality;

/**
 * Both sides of a claim in one case.
 *
 * @param against the terms that work against the claim, from either side, as a positive sum
 * @param carried the terms that work for it and hold a figure of the law, such as a rate times W2(0)
 * @param bias the other terms that work for it
 */
record Comparison(Enclosure left, Enclosure right, double against, double carried, double bias) {
    // A bound that is attained always ties with its figure, and a tie this close is no sign of failing numerics.
    private static final double CLOSE_TIE = 1e-3;

    /** How a case came out. */
    enum Result {
        HOLDS,
        VIOLATED,
        /** The error is as large as the gap, and large beside the sides. */
        OPEN,
        UNDEFINED
    }

    Result result() {
        Enclosure gap = left.minus(right);
        if (gap.isUndefined()) {
            return Result.UNDEFINED;
        }
        if (gap.low() > 0) {
            return Result.VIOLATED;
        }
        double size = Math.abs(left.middle()) + Math.abs(right.middle());
        // Sides that have both underflowed are equal as far as a double can tell.
        return gap.high() <= Double.MIN_NORMAL || (Double.isFinite(size) && gap.radius() <= CLOSE_TIE * size)
                ? Result.HOLDS
                : Result.OPEN;
    }

    /** Tells whether the sides agree within their error. */
    boolean isTie() {
        Enclosure gap = left.minus(right);
        return gap.low() <= 0 && gap.high() > Double.MIN_NORMAL;
    }

    /** Returns left/right, where the right side is positive and the ratio is not mere error. */
    OptionalDouble tightness() {
        double ratio = left.middle() / right.middle();
        boolean resolved =
                right.low() > 0 && left.radius() + right.radius() <= CLOSE_TIE * right.middle() * Math.max(1, ratio);
        return resolved && Double.isFinite(ratio) ? OptionalDouble.of(Math.max(0, ratio)) : OptionalDouble.empty();
    }

    /** Returns the inequality that the search climbs in a case that holds. Its sides are positive, however the claim is arranged. */
    Inequality toClimb() {
        double error = left.radius() + right.radius();
        if (!Double.isFinite(against + carried + bias + error)) {
            return Inequality.atMost(0, 1);
        }
        Inequality sides = Inequality.atMost(Math.min(against - error, carried + bias), carried + bias);
        return carried > 0 && bias > 0 ? sides.carrying(carried) : sides;
    }
}
