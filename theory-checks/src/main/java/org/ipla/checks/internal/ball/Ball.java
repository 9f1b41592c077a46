package org.ipla.checks.internal.ball;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.ipla.prox.NumericalException;

/**
 * A real number that is known to lie in (middle ± radius)·2^exponent. Each operation returns a ball that holds the result for
 * all numbers of its operands, and a result that fits the precision stays exact. Immutable.
 */
public final class Ball {
    public static final Ball ZERO = new Ball(BigInteger.ZERO, BigInteger.ZERO, 0, Ball.BITS);
    public static final Ball ONE = new Ball(BigInteger.ONE, BigInteger.ZERO, 0, Ball.BITS);

    static final int BITS = 384;
    private static final int MAX_EXPONENT = 1 << 20;

    private final BigInteger middle;
    private final BigInteger radius;
    private final int exponent;
    // A result keeps as many bits as the more precise of its operands.
    private final int bits;

    private Ball(BigInteger middle, BigInteger radius, int exponent, int bits) {
        this.middle = middle;
        this.radius = radius;
        this.exponent = exponent;
        this.bits = bits;
    }

    public static Ball of(double value) {
        if (!Double.isFinite(value)) {
            throw new NumericalException("a coefficient is " + value);
        }
        int exponent = Math.getExponent(value) - 52;
        long digits = (long) Math.scalb(value, -exponent);
        int zeros = Long.numberOfTrailingZeros(digits);
        return value == 0
                ? ZERO
                : new Ball(BigInteger.valueOf(digits >> zeros), BigInteger.ZERO, exponent + zeros, BITS);
    }

    public static Ball of(BigDecimal value) {
        return of(value, BITS);
    }

    static Ball of(BigDecimal value, int bits) {
        Ball digits = new Ball(value.unscaledValue(), BigInteger.ZERO, 0, bits).rounded();
        Ball power = new Ball(BigInteger.TEN.pow(Math.abs(value.scale())), BigInteger.ZERO, 0, bits).rounded();
        return value.scale() > 0 ? digits.over(power) : digits.times(power);
    }

    public Ball plus(Ball other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        int kept = Math.max(bits, other.bits);
        int common = Math.max(Math.min(exponent, other.exponent), Math.max(top(), other.top()) - kept);
        Ball a = inUnitsOf(common);
        Ball b = other.inUnitsOf(common);
        return new Ball(a.middle.add(b.middle), a.radius.add(b.radius), common, kept);
    }

    public Ball minus(Ball other) {
        return plus(other.negated());
    }

    public Ball negated() {
        return new Ball(middle.negate(), radius, exponent, bits);
    }

    /** Returns this plus a product, which is rounded only as a part of the sum. */
    public Ball plus(Ball factor, Ball other) {
        return isZero() ? factor.times(other) : plus(factor.exactlyTimes(other));
    }

    public Ball times(Ball other) {
        return exactlyTimes(other).rounded();
    }

    private Ball exactlyTimes(Ball other) {
        if (isZero() || other.isZero()) {
            return ZERO;
        }
        // |ab − a′b′| ≤ r(|b| + s) + |a|s, for the radii r and s.
        BigInteger error = radius.multiply(other.middle.abs().add(other.radius))
                .add(middle.abs().multiply(other.radius));
        return new Ball(middle.multiply(other.middle), error, exponent + other.exponent, Math.max(bits, other.bits));
    }

    public Ball times(double factor) {
        return times(of(factor));
    }

    /** Returns the quotient. It fails if the divisor may be 0. */
    public Ball over(Ball divisor) {
        BigInteger least = divisor.middle.abs().subtract(divisor.radius);
        if (least.signum() <= 0) {
            throw new NumericalException("a coefficient is divided by 0");
        }
        int kept = Math.max(bits, divisor.bits);
        int shift = Math.max(0, kept + divisor.middle.bitLength() - middle.bitLength());
        BigInteger[] division = middle.shiftLeft(shift).divideAndRemainder(divisor.middle);
        // |a′/b′ − a/b| ≤ (r + |a/b|s)/(|b| − s). The remainder is part of the error of a.
        BigInteger spread = radius.shiftLeft(shift)
                .add(division[1].abs())
                .add(division[0].abs().add(BigInteger.ONE).multiply(divisor.radius));
        BigInteger error = spread.signum() == 0 ? spread : spread.divide(least).add(BigInteger.TWO);
        int zeros = error.signum() == 0 ? Math.max(0, division[0].getLowestSetBit()) : 0;
        return new Ball(division[0].shiftRight(zeros), error, exponent - divisor.exponent - shift + zeros, kept)
                .rounded();
    }

    /** Returns the root of the numbers in it that have one. */
    public Ball sqrt() {
        if (isNegative()) {
            throw new NumericalException("a coefficient is the root of a negative number");
        }
        if (!isPositive()) {
            return isZero() ? ZERO : new Ball(BigInteger.ZERO, BigInteger.ONE, Math.floorDiv(top() + 1, 2), bits);
        }
        int shift = 2 * bits - middle.bitLength();
        shift += Math.floorMod(exponent - shift, 2);
        BigInteger square = middle.shiftLeft(shift);
        BigInteger root = nearRoot(square);
        // |√a′ − s| ≤ |a′ − s²|/s, however s was found.
        BigInteger spread =
                radius.shiftLeft(shift).add(square.subtract(root.multiply(root)).abs());
        return new Ball(root, spread.divide(root).add(BigInteger.TWO), (exponent - shift) / 2, bits).rounded();
    }

    /** One Newton step from the root of the leading half. The JDK's takes every step at full length, from a cruder guess. */
    private static BigInteger nearRoot(BigInteger square) {
        if (square.bitLength() < 100) {
            return BigInteger.valueOf((long) Math.sqrt(square.doubleValue()));
        }
        int dropped = square.bitLength() / 4 - 4;
        BigInteger guess = nearRoot(square.shiftRight(2 * dropped)).shiftLeft(dropped);
        return guess.add(square.divide(guess)).shiftRight(1);
    }

    /** Returns it times 2^power. */
    public Ball scaled(int power) {
        return new Ball(middle, radius, exponent + power, bits).rounded();
    }

    /** Returns the ball around 0 that holds all of this one's numbers. */
    public Ball symmetric() {
        return new Ball(BigInteger.ZERO, middle.abs().add(radius), exponent, bits);
    }

    Ball withBits(int kept) {
        return new Ball(middle, radius, exponent, kept);
    }

    int bits() {
        return bits;
    }

    public boolean isZero() {
        return middle.signum() == 0 && radius.signum() == 0;
    }

    /** Returns whether all of its numbers are above 0. */
    public boolean isPositive() {
        return middle.compareTo(radius) > 0;
    }

    public boolean isNegative() {
        return negated().isPositive();
    }

    /** Returns an exponent e with |x| < 2^e for all of its numbers. */
    public int top() {
        return exponent + Math.max(middle.bitLength(), radius.bitLength()) + 2;
    }

    /** Returns a double within an ulp of the middle. */
    public double value() {
        return toDouble(middle);
    }

    /** Returns about the radius. */
    public double error() {
        return toDouble(radius);
    }

    /** Returns a double that is at least each of its numbers. */
    public double upper() {
        return isZero() ? 0 : Math.nextUp(Math.nextUp(toDouble(middle.add(radius))));
    }

    /** Returns the middle to so many digits. */
    public BigDecimal decimal(int digits) {
        BigDecimal power = new BigDecimal(BigInteger.ONE.shiftLeft(Math.abs(exponent)));
        MathContext context = new MathContext(digits);
        BigDecimal whole = new BigDecimal(middle);
        return exponent < 0 ? whole.divide(power, context) : whole.multiply(power, context);
    }

    private double toDouble(BigInteger number) {
        int dropped = Math.max(0, number.bitLength() - 62);
        return Math.scalb((double) number.shiftRight(dropped).longValue(), exponent + dropped);
    }

    /** A shift to the right rounds the middle and the radius down, each by under one unit. */
    private Ball inUnitsOf(int unit) {
        if (unit > MAX_EXPONENT) {
            throw new NumericalException("the chain diverges: its moments overflow");
        }
        int dropped = unit - exponent;
        boolean isExact = dropped <= 0 || (radius.signum() == 0 && middle.getLowestSetBit() >= dropped);
        BigInteger error = radius.shiftRight(dropped);
        return new Ball(middle.shiftRight(dropped), isExact ? error : error.add(BigInteger.TWO), unit, bits);
    }

    private Ball rounded() {
        return isZero() ? ZERO : inUnitsOf(Math.max(exponent, Math.max(top() - bits, -MAX_EXPONENT)));
    }
}
