package org.ipla.prox.internal.formula;

import java.util.ArrayList;
import java.util.List;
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
 * product    = signed {("*" | "/" | "&#64;") signed}
 * signed     = ("+" | "-") signed | indexed [("^" | "**") signed]
 * indexed    = atom {"[" index {"," index} "]"}
 * index      = sum [":" sum] | ":"
 * atom       = number | name | function "(" [sum {"," sum}] ")" | "(" sum ")"
 * </pre>
 *
 * <p>Matrix products and indices need a vocabulary that {@link Vocabulary#hasArrays has arrays}.
 */
public final class Parser {
    public static final int MAX_LENGTH = 10_000;
    public static final int MAX_DEPTH = 100;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern WEAK_SIGN = Pattern.compile("[<>]=|[≤≥]");
    private static final Pattern ANY_SIGN = Pattern.compile("[<>=]=?|[≤≥]");

    private final Lexer lexer;
    private final Vocabulary vocabulary;
    private int depth;

    private Parser(Lexer lexer, Vocabulary vocabulary) {
        this.lexer = lexer;
        this.vocabulary = vocabulary;
    }

    private Parser(String text, Vocabulary vocabulary) {
        this(new Lexer(text, false), vocabulary);
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "the formula has " + text.length() + " characters, and the limit is " + MAX_LENGTH);
        }
    }

    /** Parses the expression that comes next in a longer text. */
    public static Expression next(Lexer lexer, Vocabulary vocabulary) {
        return new Parser(lexer, vocabulary).sum();
    }

    public static Expression expression(String text, Vocabulary vocabulary) {
        return new Parser(text, vocabulary).lastSum();
    }

    /** Parses {@code A <= B} or {@code A >= B}. */
    public static Inequality inequality(String text, Vocabulary vocabulary) {
        return new Parser(text, vocabulary).comparison(WEAK_SIGN, "<= or >=").get(0);
    }

    /** Parses an inequality, which may be strict, or an equation, which is two inequalities. */
    public static List<Inequality> hypothesis(String text, Vocabulary vocabulary) {
        return new Parser(text, vocabulary).comparison(ANY_SIGN, "<=, <, >=, > or =");
    }

    private List<Inequality> comparison(Pattern signs, String expected) {
        Expression left = sum();
        int start = lexer.skipLines();
        if (!lexer.take(signs)) {
            throw lexer.error("expected " + expected + ", or an operator such as *");
        }
        String sign = lexer.since(start).text();
        Expression right = lastSum();
        return switch (sign) {
            case "<", "<=", "≤" -> List.of(new Inequality(left, right, sign.equals("<")));
            case ">", ">=", "≥" -> List.of(new Inequality(right, left, sign.equals(">")));
            default -> List.of(new Inequality(left, right, false), new Inequality(right, left, false));
        };
    }

    private Expression lastSum() {
        Expression sum = sum();
        if (!lexer.atEnd()) {
            throw lexer.error("expected an operator such as *, or the end");
        }
        return sum;
    }

    private Expression sum() {
        int start = lexer.skipLines();
        Expression sum = product();
        while (true) {
            if (lexer.take("+")) {
                sum = new Expression.Binary(Operator.ADD, sum, product(), lexer.since(start));
            } else if (lexer.take("-")) {
                sum = new Expression.Binary(Operator.SUBTRACT, sum, product(), lexer.since(start));
            } else {
                return sum;
            }
        }
    }

    private Expression product() {
        int start = lexer.skipLines();
        Expression product = signed();
        while (true) {
            if (lexer.take("*")) {
                product = new Expression.Binary(Operator.MULTIPLY, product, signed(), lexer.since(start));
            } else if (lexer.take("/")) {
                product = new Expression.Binary(Operator.DIVIDE, product, signed(), lexer.since(start));
            } else if (vocabulary.hasArrays() && lexer.take("@")) {
                product = new Expression.MatrixProduct(List.of(product, signed()), lexer.since(start));
            } else {
                return product;
            }
        }
    }

    private Expression signed() {
        if (++depth > MAX_DEPTH) {
            throw lexer.error("the nesting is deeper than the limit of " + MAX_DEPTH);
        }
        int start = lexer.skipLines();
        Expression signed;
        if (lexer.take("-")) {
            signed = new Expression.Negation(signed(), lexer.since(start));
        } else if (lexer.take("+")) {
            signed = signed();
        } else {
            Expression base = indexed();
            signed = lexer.take("^") || lexer.take("**")
                    ? new Expression.Binary(Operator.POWER, base, signed(), lexer.since(start))
                    : base;
        }
        depth--;
        return signed;
    }

    private Expression indexed() {
        int start = lexer.skipLines();
        Expression indexed = atom();
        while (vocabulary.hasArrays() && lexer.open("[")) {
            List<Expression> operands = new ArrayList<>(List.of(indexed));
            do {
                operands.add(index());
            } while (lexer.take(","));
            lexer.close("]");
            indexed = new Expression.Index(List.copyOf(operands), lexer.since(start));
        }
        return indexed;
    }

    private Expression index() {
        int start = lexer.skipLines();
        if (lexer.take(":")) {
            return new Expression.Range(List.of(), lexer.since(start));
        }
        Expression first = sum();
        return lexer.take(":") ? new Expression.Range(List.of(first, sum()), lexer.since(start)) : first;
    }

    private Expression atom() {
        int start = lexer.skipLines();
        if (lexer.open("(")) {
            Expression inner = sum();
            lexer.close(")");
            return inner;
        }
        if (lexer.take(NUMBER)) {
            return new Expression.Literal(lexer.since(start).text(), lexer.since(start));
        }
        if (!lexer.take(Lexer.NAME)) {
            throw lexer.error("expected a number, " + vocabulary.variables() + ", a function or '('");
        }
        String name = lexer.since(start).text();
        int arity = vocabulary.arity(name).orElseThrow(() -> lexer.since(start).error(vocabulary.unknown(name)));
        return arity == 0 && !vocabulary.isCall(name)
                ? new Expression.Name(name, lexer.since(start))
                : new Expression.Call(name, arguments(arity, vocabulary.takesOneMore(name)), lexer.since(start));
    }

    private List<Expression> arguments(int count, boolean takesOneMore) {
        if (!lexer.open("(")) {
            throw lexer.error("expected '('");
        }
        List<Expression> arguments = new ArrayList<>();
        while (arguments.size() < count) {
            if (!arguments.isEmpty()) {
                lexer.expect(",");
            }
            arguments.add(sum());
        }
        if (takesOneMore && lexer.take(",")) {
            arguments.add(sum());
        }
        lexer.close(")");
        return List.copyOf(arguments);
    }
}
