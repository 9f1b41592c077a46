package org.ipla.prox.internal.proof;

import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.graph.Node;

/** Numbers and functions as a derivation shows them. A bound is rounded outward, so that it is valid as printed. */
final class Text {
    static final int MAX_STEPS = 8;

    private static final int DIGITS = 3;
    private static final int MAX_LENGTH = 160;

    private Text() {}

    static double down(double value) {
        return Numbers.toDigits(value, DIGITS, RoundingMode.FLOOR);
    }

    static double up(double value) {
        return 0 - down(-value);
    }

    static String of(double value) {
        return Numbers.exact(value);
    }

    static String of(Node node) {
        return node.span().quoted() + " (line " + node.span().line() + ")";
    }

    static List<String> shortened(List<String> steps) {
        return steps.size() <= MAX_STEPS
                ? steps
                : Stream.concat(steps.stream().limit(MAX_STEPS), Stream.of("The other terms are treated likewise."))
                        .toList();
    }

    static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    /** Returns the shortest of the forms, cut off if it is long. Its coefficients are rounded. */
    static String of(List<Symbolic> forms, String variable) {
        String shortest = "";
        for (Symbolic form : forms) {
            StringBuilder text = new StringBuilder();
            append(form, variable, text);
            shortest = shortest.isEmpty() || text.length() < shortest.length() ? text.toString() : shortest;
        }
        return shortest.length() > MAX_LENGTH ? shortest.substring(0, MAX_LENGTH) + "…" : shortest;
    }

    private static void append(Symbolic function, String variable, StringBuilder text) {
        List<Symbolic.Product> terms = function.products();
        text.append(terms.isEmpty() ? "0" : "");
        for (int i = 0; i < terms.size() && text.length() <= MAX_LENGTH; i++) {
            double coefficient = terms.get(i).coefficient().middle();
            text.append(i == 0 ? (coefficient < 0 ? "-" : "") : coefficient < 0 ? " - " : " + ");
            boolean bare = Math.abs(coefficient) == 1 && !terms.get(i).factors().isEmpty();
            text.append(bare ? "" : Numbers.rounded(Math.abs(coefficient), 10));
            for (Symbolic.Factor factor : terms.get(i).factors()) {
                text.append(bare ? "" : "*");
                bare = false;
                append(factor, variable, text);
            }
        }
    }

    private static void append(Symbolic.Factor factor, String variable, StringBuilder text) {
        Primitive function = factor.atom().function();
        text.append(
                switch (function) {
                    case VARIABLE -> variable;
                    case GROUP -> "(";
                    case LOGISTIC_SLOPE -> "logistic′(";
                    default -> function.name().toLowerCase(Locale.ROOT) + "(";
                });
        if (function != Primitive.VARIABLE) {
            append(factor.atom().argument(), variable, text);
            text.append(')');
        }
        double exponent = factor.exponent().middle();
        text.append(exponent == 1 ? "" : "^" + Numbers.rounded(exponent, 10));
    }
}
