package org.ipla.prox.internal.proof;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.hipparchus.fraction.BigFraction;

/** Exact fractions, to and from doubles. */
final class Rationals {
    private static final int FRACTION_BITS = 52;
    private static final MathContext BEYOND_DOUBLE = new MathContext(25);

    private Rationals() {}

    static BigFraction of(double value) {
        if (!Double.isFinite(value)) {
            throw new Undecidable("a constant is not finite");
        }
        int shift = FRACTION_BITS - Math.getExponent(value);
        BigInteger digits = BigInteger.valueOf((long) Math.scalb(value, shift));
        return shift > 0
                ? new BigFraction(digits, BigInteger.ONE.shiftLeft(shift))
                : new BigFraction(digits.shiftLeft(-shift));
    }

    /** Says if it is one of 0, 1, …, max. */
    static boolean isCount(BigFraction value, int max) {
        return value.isInteger() && value.signum() >= 0 && value.getNumerator().compareTo(BigInteger.valueOf(max)) <= 0;
    }

    static int bits(BigFraction value) {
        return value.getNumerator().bitLength() + value.getDenominator().bitLength();
    }

    static Interval enclosure(BigFraction value) {
        if (value.isInteger() && bits(value) <= FRACTION_BITS) {
            return Interval.of(value.getNumerator().doubleValue());
        }
        double near = new BigDecimal(value.getNumerator())
                .divide(new BigDecimal(value.getDenominator()), BEYOND_DOUBLE)
                .doubleValue();
        if (!Double.isFinite(near)) {
            return Interval.around(near, 1);
        }
        int side = value.subtract(of(near)).signum();
        return new Interval(side < 0 ? Math.nextDown(near) : near, side > 0 ? Math.nextUp(near) : near);
    }
}
