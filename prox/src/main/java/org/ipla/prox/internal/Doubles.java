package org.ipla.prox.internal;

import java.util.function.DoublePredicate;

/** Bisection that halves the count of doubles in an interval, so that it crosses orders of magnitude quickly. */
public final class Doubles {
    private Doubles() {}

    public static double midpoint(double low, double high) {
        // An end that was rounded outward from 0 still counts as 0.
        if (low < -Double.MIN_VALUE && high > Double.MIN_VALUE) {
            return 0;
        }
        long bits = (Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high))) >>> 1;
        return Math.copySign(Double.longBitsToDouble(bits), low + high);
    }

    /** Returns the first point that passes the test, in strides that grow from the spacing of doubles; or else the end. */
    public static double outward(double start, double end, DoublePredicate test) {
        for (double step = Math.ulp(start); step < Math.abs(end - start); step *= 256) {
            double y = start + Math.copySign(step, end - start);
            if (test.test(y)) {
                return y;
            }
        }
        return end;
    }

    /** Returns {@code from}, or a point that passes the test, whose neighbour toward {@code to} is that end or fails. */
    public static double lastPassing(double from, double to, DoublePredicate test) {
        while (true) {
            double low = Math.min(from, to);
            double high = Math.max(from, to);
            double middle = midpoint(low, high);
            if (!(middle > low && middle < high)) {
                return from;
            }
            if (test.test(middle)) {
                from = middle;
            } else {
                to = middle;
            }
        }
    }
}
