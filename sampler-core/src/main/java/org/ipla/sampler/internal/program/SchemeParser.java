package org.ipla.sampler.internal.program;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Lexer;
import org.ipla.prox.internal.formula.Parser;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.sampler.internal.program.Line.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Parses a scheme file's lines. Their sums are those of {@link Parser}, and may use the names above them.
 *
 * <pre>
 * line = ["constant" | "state"] name "=" sum | "friction" sum | "repeat" sum {line} "end"
 * </pre>
 */
final class SchemeParser implements Vocabulary {
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_NESTING = 10;
    private static final Map<String, Integer> FUNCTIONS =
            Map.of("grad", 1, "prox", 2, "norm2", 1, "normal", 0, "uniform", 0, "max", 2, "min", 2);
    private static final Set<String> FIXED = Set.of("tau", "k");

    private final Lexer lexer;
    private final Set<String> names = new LinkedHashSet<>(List.of("x", "tau", "k", "e", "pi"));
    private final Set<String> declared = new HashSet<>(Set.of("x"));

    private SchemeParser(String text) {
        lexer = new Lexer(text.replace("\r\n", "\n").replace('\r', '\n').replace("\uFEFF", ""), true);
    }

    static List<Line> parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new Span(text, MAX_LENGTH, MAX_LENGTH, true)
                    .error("the scheme has " + text.length() + " characters, and the limit is " + MAX_LENGTH);
        }
        SchemeParser parser = new SchemeParser(text);
        List<Line> lines = parser.lines(null, 0);
        if (!sets(lines, "x")) {
            throw parser.lexer.error("the scheme has no line 'x = ...', which gives the next position");
        }
        for (Line line : lines) {
            String name = line.name().text();
            if (line.kind() == Kind.STATE && !sets(lines, name)) {
                throw line.name()
                        .error("no step sets the state " + name + "; to keep its first value, write '" + name + " = "
                                + name + "'");
            }
        }
        return lines;
    }

    private static boolean sets(List<Line> lines, String name) {
        return lines.stream()
                .anyMatch(line ->
                        (line.kind() == Kind.ASSIGNMENT && line.name().text().equals(name)) || sets(line.body(), name));
    }

    /** Reads up to the end of the text, or of this loop. */
    private List<Line> lines(@Nullable Span loop, int depth) {
        List<Line> lines = new ArrayList<>();
        for (int start = lexer.skipLines(); !lexer.atEnd(); start = lexer.skipLines()) {
            Span word = name();
            if (word.text().equals("end") && lexer.atEndOfLine()) {
                if (loop == null) {
                    throw word.error("there is no 'repeat' to end");
                }
                return lines;
            }
            Line line = line(word, depth);
            if (loop != null && line.kind() != Kind.ASSIGNMENT && line.kind() != Kind.REPEAT) {
                throw lexer.since(start).error("'" + word.text() + "' cannot stand inside a loop");
            }
            lines.add(line);
        }
        if (loop != null) {
            throw loop.error("this loop has no 'end'");
        }
        return lines;
    }

    private Line line(Span word, int depth) {
        if (lexer.take("=")) {
            return definition(Kind.ASSIGNMENT, word);
        }
        return switch (word.text()) {
            case "constant" -> declaration(Kind.CONSTANT);
            case "state" -> declaration(Kind.STATE);
            case "friction" -> new Line(Kind.FRICTION, word, lastSum(), List.of());
            case "repeat" -> {
                if (depth == MAX_NESTING) {
                    throw word.error("loops are nested deeper than the limit of " + MAX_NESTING);
                }
                yield new Line(Kind.REPEAT, word, lastSum(), lines(word, depth + 1));
            }
            default -> throw word.error("expected 'NAME = ...', 'constant', 'state', 'friction', 'repeat' or 'end'");
        };
    }

    private Line declaration(Kind kind) {
        Span name = name();
        if (!lexer.take("=")) {
            throw name.error(name.text() + " is never set: it needs '=' and its " + (kind == Kind.STATE ? "first " : "")
                    + "value");
        }
        if (declared.contains(name.text())) {
            throw name.error(name.text() + " has a value already");
        }
        return definition(kind, name);
    }

    private Line definition(Kind kind, Span name) {
        if (FIXED.contains(name.text()) || FUNCTIONS.containsKey(name.text())) {
            throw name.error(name.text() + " has a fixed meaning, and cannot be set");
        }
        Line line = new Line(kind, name, lastSum(), List.of());
        names.add(name.text());
        declared.add(name.text());
        return line;
    }

    private Span name() {
        int start = lexer.atEndOfLine() ? -1 : lexer.skipLines();
        if (start < 0 || !lexer.take(Lexer.NAME)) {
            throw lexer.error("expected a name");
        }
        return lexer.since(start);
    }

    private Expression lastSum() {
        if (lexer.atEndOfLine()) {
            throw lexer.error("expected a value");
        }
        Expression sum = Parser.next(lexer, this);
        if (!lexer.atEndOfLine()) {
            throw lexer.error("expected an operator such as *, or the end of the line");
        }
        return sum;
    }

    @Override
    public OptionalInt arity(String name) {
        if (names.contains(name) || FUNCTIONS.containsKey(name)) {
            return OptionalInt.of(FUNCTIONS.getOrDefault(name, 0));
        }
        return Elementary.named(name).isPresent() ? OptionalInt.of(1) : OptionalInt.empty();
    }

    @Override
    public boolean isCall(String name) {
        return FUNCTIONS.containsKey(name);
    }

    @Override
    public String unknown(String name) {
        List<String> known = Stream.of(
                        names.stream(),
                        FUNCTIONS.keySet().stream().sorted(),
                        Stream.of(Elementary.names().split(", ")))
                .flatMap(each -> each)
                .toList();
        return "unknown name '" + name + "'; the nearest is '"
                + Vocabulary.nearest(name, known).orElseThrow()
                + "'. A name that is kept from the step before needs a line 'state " + name + " = ...' above";
    }
}
