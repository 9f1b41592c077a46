package org.ipla.experiments.internal.options;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.input.NumberText;
import picocli.CommandLine.TypeConversionException;

/** Reads option values the same way in every locale, with messages free of Java's type names. */
public final class Converters {
    private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(s|m|min|h|)");
    private static final Map<String, Integer> SECONDS = Map.of("m", 60, "min", 60, "h", 3600);

    private Converters() {}

    public static double number(String text) {
        try {
            return NumberText.finite("it", text);
        } catch (IllegalArgumentException refusal) {
            throw new TypeConversionException(refusal.getMessage());
        }
    }

    /** Takes a whole number of so many bits; also 1e5, as step counts are often written. */
    public static BigInteger whole(String text, int bits) {
        try {
            BigDecimal value = new BigDecimal(text.strip()).stripTrailingZeros();
            // An exponent of a billion must not be written out.
            if (value.scale() <= 0
                    && value.scale() > -bits
                    && value.toBigInteger().bitLength() <= bits) {
                return value.toBigInteger();
            }
        } catch (NumberFormatException noNumber) {
            // Refused below, in the same words as a fraction.
        }
        throw new TypeConversionException(
                "it must be a whole number below 2^" + bits + " in size, not " + NumberText.quote(text));
    }

    /** Takes seconds, minutes or hours, as in 90s, 1.5m or 1h. A bare number is in seconds. */
    public static Duration duration(String text) {
        Matcher parts = TIME.matcher(text.strip());
        double seconds =
                parts.matches() ? Double.parseDouble(parts.group(1)) * SECONDS.getOrDefault(parts.group(2), 1) : 0;
        if (!(seconds >= 1e-3 && seconds < 1e9)) {
            throw new TypeConversionException("it must be a time such as 60s, 5m or 1h, not " + NumberText.quote(text));
        }
        return Duration.ofMillis(Math.round(1000 * seconds));
    }

    public static <E extends Enum<E>> E choice(Class<E> type, String text) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> spelling(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(NumberText.quote(text) + " is unknown; use "
                        + choices.stream().map(Converters::spelling).collect(Collectors.joining(", "))));
    }

    /** Returns a constant as users type and read it: NEWTON_CG is newton-cg. */
    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
