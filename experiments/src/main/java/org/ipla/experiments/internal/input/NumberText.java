package org.ipla.experiments.internal.input;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The spelling of one number. Stricter than {@link Double#parseDouble}, which also takes "1f" and "0x1p3". */
public final class NumberText {
    private static final Pattern NON_FINITE = Pattern.compile("(?i)[+-]?(?:nan|na|inf|infinity)");
    // O, o, I and l, and the Greek and Cyrillic O and o.
    private static final String LOOKALIKE = "[OoIl\u039F\u03BF\u041E\u043E]";
    // Signs and symbols, perhaps a letter typed for a digit of a decimal or signed number, a digit, and then no word.
    private static final Pattern ATTEMPT = Pattern.compile("(?:[^\\p{L}\\p{Nd}_]*+(?:" + LOOKALIKE
            + "++\\d*+[.,])?+|[-+\u2212.]++" + LOOKALIKE + "++)\\p{Nd}(?!.*\\p{L}{3}).*|#.*|(?i:n/a|null|none)|[-?.]");
    private static final Pattern ANNOTATED = Pattern.compile("\\D*\\s[+-]?\\d++[.,]\\d++\\W*");
    private static final int MAX_LENGTH = 1100;
    private static final int SHOWN = 40;

    private NumberText() {}

    /** Returns the finite number that the text spells; a refusal starts with {@code name}. */
    public static double finite(String name, String text) {
        OptionalDouble value = parse(text.strip());
        if (value.isEmpty() || !Double.isFinite(value.getAsDouble())) {
            throw new IllegalArgumentException(name + " must be a finite number, not " + quote(text));
        }
        return value.getAsDouble();
    }

    /** Returns the value, which may be NaN or infinite, if the text is a number with a decimal point. */
    static OptionalDouble parse(String text) {
        String plain = text.replace('\u2212', '-');
        if (hasDigitsAlone(plain)) {
            try {
                return OptionalDouble.of(com.fasterxml.jackson.core.io.NumberInput.parseDouble(plain, true));
            } catch (NumberFormatException suchAsADate) {
                return OptionalDouble.empty();
            }
        }
        if (!NON_FINITE.matcher(plain).matches()) {
            return OptionalDouble.empty();
        }
        double infinity = plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        return OptionalDouble.of(plain.toLowerCase(Locale.ROOT).contains("inf") ? infinity : Double.NaN);
    }

    /** Tells whether there is nothing but digits, signs, points and exponents. A pattern would cost more than the number. */
    private static boolean hasDigitsAlone(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= MAX_LENGTH;
    }

    /** Returns 1 or 0 for the words with which R, Python and spreadsheets write them, and any other cell as it is. */
    static String numeral(String cell) {
        return cell.equalsIgnoreCase("true") ? "1" : cell.equalsIgnoreCase("false") ? "0" : cell;
    }

    /** Tells whether a name may be a faulty number, as O.5 may. One that is alone may also be l5, O, "about 2.5" or empty. */
    static boolean mayBeMistyped(String cell, boolean isAlone) {
        boolean isNear = isAlone
                && (cell.isEmpty()
                        || isNumber(cell.replaceAll(LOOKALIKE, "1"))
                        || ANNOTATED.matcher(cell).matches());
        return !isNumber(cell)
                && (isNear
                        || (cell.length() <= MAX_LENGTH && ATTEMPT.matcher(cell).matches()));
    }

    /** Tells whether a cell is a number, with either decimal mark. */
    static boolean isNumber(String cell) {
        return !cell.endsWith(",") && parse(cell.replace(',', '.')).isPresent();
    }

    /** Tells whether a cell is a number, or true or false. */
    static boolean isValue(String cell) {
        return isNumber(numeral(cell));
    }

    static boolean isFinite(String cell) {
        return Double.isFinite(parse(cell.replace(',', '.')).orElse(Double.NaN));
    }

    /** Returns a user's text for a message: quoted, and cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "'";
    }
}
