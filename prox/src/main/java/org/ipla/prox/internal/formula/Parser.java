package org.ipla.prox.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ipla.prox.internal.formula.Expression.Operator;

/**
 * Parses text into an {@link Expression}, by recursive descent. Bad text is an {@link IllegalArgumentException} that gives
 * the column.
 *
 * <pre>
 * inequality = sum ("&lt;=" | "&gt;=") sum
 * hypothesis = inequality | sum ("&lt;" | "&gt;" | "=" | "==") sum
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom       = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {
    public static final int MAX_LENGTH = 10_000;
    public static final int MAX_DEPTH = 100;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
    private static final Pattern LESS = Pattern.compile("<(?!=)");
    private static final Pattern GREATER = Pattern.compile(">(?!=)");

    private final String text;
    private final Vocabulary vocabulary;
    private int position;
    private int depth;

    private Parser(String text, Vocabulary vocabulary) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "the formula has " + text.length() + " characters, and the limit is " + MAX_LENGTH);
        }
        // Text pasted from a paper has the typographic minus and product signs.
        this.text = text.replace('−', '-').replace('×', '*').replace('·', '*');
        this.vocabulary = vocabulary;
    }

    public static Expression expression(String text, Vocabulary vocabulary) {
        return new Parser(text, vocabulary).lastSum();
    }

    /** Parses {@code A <= B} or {@code A >= B}. */
    public static Inequality inequality(String text, Vocabulary vocabulary) {
        Parser parser = new Parser(text, vocabulary);
        return parser.weakInequality(parser.sum(), "expected <= or >=, or an operator such as *");
    }

    /** Parses an inequality, which may be strict, or an equation, which is two inequalities. */
    public static List<Inequality> hypothesis(String text, Vocabulary vocabulary) {
        Parser parser = new Parser(text, vocabulary);
        Expression left = parser.sum();
        if (parser.take(LESS)) {
            return List.of(new Inequality(left, parser.lastSum(), true));
        }
        if (parser.take(GREATER)) {
            return List.of(new Inequality(parser.lastSum(), left, true));
        }
        if (parser.take("==") || parser.take("=")) {
            Expression right = parser.lastSum();
            return List.of(new Inequality(left, right, false), new Inequality(right, left, false));
        }
        return List.of(parser.weakInequality(left, "expected <=, <, >=, > or =, or an operator such as *"));
    }

    private Inequality weakInequality(Expression left, String otherwise) {
        if (take("<=") || take("≤")) {
            return new Inequality(left, lastSum(), false);
        }
        if (take(">=") || take("≥")) {
            return new Inequality(lastSum(), left, false);
        }
        throw error(otherwise);
    }

    private Expression lastSum() {
        Expression sum = sum();
        if (skipSpace() < text.length()) {
            throw error("expected an operator such as *, or the end");
        }
        return sum;
    }

    private Expression sum() {
        int start = skipSpace();
        Expression sum = product();
        while (true) {
            if (take("+")) {
                sum = new Expression.Binary(Operator.ADD, sum, product(), since(start));
            } else if (take("-")) {
                sum = new Expression.Binary(Operator.SUBTRACT, sum, product(), since(start));
            } else {
                return sum;
            }
        }
    }

    private Expression product() {
        int start = skipSpace();
        Expression product = signed();
        while (true) {
            if (take("*")) {
                product = new Expression.Binary(Operator.MULTIPLY, product, signed(), since(start));
            } else if (take("/")) {
                product = new Expression.Binary(Operator.DIVIDE, product, signed(), since(start));
            } else {
                return product;
            }
        }
    }

    private Expression signed() {
        if (++depth > MAX_DEPTH) {
            throw error("the nesting is deeper than the limit of " + MAX_DEPTH);
        }
        int start = skipSpace();
        Expression signed;
        if (take("-")) {
            signed = new Expression.Negation(signed(), since(start));
        } else if (take("+")) {
            signed = signed();
        } else {
            Expression base = atom();
            signed = take("^") || take("**")
                    ? new Expression.Binary(Operator.POWER, base, signed(), since(start))
                    : base;
        }
        depth--;
        return signed;
    }

    private Expression atom() {
        int start = skipSpace();
        if (take("(")) {
            Expression inner = sum();
            expect(")");
            return inner;
        }
        if (take(NUMBER)) {
            return new Expression.Literal(text.substring(start, position), since(start));
        }
        if (!take(NAME)) {
            throw error("expected a number, " + vocabulary.variables() + ", a function or '('");
        }
        String name = text.substring(start, position);
        int arity = vocabulary.arity(name).orElseThrow(() -> since(start).error(vocabulary.unknown(name)));
        return arity == 0
                ? new Expression.Name(name, since(start))
                : new Expression.Call(name, arguments(arity), since(start));
    }

    private List<Expression> arguments(int count) {
        List<Expression> arguments = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            expect(i == 0 ? "(" : ",");
            arguments.add(sum());
        }
        expect(")");
        return List.copyOf(arguments);
    }

    private void expect(String symbol) {
        if (!take(symbol)) {
            throw error("expected '" + symbol + "'");
        }
    }

    private boolean take(String symbol) {
        boolean found = text.startsWith(symbol, skipSpace());
        position += found ? symbol.length() : 0;
        return found;
    }

    private boolean take(Pattern token) {
        Matcher matcher = token.matcher(text).region(skipSpace(), text.length());
        boolean found = matcher.lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private int skipSpace() {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return position;
    }

    private Span since(int start) {
        return new Span(text, start, position);
    }

    private IllegalArgumentException error(String problem) {
        return since(position).error(problem);
    }
}
