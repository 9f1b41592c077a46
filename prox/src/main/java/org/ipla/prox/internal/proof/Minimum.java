package org.ipla.prox.internal.proof;

/**
 * What is known of a function's infimum.
 *
 * @param lower the function is nowhere below this
 * @param upper the function is at most this at {@code point}; +∞ if no point was tried
 * @param boxes how many boxes cover the region
 */
record Minimum(double lower, double upper, double point, int boxes) {
    static final Minimum OF_NOTHING = new Minimum(Interval.INFINITY, Interval.INFINITY, 0, 0);

    Minimum and(Minimum other) {
        Minimum lowest = other.upper < upper ? other : this;
        return new Minimum(Math.min(lower, other.lower), lowest.upper, lowest.point, boxes + other.boxes);
    }
}
