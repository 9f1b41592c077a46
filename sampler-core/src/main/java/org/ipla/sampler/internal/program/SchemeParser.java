package org.ipla.sampler.internal.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Lexer;
import org.ipla.prox.internal.formula.Parser;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.sampler.internal.program.Compiler.Value;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scheme file's lines once as it reads them, unrolling its loops, while a {@link Compiler} writes down what they do.
 * Their sums are those of {@link Parser}, and may use the names above them.
 *
 * <pre>
 * line = ["constant" | "state"] name "=" sum | "friction" sum | "repeat" sum {line} "end"
 * </pre>
 */
final class SchemeParser implements Vocabulary {
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_NESTING = 10;
    private static final int MAX_REPEATS = 1000;
    private static final int MAX_INSTRUCTIONS = 50_000;
    private static final int MAX_STATES = 8;
    private static final Map<String, Integer> FUNCTIONS =
            Map.of("grad", 1, "prox", 2, "norm2", 1, "normal", 0, "uniform", 0, "max", 2, "min", 2);
    private static final Set<String> FIXED = Set.of("tau", "k");

    private final Lexer lexer;
    private final Map<String, Double> settings;
    private final boolean isStart;
    private final Compiler compiler = new Compiler();
    private final Set<String> names = new LinkedHashSet<>(List.of("x", "tau", "k", "e", "pi"));
    private final Set<String> assigned = new HashSet<>();
    // Those besides x, each with the place that declares it.
    private final Map<String, Span> states = new LinkedHashMap<>();
    private final Map<String, Double> constants = new LinkedHashMap<>();
    private final Set<String> counts = new HashSet<>();
    private @Nullable Step friction;

    /** For the start, the states get their first values, which no later line changes. */
    private SchemeParser(String text, Map<String, Double> settings, boolean isStart) {
        this.settings = settings;
        this.isStart = isStart;
        lexer = Lexer.ofLines(text, "scheme", MAX_LENGTH);
        lines(null, 0);
    }

    static Program parse(String text, Map<String, Double> settings) {
        SchemeParser file = new SchemeParser(text, settings, false);
        List<String> states = file.states();
        file.counts.retainAll(file.constants.keySet());
        return new Program(
                states,
                Collections.unmodifiableMap(file.constants),
                Set.copyOf(file.counts),
                new SchemeParser(text, settings, true).compiler.step(states),
                file.compiler.step(states),
                file.friction);
    }

    /** Returns their names, x first. Some line must have set each. */
    private List<String> states() {
        if (!assigned.contains("x")) {
            throw lexer.error("the scheme has no line 'x = ...', which gives the next position");
        }
        states.forEach((name, place) -> {
            if (!assigned.contains(name)) {
                throw place.error("no step sets the state " + name + "; to keep its first value, write '" + name + " = "
                        + name + "'");
            }
        });
        return Stream.concat(Stream.of("x"), states.keySet().stream()).toList();
    }

    /** Reads up to the end of the text, or of this loop, whose lines are returned for its turns to run. */
    private List<Runnable> lines(@Nullable Span loop, int depth) {
        List<Runnable> body = new ArrayList<>();
        Consumer<Runnable> take = loop == null ? Runnable::run : body::add;
        for (lexer.skipLines(); !lexer.atEnd(); lexer.skipLines()) {
            Span word = name();
            if (word.text().equals("end") && lexer.atEndOfLine()) {
                if (loop == null) {
                    throw word.error("there is no 'repeat' to end");
                }
                return body;
            }
            if (lexer.take("=")) {
                take.accept(assignment(word));
            } else if (word.text().equals("repeat")) {
                take.accept(loop(word, depth));
            } else if (!List.of("constant", "state", "friction").contains(word.text())) {
                throw word.error("expected 'NAME = ...', 'constant', 'state', 'friction', 'repeat' or 'end'");
            } else if (loop != null) {
                throw word.error("'" + word.text() + "' cannot stand inside a loop");
            } else if (!word.text().equals("friction")) {
                declare(name(), word.text().equals("state"));
            } else if (friction == null) {
                friction = compiler.fixed(lastSum(), "the friction");
            } else {
                throw word.error("the friction is given twice");
            }
        }
        if (loop != null) {
            throw loop.error("this loop has no 'end'");
        }
        return body;
    }

    private Runnable assignment(Span place) {
        String name = place.text();
        if (constants.containsKey(name)) {
            throw place.error(name + " is a constant, and cannot be set again");
        }
        Expression value = definition(place);
        assigned.add(name);
        if (name.equals("x") || states.containsKey(name)) {
            return isStart ? () -> {} : () -> compiler.names.put(name, compiler.state(value));
        }
        return () -> compiler.names.put(name, compiler.evaluate(value));
    }

    private Runnable loop(Span word, int depth) {
        if (depth == MAX_NESTING) {
            throw word.error("loops are nested deeper than the limit of " + MAX_NESTING);
        }
        Expression length = lastSum();
        length.postOrder().forEach(node -> counts.add(node.span().text()));
        List<Runnable> body = lines(word, depth + 1);
        return () -> {
            double turns = compiler.constant(length, "a loop's length");
            if (turns != Math.rint(turns) || turns < 1 || turns > MAX_REPEATS) {
                throw length.span()
                        .error("a loop's length must be a whole number from 1 to the limit of " + MAX_REPEATS + ", not "
                                + Numbers.exact(turns));
            }
            for (int turn = 0; turn < turns; turn++) {
                body.forEach(Runnable::run);
                if (++compiler.work > MAX_INSTRUCTIONS) {
                    throw word.error(
                            "the loops make a step longer than the limit of " + MAX_INSTRUCTIONS + " operations");
                }
            }
        };
    }

    private void declare(Span place, boolean isState) {
        String name = place.text();
        if (!lexer.take("=")) {
            throw place.error(name + " is never set: it needs '=' and its " + (isState ? "first " : "") + "value");
        }
        if (name.equals("x") || assigned.contains(name) || states.containsKey(name) || constants.containsKey(name)) {
            throw place.error(name + " has a value already");
        }
        Expression value = definition(place);
        if (!isState) {
            double number = settings.getOrDefault(name, compiler.constant(value, "a constant"));
            constants.put(name, number);
            compiler.names.put(name, compiler.number(new Instruction.Literal(Numbers.exact(number))));
            return;
        }
        states.put(name, place);
        if (states.size() == MAX_STATES) {
            throw place.error("the states, x among them, are above the limit of " + MAX_STATES);
        }
        Value first = compiler.state(value);
        compiler.names.put(name, isStart ? first : compiler.vector(new Instruction.State(states.size())));
    }

    private Expression definition(Span name) {
        if (FIXED.contains(name.text()) || FUNCTIONS.containsKey(name.text())) {
            throw name.error(name.text() + " has a fixed meaning, and cannot be set");
        }
        Expression value = lastSum();
        names.add(name.text());
        return value;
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
        List<String> known = new ArrayList<>(names);
        known.addAll(new TreeSet<>(FUNCTIONS.keySet()));
        known.addAll(List.of(Elementary.names().split(", ")));
        return "unknown name '" + name + "'; the nearest is '"
                + Vocabulary.nearest(name, known).orElseThrow()
                + "'. A name that is kept from the step before needs a line 'state " + name + " = ...' above";
    }
}
