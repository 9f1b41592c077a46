package org.ipla.prox.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Numbers {
    private Numbers() {}

    /** Returns the shortest text that reads back as the same double. */
    public static String exact(double value) {
        // A normal double keeps any 15 digits, so a shorter text is those without their trailing zeros.
        for (int digits = Math.abs(value) < Double.MIN_NORMAL ? 1 : 15; digits < 17; digits++) {
            String text = rounded(value, digits);
            if (Double.parseDouble(text) == value) {
                return text;
            }
        }
        return rounded(value, 17);
    }

    /** Returns a vector as the command reads it: one number if all the entries are equal, and otherwise a list. */
    public static String exact(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == vector[0])
                ? exact(vector[0])
                : Arrays.stream(vector).mapToObj(Numbers::exact).collect(Collectors.joining(",", "[", "]"));
    }

    /** Returns the value to at most this many significant digits. */
    public static String rounded(double value, int digits) {
        return format(value, new MathContext(digits));
    }

    /** Returns two significant digits that are not below the value, as a bound needs. */
    public static String roundedUp(double value) {
        return roundedUp(value, 2);
    }

    /** As {@link #roundedUp(double)}, to this many digits. */
    public static String roundedUp(double value, int digits) {
        return format(value, new MathContext(digits, RoundingMode.CEILING));
    }

    /** Returns the double nearest to the value's first digits. */
    public static double toDigits(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** As {@link #toDigits(double, int)}, in one direction. It rounds the value as written, so that 0.3 stays 0.3. */
    public static double toDigits(double value, int digits, RoundingMode mode) {
        return Double.isFinite(value)
                ? new BigDecimal(exact(value))
                        .round(new MathContext(digits, mode))
                        .doubleValue()
                : value;
    }

    private static String format(double value, MathContext context) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value).round(context).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        if (exponent >= -4 && exponent < 7) {
            return decimal.toPlainString();
        }
        return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
