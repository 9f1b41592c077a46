package org.ipla.prox.internal.proof;

import java.util.stream.Stream;

/**
 * A set of real numbers, whose ends may be infinite. Every operation rounds outward, but only if it is inexact: x⁴ can be
 * proved convex only if 0 stays 0.
 */
public record Interval(double low, double high) {
    static final double INFINITY = Double.POSITIVE_INFINITY;
    public static final Interval ZERO = of(0);
    static final Interval ONE = of(1);
    public static final Interval LINE = new Interval(-INFINITY, INFINITY);
    static final Interval NON_NEGATIVE = new Interval(0, INFINITY);

    // Below this, the error of a product may itself underflow.
    private static final double TINY = 0x1p-960;
    private static final int MAX_MULTIPLIED_POWER = 64;

    public Interval {
        if (!(low <= high) || low == INFINITY || high == -INFINITY) {
            throw new Undecidable("a number is beyond the range of a double");
        }
        // Adding 0 turns −0 into 0.
        low += 0.0;
        high += 0.0;
    }

    public static Interval of(double point) {
        return new Interval(point, point);
    }

    /** Encloses a number of which this is an approximation within so many ulps. It may have overflowed. */
    public static Interval around(double approximation, int ulps) {
        double low = approximation;
        double high = approximation;
        // An ulp halves below a power of two, so each takes two steps.
        for (int i = 0; i < 2 * ulps; i++) {
            low = Math.nextDown(low);
            high = Math.nextUp(high);
        }
        return new Interval(low, high);
    }

    static Interval norm(Stream<Interval> vector) {
        return vector.map(each -> each.pow(2)).reduce(ZERO, Interval::plus).pow(0.5);
    }

    boolean isPoint() {
        return low == high;
    }

    public boolean isZero() {
        return low == 0 && high == 0;
    }

    boolean contains(double x) {
        return low <= x && x <= high;
    }

    public double middle() {
        return isPoint() ? low : low / 2 + high / 2;
    }

    double magnitude() {
        return Math.max(-low, high);
    }

    public Interval negate() {
        return new Interval(-high, -low);
    }

    Interval abs() {
        return new Interval(Math.max(0, Math.max(low, -high)), magnitude());
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** Returns the part within the other. Two enclosures are disjoint only if they enclose nothing, and then any will do. */
    Interval within(Interval other) {
        return new Interval(
                Math.min(other.high, Math.max(low, other.low)), Math.max(other.low, Math.min(high, other.high)));
    }

    public Interval plus(Interval other) {
        return new Interval(-sumUp(-low, -other.low), sumUp(high, other.high));
    }

    public Interval minus(Interval other) {
        return plus(other.negate());
    }

    public Interval times(double factor) {
        return times(of(factor));
    }

    public Interval times(Interval other) {
        if (isPoint() && other.isPoint()) {
            return new Interval(-productUp(-low, other.low), productUp(low, other.low));
        }
        return new Interval(-greatestProduct(-high, -low, other), greatestProduct(low, high, other));
    }

    /** The divisor is known not to be 0, so an end at 0 is open. */
    public Interval reciprocal() {
        if (low >= 0 && high > 0) {
            return new Interval(Math.max(0, inverse(high).low), inverse(low).high);
        }
        return low < 0 && high <= 0 ? negate().reciprocal().negate() : LINE;
    }

    public Interval dividedBy(Interval other) {
        return times(other.reciprocal());
    }

    /** Unless the exponent is whole, the base is known not to be negative. */
    Interval pow(double exponent) {
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? ONE : this;
        }
        if (exponent < 0) {
            return pow(-exponent).reciprocal();
        }
        boolean whole = exponent == Math.rint(exponent);
        Interval base = !whole ? within(NON_NEGATIVE) : exponent % 2 == 0 ? abs() : this;
        return new Interval(signedPower(base.low, exponent).low, signedPower(base.high, exponent).high);
    }

    /** An exponent that is no point is known not to be whole. */
    Interval pow(Interval exponent) {
        Interval base = within(NON_NEGATIVE);
        return exponent.isPoint() ? pow(exponent.low) : base.pow(exponent.low).hull(base.pow(exponent.high));
    }

    private static Interval signedPower(double base, double exponent) {
        if (base < 0) {
            return signedPower(-base, exponent).negate();
        }
        if (base == 0 || base == 1) {
            return of(base);
        }
        if (base == INFINITY || exponent > MAX_MULTIPLIED_POWER || exponent != Math.rint(exponent)) {
            return around(StrictMath.pow(base, exponent), 1).within(NON_NEGATIVE);
        }
        double low = base;
        double high = base;
        for (int i = 1; i < exponent; i++) {
            low = -productUp(-low, base);
            high = productUp(high, base);
        }
        return new Interval(low, high);
    }

    private static Interval inverse(double x) {
        double inverse = 1 / x;
        return Math.fma(inverse, x, -1) == 0 ? of(inverse) : around(inverse, 1);
    }

    private static double greatestProduct(double low, double high, Interval other) {
        return Math.max(
                Math.max(productUp(low, other.low), productUp(low, other.high)),
                Math.max(productUp(high, other.low), productUp(high, other.high)));
    }

    /** Knuth's two-sum gives the rounding error exactly. */
    private static double sumUp(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        double error = (a - (sum - part)) + (b - part);
        return error <= 0 ? sum : Math.nextUp(sum);
    }

    /** An infinite end is no member, so 0 times it is 0. */
    private static double productUp(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        if (Math.abs(product) < TINY) {
            return (a < 0) == (b < 0) ? Math.nextUp(product) : Math.min(0, Math.nextUp(product));
        }
        return Double.isFinite(product) && Math.fma(a, b, -product) <= 0 ? product : Math.nextUp(product);
    }
}
