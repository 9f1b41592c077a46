package org.ipla.checks.internal.claim;

import java.util.OptionalDouble;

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
        return gap.high() <= Double.MIN_NORMAL || (Double.isFinite(size) && gap.high() <= CLOSE_TIE * size)
                ? Result.HOLDS
                : Result.OPEN;
    }

    /** Tells whether the sides agree within their error. */
    boolean isTie() {
        Enclosure gap = left.minus(right);
        return gap.low() <= 0 && gap.high() > Double.MIN_NORMAL;
    }

    /** Tells whether it would hold with ten times the error, and its need is known. */
    boolean holdsPlainly() {
        return left.minus(right).middle() < -10 * error() && isResolved();
    }

    /** Returns left/right, where the right side is positive and the ratio is not mere error. */
    OptionalDouble tightness() {
        double ratio = left.middle() / right.middle();
        boolean resolved =
                right.low() > 0 && left.radius() + right.radius() <= CLOSE_TIE * right.middle() * Math.max(1, ratio);
        return resolved && Double.isFinite(ratio) ? OptionalDouble.of(Math.max(0, ratio)) : OptionalDouble.empty();
    }

    /** Returns how much of the error term is needed beyond what is carried, where that is not mere error. */
    OptionalDouble share() {
        double share = (against - carried) / bias;
        return Double.isFinite(share) && error() <= CLOSE_TIE * bias * Math.max(1, share)
                ? OptionalDouble.of(Math.max(0, share))
                : OptionalDouble.empty();
    }

    /** Returns the share that is surely needed, or with no error term the tightness; −∞ for an open case, lest it draw the search. */
    double need() {
        double need = bias > 0 ? (against - error() - carried) / bias : (against - error()) / carried;
        return Double.isFinite(need) && result() != Result.OPEN ? need : Double.NEGATIVE_INFINITY;
    }

    /** Tells whether the need is known to within a small share of itself. */
    boolean isResolved() {
        return result() != Result.OPEN && error() <= CLOSE_TIE * Math.abs(bias > 0 ? against - carried : against);
    }

    /** Returns the logarithm of the tightness, however the claim is arranged; −∞ for a tie, which leads nowhere. */
    double logTightness() {
        double log = Math.log((against - error()) / (carried + bias));
        return isTie() || Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
    }

    /** Returns the share by which the terms against the claim exceed those for it. */
    double excess() {
        double excess = 1 - (carried + bias) / against;
        return Double.isNaN(excess) ? 1 : excess;
    }

    private double error() {
        return left.radius() + right.radius();
    }
}
