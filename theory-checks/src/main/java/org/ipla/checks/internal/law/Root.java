package org.ipla.checks.internal.law;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.prox.internal.Doubles;

/** Finds where an increasing function crosses 0, by secant steps, and by bisection where those stall. It may jump or overflow. */
record Root(DoubleUnaryOperator function, Interval allowed, double resolution) {
    /**
     * Returns a point whose value is within the residual, or the end of the interval beyond which the root lies. A good guess
     * and slope make that two or three values' work. A vast slope looks first for a jump at the guess.
     */
    double from(double guess, double firstSlope, double residual) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double step = Double.POSITIVE_INFINITY;
        double stepBefore = Double.POSITIVE_INFINITY;
        double slope = firstSlope;
        double y = allowed.clamp(guess);
        double value = function.applyAsDouble(y);
        while (Math.abs(value) > residual) {
            if (value < 0) {
                low = y;
            } else {
                high = y;
            }
            double least = Math.ulp(y) + resolution;
            if (high - low <= 2 * least || low == allowed.high() || high == allowed.low()) {
                break;
            }
            double move = Math.max(least, Math.abs(value) / (slope > 0 ? slope : 1));
            boolean stalls = move > stepBefore / 2;
            boolean bisects = high - low < Double.POSITIVE_INFINITY && (stalls || move >= high - low);
            double next = bisects
                    ? Doubles.midpoint(low, high)
                    : allowed.clamp(y - Math.copySign(stalls ? Math.max(move, 2 * step) : move, value));
            // A convex potential's prox never passes the minimiser, so no step does before it has tried that.
            next = Math.signum(y) * Math.signum(next) < 0 ? 0 : next;
            double there = function.applyAsDouble(next);
            slope = (there - value) / (next - y);
            stepBefore = bisects ? Double.POSITIVE_INFINITY : step;
            step = Math.abs(next - y);
            y = next;
            value = there;
        }
        return Double.isNaN(value) ? value : y;
    }
}
