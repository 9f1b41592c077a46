package org.ipla.prox.internal.graph;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Inequality;
import org.ipla.prox.internal.formula.Lexer;
import org.ipla.prox.internal.formula.Parser;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.formula.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * Parses a model's lines, each into a call of a {@link ModelCompiler}. Their sums are those of {@link Parser}, and may use
 * the names above them. The whole text is parsed first, since it says which data to read.
 *
 * <pre>
 * line      = "data" name {"," name} | "parameter" parameter {"," parameter} | ["report"] name "=" sum
 *           | "subject to" chain {"," chain}
 * chain     = sum ("&lt;=" | "&gt;=") sum {("&lt;=" | "&gt;=") sum}
 * parameter = name ["[" sum ["," sum] "]"] ["&gt;" sum | "&lt;" sum | "in" "(" sum "," sum ")"]
 * </pre>
 */
public final class ModelParser implements Vocabulary {
    private static final int MAX_LENGTH = 100_000;
    static final int MAX_NAME_LENGTH = 100;

    private static final List<String> OF_ONE = List.of(
            "sum", "mean", "length", "rows", "columns", "diff", "logsumexp", "lgamma", "sigmoid", "norm1", "norm2");
    private static final List<String> OF_TWO = List.of("max", "min", "huber");
    private static final Pattern DATA = keyword("data");
    private static final Pattern PARAMETER = keyword("parameters?");
    private static final Pattern REPORT = keyword("report");
    private static final Pattern SUBJECT_TO = Pattern.compile("subject[ \\t]+to\\b");
    private static final Pattern IN = Pattern.compile("in\\b");
    private static final Pattern ABOVE = Pattern.compile(">=?|≥");
    private static final Pattern BELOW = Pattern.compile("<=?|≤");
    private static final Pattern OPERATOR = Pattern.compile("[-+*/^@]");

    private final Lexer lexer;
    private final Map<String, Span> names = new LinkedHashMap<>();
    private final List<String> dataNames = new ArrayList<>();
    private final List<Consumer<ModelCompiler>> lines = new ArrayList<>();
    private @Nullable Span potential;

    private ModelParser(String text) {
        lexer = Lexer.ofLines(text, "model", MAX_LENGTH);
    }

    /** Returns the names that the model takes from its data. */
    public static List<String> dataNames(String text) {
        ModelParser model = new ModelParser(text);
        model.parse();
        return model.dataNames;
    }

    /** Bad input is an {@link IllegalArgumentException} with its place. See {@link DataArray} for the data's types. */
    public static Graph compile(String text, Map<String, ?> data) {
        ModelParser model = new ModelParser(text);
        ModelCompiler compiler = new ModelCompiler(model.parse(), data);
        model.lines.forEach(line -> line.accept(compiler));
        return compiler.graph();
    }

    /** A keyword that is being defined, as in {@code data = 1}, is a name. */
    private static Pattern keyword(String word) {
        return Pattern.compile(word + "\\b(?![ \\t]*+=)");
    }

    /** Returns the place where V is defined. */
    private Span parse() {
        for (int start = lexer.skipLines(); !lexer.atEnd(); start = lexer.skipLines()) {
            String expected = line(start);
            if (!lexer.atEndOfLine()) {
                throw lexer.error("expected " + expected + ", or the end of the line");
            }
        }
        if (potential == null) {
            throw lexer.error("the model has no line 'V = ...', which gives the potential");
        }
        return potential;
    }

    /** Returns what could have continued the line. */
    private String line(int start) {
        if (lexer.take(DATA)) {
            do {
                Span name = newName();
                dataNames.add(name.text());
                define(name, compiler -> compiler.data(name));
            } while (lexer.take(","));
            return "a comma (data take their sizes from the file)";
        }
        if (lexer.take(PARAMETER)) {
            do {
                parameter();
            } while (lexer.take(","));
            return "a comma, a bound such as '> 0' or 'in (0, 1)'";
        }
        if (lexer.take(SUBJECT_TO)) {
            do {
                constraints();
            } while (lexer.take(","));
            return "an operator, a comma";
        }
        if (lexer.take(OPERATOR)) {
            throw lexer.since(start).error("a line cannot start with an operator; end the line above with it");
        }
        boolean isReported = lexer.take(REPORT);
        Span name = newName();
        if (!lexer.take("=")) {
            throw name.error("expected 'data ...', 'parameter ...', 'NAME = ...' or 'report NAME = ...'");
        }
        Expression value = sum();
        define(name, compiler -> compiler.definition(name, value, isReported));
        potential = name.text().equals("V") ? name : potential;
        return "an operator such as *";
    }

    /** Reads a chain of comparisons, such as 0 ≤ x ≤ 1. */
    private void constraints() {
        int start = lexer.skipLines();
        int before = lines.size();
        Expression left = sum();
        for (boolean isBelow = lexer.take(BELOW); isBelow || lexer.take(ABOVE); isBelow = lexer.take(BELOW)) {
            Expression right = sum();
            Span at = lexer.since(start);
            Inequality link = isBelow ? new Inequality(left, right, false) : new Inequality(right, left, false);
            lines.add(compiler -> compiler.constraint(at, link));
            left = right;
        }
        if (lexer.take("=")) {
            throw lexer.since(start)
                    .error("an equality leaves a set with no volume, such as a simplex. That has a"
                            + " prox, but no density to sample; write one parameter in terms of the others");
        }
        if (lines.size() == before) {
            throw lexer.error("expected <= or >=");
        }
    }

    private void parameter() {
        Span name = newName();
        List<Expression> sizes = new ArrayList<>();
        if (lexer.open("[")) {
            sizes.add(sum());
            if (lexer.take(",")) {
                sizes.add(sum());
            }
            lexer.close("]");
        }
        if (lexer.take(IN)) {
            if (!lexer.open("(")) {
                throw lexer.error("expected an interval such as (0, 1)");
            }
            Expression lower = sum();
            lexer.expect(",");
            Expression upper = sum();
            lexer.close(")");
            define(name, compiler -> compiler.parameter(name, sizes, lower, upper));
        } else {
            Expression lower = lexer.take(ABOVE) ? sum() : null;
            Expression upper = lower == null && lexer.take(BELOW) ? sum() : null;
            define(name, compiler -> compiler.parameter(name, sizes, lower, upper));
        }
    }

    private Span newName() {
        int start = lexer.skipLines();
        if (!lexer.take(Lexer.NAME)) {
            throw lexer.error("expected a name, made of the letters a to z, digits and _");
        }
        Span name = lexer.since(start);
        Span earlier = names.get(name.text());
        if (earlier != null) {
            throw name.error(name.quoted() + " is already defined, on line " + earlier.line());
        }
        if (name.text().length() > MAX_NAME_LENGTH) {
            throw name.error("the name is longer than the limit of " + MAX_NAME_LENGTH + " characters");
        }
        if (name.text().endsWith("__")) {
            throw name.error("names that end in __ are kept for the sampler's own columns");
        }
        return name;
    }

    private Expression sum() {
        return Parser.next(lexer, this);
    }

    private void define(Span name, Function<ModelCompiler, Node> value) {
        names.put(name.text(), name);
        lines.add(compiler -> compiler.names.put(name.text(), value.apply(compiler)));
    }

    @Override
    public OptionalInt arity(String name) {
        if (names.containsKey(name) || name.equals("pi") || name.equals("e")) {
            return OptionalInt.of(0);
        }
        if (OF_TWO.contains(name)) {
            return OptionalInt.of(2);
        }
        return OF_ONE.contains(name) || Elementary.named(name).isPresent() ? OptionalInt.of(1) : OptionalInt.empty();
    }

    @Override
    public String unknown(String name) {
        List<String> known = new ArrayList<>(names.keySet());
        List.of(List.of(Elementary.names().split(", ", -1)), OF_ONE, OF_TWO).forEach(known::addAll);
        String start = name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH));
        return "unknown name; the nearest of those defined above and the functions is '"
                + Vocabulary.nearest(start, known).orElseThrow() + "'";
    }

    @Override
    public boolean hasArrays() {
        return true;
    }
}
