package org.ipla.checks.internal.claim;

import java.math.BigDecimal;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.internal.formula.Elementary;

/**
 * A real number that lies between anchor + below and anchor + above. It is interval arithmetic, rounded outward, in which
 * the anchor takes the leading digits: so 1 − mτ keeps the digits of a tiny mτ, and a large power of it stays accurate.
 * What is undefined has NaN ends. A true infinity has both ends infinite, and an overflow only one.
 */
record Enclosure(double anchor, double below, double above) {
    static final Enclosure ZERO = exactly(0);
    static final Enclosure ONE = exactly(1);
    static final Enclosure UNDEFINED = exactly(Double.NaN);

    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Enclosure UNKNOWN = new Enclosure(0, -INFINITY, INFINITY);
    // Math promises 1 ulp for most functions and 2.5 for the hyperbolic ones, and logcosh composes three.
    private static final int FUNCTION_ULPS = 8;
    // Between these the rounding error of a product or a quotient is itself a double.
    private static final double MIN_ANCHOR = 1e-140;
    private static final double MAX_ANCHOR = 1e140;

    static Enclosure exactly(double value) {
        return between(value, value);
    }

    static Enclosure around(double value, double error) {
        return isAnchor(value)
                ? new Enclosure(value, -error, error)
                : between(sumDown(value, -error), sumUp(value, error));
    }

    /** Returns a number as it was written, which a double may not hold. */
    static Enclosure decimal(String digits) {
        double value = Double.parseDouble(digits);
        if (!isAnchor(value)) {
            return digits.matches("[0.]+([eE].*)?")
                    ? ZERO
                    : between(Math.max(0, Math.nextDown(value)), Math.nextUp(value));
        }
        double rest = new BigDecimal(digits).subtract(new BigDecimal(value)).doubleValue();
        return rest == 0 ? exactly(value) : new Enclosure(value, Math.nextDown(rest), Math.nextUp(rest));
    }

    private static Enclosure between(double low, double high) {
        if (Double.isNaN(low) || Double.isNaN(high)) {
            return new Enclosure(0, Double.NaN, Double.NaN);
        }
        double middle = low / 2 + high / 2;
        return isAnchor(middle) && high - low < Math.abs(middle)
                ? new Enclosure(middle, sumDown(low, -middle), sumUp(high, -middle))
                : new Enclosure(0, low, high);
    }

    double low() {
        return sumDown(anchor, below);
    }

    double high() {
        return sumUp(anchor, above);
    }

    double middle() {
        return anchor + (below / 2 + above / 2);
    }

    /** Returns the middle, or NaN for a number that is finite but beyond a double. */
    double shown() {
        return isInfinite() || Double.isFinite(middle()) ? middle() : Double.NaN;
    }

    double radius() {
        return below == above ? 0 : above / 2 - below / 2;
    }

    boolean isUndefined() {
        return Double.isNaN(below) || Double.isNaN(above);
    }

    boolean isInfinite() {
        return below == above && Double.isInfinite(below);
    }

    Enclosure negated() {
        return new Enclosure(-anchor, -above, -below);
    }

    Enclosure plus(Enclosure other) {
        if (isInfinite() || other.isInfinite()) {
            return isUndefined() || other.isUndefined()
                    ? UNDEFINED
                    : exactly((isInfinite() ? below : 0) + (other.isInfinite() ? other.below : 0));
        }
        if (anchor == 0 && other.anchor != 0) {
            return other.plus(this);
        }
        double sum = anchor + other.anchor;
        double lost = lostInSum(anchor, other.anchor, sum);
        return anchored(sum, sumDown(sumDown(below, other.below), lost), sumUp(sumUp(above, other.above), lost));
    }

    Enclosure minus(Enclosure other) {
        return plus(other.negated());
    }

    Enclosure times(Enclosure other) {
        if (isInfinite() || other.isInfinite()) {
            return exactly(sign() * other.sign() * INFINITY);
        }
        if (anchor == 0 || other.anchor == 0) {
            return product(low(), high(), other.low(), other.high());
        }
        double product = anchor * other.anchor;
        Enclosure rest = exactly(Math.fma(anchor, other.anchor, -product))
                .plus(product(anchor, anchor, other.below, other.above))
                .plus(product(below, above, other.low(), other.high()));
        return anchored(product, rest.low(), rest.high());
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
        return between(-size.high(), size.high());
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

    /** A number within rounding of a whole one is taken to be that, as 1/τ is meant to be at τ = 0.1. */
    Enclosure floor() {
        double nearest = Math.rint(middle());
        if (high() - low() < 1e-3) {
            return exactly(low() <= nearest && nearest <= high() ? nearest : Math.floor(middle()));
        }
        return between(Math.floor(low()), Math.floor(high()));
    }

    Enclosure apply(Elementary function) {
        return switch (function) {
            case ABS -> abs();
            case EXP ->
                low() > -0.5 && high() < 0.5
                        ? ONE.plus(apply(Elementary.EXPM1))
                        : positive(rising(Math::exp, -INFINITY));
            case LOG -> low() > 0.5 && high() < 2 ? minus(ONE).apply(Elementary.LOG1P) : rising(Math::log, 0);
            case SQRT -> positive(rising(Math::sqrt, 0));
            case LOG1P -> rising(Math::log1p, -1);
            case COSH, LOGCOSH -> abs().rising(function::value, 0);
            case SIN, COS -> around(function.value(middle()), Math.min(2, high() - low()) + Math.ulp(1.0));
            case SINH, TANH, ATAN, EXPM1, SOFTPLUS -> rising(function::value, -INFINITY);
        };
    }

    private Enclosure abs() {
        return low() >= 0 ? this : high() <= 0 ? negated() : between(0, Math.max(-low(), high()));
    }

    private Enclosure reciprocal() {
        if (isInfinite() || (low() == 0 && high() == 0)) {
            return isInfinite() ? ZERO : exactly(INFINITY);
        }
        if (low() < 0 && high() > 0) {
            return UNKNOWN;
        }
        if (high() <= 0) {
            return negated().reciprocal().negated();
        }
        Enclosure plain = between(Math.max(0, Math.nextDown(1 / high())), Math.nextUp(1 / Math.abs(low())));
        if (anchor == 0) {
            return plain;
        }
        // With q near 1/x: 1/x = q + (1 − qx)/x.
        double q = 1 / anchor;
        Enclosure residual = ONE.minus(exactly(q).times(this));
        Enclosure rest = product(residual.low(), residual.high(), plain.low(), plain.high());
        return anchored(q, rest.low(), rest.high());
    }

    /** Applies an increasing function. An argument that is below its domain only by its error is taken to be on the edge. */
    private Enclosure rising(DoubleUnaryOperator function, double edge) {
        double from = Math.max(edge, low());
        double low = function.applyAsDouble(from);
        double high = function.applyAsDouble(high());
        if (from == high()
                && (from == 0 || from == edge || Double.isInfinite(from))
                && (low == 0 || Double.isInfinite(low))) {
            return exactly(low);
        }
        for (int i = 0; i < FUNCTION_ULPS; i++) {
            low = Math.nextDown(low);
            high = Math.nextUp(high);
        }
        return between(low, high);
    }

    private static Enclosure positive(Enclosure x) {
        return x.low() < 0 ? between(0, x.high()) : x;
    }

    /** Returns NaN unless the number is surely of one sign. */
    private double sign() {
        return low() > 0 ? 1 : high() < 0 ? -1 : Double.NaN;
    }

    /** Moves into the anchor whatever cancellation has left in the offsets. */
    private static Enclosure anchored(double anchor, double below, double above) {
        double middle = anchor + (below / 2 + above / 2);
        if (!isAnchor(middle) || !(above - below < Math.abs(middle))) {
            return new Enclosure(0, sumDown(anchor, below), sumUp(anchor, above));
        }
        return new Enclosure(middle, sumDown(sumDown(anchor, -middle), below), sumUp(sumUp(anchor, -middle), above));
    }

    private static Enclosure product(double a, double b, double c, double d) {
        double low = Math.min(
                Math.min(productDown(a, c), productDown(a, d)), Math.min(productDown(b, c), productDown(b, d)));
        double high = -Math.min(
                Math.min(productDown(-a, c), productDown(-a, d)), Math.min(productDown(-b, c), productDown(-b, d)));
        return between(low, high);
    }

    /** An infinite end stands for a finite number too large to hold, so zero times it is zero. */
    private static double productDown(double a, double b) {
        if ((a == 0 || b == 0) && !Double.isNaN(a + b)) {
            return 0;
        }
        double product = Math.nextDown(a * b);
        return (a > 0) == (b > 0) ? Math.max(0, product) : product;
    }

    private static double sumDown(double a, double b) {
        double sum = a + b;
        boolean overflows = sum == INFINITY && Double.isFinite(a) && Double.isFinite(b);
        return overflows || lostInSum(a, b, sum) < 0 ? Math.nextDown(sum) : sum;
    }

    private static double sumUp(double a, double b) {
        return -sumDown(-a, -b) + 0.0;
    }

    /** Knuth's two-sum: a + b − sum, exactly. */
    private static double lostInSum(double a, double b, double sum) {
        double ofB = sum - a;
        return (a - (sum - ofB)) + (b - ofB);
    }

    private static boolean isAnchor(double value) {
        return Math.abs(value) > MIN_ANCHOR && Math.abs(value) < MAX_ANCHOR;
    }
}
