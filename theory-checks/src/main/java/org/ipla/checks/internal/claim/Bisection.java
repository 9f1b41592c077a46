package org.ipla.checks.internal.claim;

import java.util.function.DoublePredicate;

/** Bisects the bits of doubles that are not negative, which takes at most 64 steps over any number of decades. */
final class Bisection {
    private Bisection() {}

    /** Returns the last value, to this many ulps, at which a test holds, from one where it does toward one where it does not. */
    static double last(double holds, double fails, long ulps, DoublePredicate test) {
        long inside = Double.doubleToLongBits(holds);
        long outside = Double.doubleToLongBits(fails);
        while (Math.abs(inside - outside) > ulps) {
            long middle = inside + (outside - inside) / 2;
            if (test.test(Double.longBitsToDouble(middle))) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return Double.longBitsToDouble(inside);
    }
}
