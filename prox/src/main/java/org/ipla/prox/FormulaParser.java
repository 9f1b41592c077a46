package org.ipla.prox;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses a formula in one variable into {@link Term}s, by recursive descent:
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | variable | "pi" | "e" | function "(" sum ")" | ("max" | "min") "(" sum "," sum ")" | "(" sum ")"
 * </pre>
 */
final class FormulaParser {
    static final int LONGEST = 10_000;
    static final int DEEPEST = 100;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
    private static final int QUOTED = 30;

    private final String text;
    private final String variableName;
    private final Term variable = Term.variable();
    private final List<Term> terms = new ArrayList<>(List.of(variable));
    private int position;
    private int depth;

    private FormulaParser(String text, String variableName) {
        // Text pasted from a paper has the typographic minus and product signs.
        this.text = text.replace('−', '-').replace('×', '*').replace('·', '*');
        this.variableName = variableName;
    }

    static Formula parse(String text, String variableName) {
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException(
                    "the formula has " + text.length() + " characters, and the limit is " + LONGEST);
        }
        FormulaParser parser = new FormulaParser(text, variableName);
        Term result = parser.sum();
        if (parser.skipSpace() < text.length()) {
            throw parser.error(parser.position, "expected an operator such as *, or the end");
        }
        if (result.isConstant()) {
            throw new IllegalArgumentException("the formula does not depend on " + variableName);
        }
        return new Formula(parser.terms, result);
    }

    private Term sum() {
        Term sum = product();
        while (true) {
            if (take("+")) {
                sum = add(Term.sum(sum, 1, product()));
            } else if (take("-")) {
                sum = add(Term.sum(sum, -1, product()));
            } else {
                return sum;
            }
        }
    }

    private Term product() {
        Term product = signed();
        while (true) {
            if (take("*")) {
                product = add(Term.product(product, signed()));
            } else if (take("/")) {
                product = add(Term.quotient(product, signed()));
            } else {
                return product;
            }
        }
    }

    private Term signed() {
        if (++depth > DEEPEST) {
            throw error(position, "the nesting is deeper than the limit of " + DEEPEST);
        }
        Term term;
        if (take("-")) {
            term = add(Term.sum(Term.constant(0, 0), -1, signed()));
        } else if (take("+")) {
            term = signed();
        } else {
            Term base = atom();
            term = take("^") || take("**") ? power(base, signed()) : base;
        }
        depth--;
        return term;
    }

    private Term power(Term base, Term exponent) {
        if (exponent.isConstant()) {
            return add(Term.power(base, exponent));
        }
        Term logarithm = add(Term.call(Elementary.LOG, base));
        return add(Term.call(Elementary.EXP, add(Term.product(exponent, logarithm))));
    }

    private Term atom() {
        int start = skipSpace();
        if (take("(")) {
            return closed(sum());
        }
        Matcher number = NUMBER.matcher(text).region(start, text.length());
        if (number.lookingAt()) {
            position = number.end();
            return add(number(number.group()));
        }
        Matcher name = NAME.matcher(text).region(start, text.length());
        if (!name.lookingAt()) {
            throw error(start, "expected a number, " + variableName + ", a function or '('");
        }
        position = name.end();
        return switch (name.group()) {
            case "pi" -> Term.constant(Math.PI, Math.ulp(Math.PI));
            case "e" -> Term.constant(Math.E, Math.ulp(Math.E));
            case "max", "min" -> extreme(name.group().equals("max"));
            default -> name.group().equals(variableName) ? variable : call(name.group(), start);
        };
    }

    private Term extreme(boolean largest) {
        expect("(");
        Term first = sum();
        expect(",");
        Term second = closed(sum());
        return add(Term.extreme(largest, first, second, add(Term.sum(first, -1, second))));
    }

    private static Term number(String digits) {
        double value = Double.parseDouble(digits);
        boolean isExact = value == 0
                ? digits.matches("[0.]*([eE].*)?")
                : Double.isFinite(value) && new BigDecimal(digits).compareTo(new BigDecimal(value)) == 0;
        return Term.constant(value, isExact ? 0 : Math.ulp(value));
    }

    private Term call(String name, int start) {
        Elementary function = Elementary.named(name)
                .orElseThrow(() -> error(
                        start,
                        "unknown name; the variable is " + variableName + ", and the functions are "
                                + Elementary.names() + ", max, min"));
        expect("(");
        return add(Term.call(function, closed(sum())));
    }

    private Term closed(Term inner) {
        expect(")");
        return inner;
    }

    /** Puts the term on the tape, unless it is a constant. */
    private Term add(Term term) {
        if (!term.isConstant()) {
            terms.add(term);
        } else if (!Double.isFinite(term.value)) {
            throw error(position - 1, "the constant that ends here is " + term.value);
        }
        return term;
    }

    private void expect(String symbol) {
        if (!take(symbol)) {
            throw error(position, "expected '" + symbol + "'");
        }
    }

    private boolean take(String symbol) {
        boolean found = text.startsWith(symbol, skipSpace());
        position += found ? symbol.length() : 0;
        return found;
    }

    private int skipSpace() {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return position;
    }

    private IllegalArgumentException error(int index, String problem) {
        String rest =
                text.substring(index, Math.min(text.length(), index + QUOTED)).replaceAll("\\p{Cntrl}", " ");
        return new IllegalArgumentException("formula, column " + (index + 1) + ", at "
                + (rest.isEmpty() ? "the end" : "'" + rest + "'") + ": " + problem);
    }
}
