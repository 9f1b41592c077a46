package org.ipla.checks.internal.claim;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigDecimal;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.proof.Interval;

/**
 * A real number that lies in anchor + rest. It is interval arithmetic in which the anchor takes the leading digits: so
 * 1 − mτ keeps the digits of a tiny mτ, and a large power of it stays accurate. The anchor of a true infinity is infinite,
 * and that of what is undefined is NaN. An overflow has an infinite end in its rest.
 */
record Enclosure(double anchor, Interval rest) {
    static final Enclosure ZERO = exactly(0);
    static final Enclosure ONE = exactly(1);
    static final Enclosure UNDEFINED = exactly(Double.NaN);

    // Math promises 1 ulp for most functions and 2.5 for the hyperbolic ones, and logcosh composes three.
    private static final int FUNCTION_ULPS = 4;
    // Between these the rounding error of a product or a quotient is itself a double.
    private static final double MIN_ANCHOR = 1e-140;
    private static final double MAX_ANCHOR = 1e140;

    static Enclosure exactly(double value) {
        return around(value, 0);
    }

    static Enclosure around(double value, double error) {
        return Double.isFinite(value) && error >= 0
                ? anchored(value, new Interval(-error, error))
                : new Enclosure(Double.isInfinite(value) ? value : Double.NaN, Interval.ZERO);
    }

    /** Returns a number as it was written, which a double may not hold. */
    static Enclosure decimal(String digits) {
        double value = Double.parseDouble(digits);
        if (!isAnchor(value)) {
            boolean isZero = digits.matches("[0.]+([eE].*)?");
            return isZero ? ZERO : anchored(0, Interval.around(value, 1)).max(ZERO);
        }
        double rest = new BigDecimal(digits).subtract(new BigDecimal(value)).doubleValue();
        return new Enclosure(value, rest == 0 ? Interval.ZERO : Interval.around(rest, 1));
    }

    double low() {
        return Double.isFinite(anchor) ? hull().low() : anchor;
    }

    double high() {
        return Double.isFinite(anchor) ? hull().high() : anchor;
    }

    double middle() {
        return anchor + rest.middle();
    }

    /** Returns the middle, or NaN for a number that is finite but beyond a double. */
    double shown() {
        return isInfinite() || Double.isFinite(middle()) ? middle() : Double.NaN;
    }

    double radius() {
        return rest.high() / 2 - rest.low() / 2;
    }

    boolean isUndefined() {
        return Double.isNaN(anchor);
    }

    boolean isInfinite() {
        return Double.isInfinite(anchor);
    }

    Enclosure negated() {
        return new Enclosure(-anchor, rest.negate());
    }

    Enclosure plus(Enclosure other) {
        double sum = anchor + other.anchor;
        // Knuth's two-sum gives what the sum has lost, exactly.
        double part = sum - anchor;
        double lost = (anchor - (sum - part)) + (other.anchor - part);
        return Double.isFinite(sum) ? anchored(sum, rest.plus(other.rest).plus(Interval.of(lost))) : exactly(sum);
    }

    Enclosure minus(Enclosure other) {
        return plus(other.negated());
    }

    Enclosure times(Enclosure other) {
        double product = anchor * other.anchor;
        if (!Double.isFinite(product)) {
            return exactly(sign() * other.sign() * POSITIVE_INFINITY);
        }
        if (product == 0) {
            return anchored(0, hull().times(other.hull()));
        }
        Interval lost = Interval.of(Math.fma(anchor, other.anchor, -product));
        return anchored(product, lost.plus(other.rest.times(anchor)).plus(rest.times(other.hull())));
    }

    Enclosure dividedBy(Enclosure other) {
        return times(other.reciprocal());
    }

    Enclosure toThe(Enclosure exponent) {
        if (isUndefined() || exponent.isUndefined()) {
            return UNDEFINED;
        }
        double n = exponent.low();
        boolean whole = n == exponent.high() && n == Math.rint(n) && Double.isFinite(n);
        if (whole && n >= 0 && n <= 2) {
            return n == 0 ? ONE : n == 1 ? this : abs().times(abs());
        }
        // Beyond 2^53 a double cannot tell k + 1 from k.
        boolean ofUnknownParity = !whole && n >= 0x1p53;
        if (!(whole || ofUnknownParity) || low() >= 0) {
            return exponent.times(apply(Elementary.LOG)).apply(Elementary.EXP);
        }
        Enclosure size = abs().toThe(exponent);
        if (whole && (n % 2 == 0 || high() <= 0)) {
            return n % 2 == 0 ? size : size.negated();
        }
        return around(0, size.high());
    }

    Enclosure max(Enclosure other) {
        if (low() >= other.high() || other.low() >= high()) {
            return low() >= other.high() ? this : other;
        }
        return between(Math.max(low(), other.low()), Math.max(high(), other.high()));
    }

    Enclosure min(Enclosure other) {
        return negated().max(other.negated()).negated();
    }

    /** A narrow enclosure that holds a whole number is taken to be that, as 1/τ is meant to be at τ = 0.1. */
    Enclosure floor() {
        if (!(high() - low() < 1e-3)) {
            return between(Math.floor(low()), Math.floor(high()));
        }
        double nearest = Math.rint(middle());
        return exactly(minus(exactly(nearest)).high() < 0 ? nearest - 1 : nearest);
    }

    Enclosure apply(Elementary function) {
        return switch (function) {
            case ABS -> abs();
            case EXP ->
                low() > -0.5 && high() < 0.5
                        ? ONE.plus(apply(Elementary.EXPM1))
                        : rising(Math::exp, NEGATIVE_INFINITY).max(ZERO);
            case LOG -> low() > 0.5 && high() < 2 ? minus(ONE).apply(Elementary.LOG1P) : rising(Math::log, 0);
            case SQRT -> rising(Math::sqrt, 0).max(ZERO);
            case LOG1P -> rising(Math::log1p, -1);
            case COSH, LOGCOSH -> abs().rising(function::value, 0);
            case SIN, COS -> around(function.value(middle()), Math.min(2, high() - low()) + Math.ulp(1.0));
            case SINH, TANH, ATAN, EXPM1, SOFTPLUS -> rising(function::value, NEGATIVE_INFINITY);
        };
    }

    private Enclosure abs() {
        return max(negated()).max(ZERO);
    }

    private Enclosure reciprocal() {
        if (!Double.isFinite(anchor) || hull().isZero()) {
            return exactly(1 / Math.abs(anchor));
        }
        if (anchor == 0) {
            return anchored(0, rest.reciprocal());
        }
        // With q near 1/x: 1/x = q + (1 − qx)/x.
        double q = 1 / anchor;
        return anchored(q, ONE.minus(times(exactly(q))).hull().dividedBy(hull()));
    }

    /** Applies an increasing function. An argument that is below its domain only by its error is taken to be on the edge. */
    private Enclosure rising(DoubleUnaryOperator function, double edge) {
        double from = Math.max(edge, low());
        double low = function.applyAsDouble(from);
        double high = function.applyAsDouble(high());
        boolean isLandmark = from == high() && (from == 0 || from == edge || Double.isInfinite(from));
        return Double.isNaN(high) || (isLandmark && (high == 0 || Double.isInfinite(high)))
                ? exactly(high)
                : anchored(0, Interval.around(low, FUNCTION_ULPS).hull(Interval.around(high, FUNCTION_ULPS)));
    }

    /** Returns NaN unless the number is surely of one sign. */
    private double sign() {
        return low() > 0 ? 1 : high() < 0 ? -1 : Double.NaN;
    }

    private Interval hull() {
        return Interval.of(anchor).plus(rest);
    }

    private static Enclosure between(double low, double high) {
        return low < high ? anchored(0, new Interval(low, high)) : exactly(low == high ? low : Double.NaN);
    }

    /** Moves the leading digits into the anchor, wherever cancellation has left them. A wide enclosure has none. */
    private static Enclosure anchored(double anchor, Interval rest) {
        double middle = anchor + rest.middle();
        double leading = isAnchor(middle) && rest.high() - rest.low() < Math.abs(middle) ? middle : 0;
        return new Enclosure(
                leading, Interval.of(anchor).minus(Interval.of(leading)).plus(rest));
    }

    private static boolean isAnchor(double value) {
        return Math.abs(value) > MIN_ANCHOR && Math.abs(value) < MAX_ANCHOR;
    }
}
