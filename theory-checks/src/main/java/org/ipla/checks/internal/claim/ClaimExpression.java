package org.ipla.checks.internal.claim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Expression.Binary;
import org.ipla.prox.internal.formula.Expression.Call;
import org.ipla.prox.internal.formula.Expression.Literal;
import org.ipla.prox.internal.formula.Expression.Name;
import org.ipla.prox.internal.formula.Expression.Negation;
import org.ipla.prox.internal.formula.Expression.Operator;

/** An expression, compiled for a stack of {@link Enclosure}s. */
final class ClaimExpression {
    /** What the names stand for. */
    interface Scope {
        Enclosure symbol(Symbol symbol);

        Enclosure variable(String name);

        /** The arguments are the order, if the quantity has one, and then one step or two. */
        Enclosure figure(Quantity quantity, boolean averaged, List<Enclosure> arguments);
    }

    private record Machine(Deque<Enclosure> stack, Scope scope, Enclosure free) {}

    private final Expression expression;
    private final List<Consumer<Machine>> program;
    private final Set<String> names;
    private final Names vocabulary;
    private final List<Call> figures;

    ClaimExpression(Expression expression, Names vocabulary) {
        this.expression = expression;
        this.vocabulary = vocabulary;
        List<Expression> nodes = expression.postOrder();
        program = nodes.stream().map(this::instruction).toList();
        names = nodes.stream().map(ClaimExpression::nameOf).collect(Collectors.toSet());
        figures = nodes.stream()
                .filter(node -> Quantity.named(nameOf(node)).isPresent())
                .map(Call.class::cast)
                .toList();
        if (nodes.stream().filter(ClaimExpression::isAverage).count()
                != figures.stream().filter(ClaimExpression::isOfAverage).count()) {
            throw new IllegalArgumentException(
                    "avg(i, j) stands only in place of the one step of a figure, as in KL(avg(1, k))");
        }
        for (Call figure : figures) {
            if (figure.name().equals(Quantity.RENYI.spelling())
                    && vocabulary.symbol(nameOf(figure.operands().get(0))).equals(Optional.of(Symbol.Q))) {
                throw new IllegalArgumentException(
                        "q is a constant of the paper's assumption (V); for any order q, add --forall q");
            }
        }
    }

    /** Evaluates it, with this value for the name of {@code --best}. */
    Enclosure at(Scope scope, double free) {
        Machine machine = new Machine(new ArrayDeque<>(), scope, Enclosure.exactly(free));
        program.forEach(instruction -> instruction.accept(machine));
        return machine.stack().pop();
    }

    boolean uses(String name) {
        return names.contains(name);
    }

    boolean usesLaw() {
        return !figures.isEmpty();
    }

    /** Tells whether the name occurs in the arguments of a figure. */
    boolean usesInFigure(String name) {
        return figures.stream()
                .flatMap(call -> call.postOrder().stream())
                .anyMatch(node -> nameOf(node).equals(name));
    }

    /** Tells whether the name counts steps, as n does in k + n, and so is whole. */
    boolean countsSteps(String name) {
        return steps().anyMatch(step -> counts(step, name));
    }

    private Stream<Expression> steps() {
        return figures.stream()
                .flatMap(call -> call.operands().stream()
                        .skip(Quantity.named(call.name()).orElseThrow().hasOrder() ? 1 : 0));
    }

    private static boolean counts(Expression step, String name) {
        boolean keepsWhole = isAverage(step) || (step instanceof Binary binary && binary.operator() != Operator.DIVIDE);
        return nameOf(step).equals(name)
                || (keepsWhole && step.operands().stream().anyMatch(part -> counts(part, name)));
    }

    /** Tells whether it has a figure of any law but the limit. */
    boolean usesStart() {
        return steps().anyMatch(step -> !nameOf(step).equals("inf"));
    }

    /** Tells whether it has a divergence of step 0, which is infinite from a point. */
    boolean needsDensityAtStart() {
        return figures.stream()
                .anyMatch(call -> List.of("KL", "Fisher", "Renyi").contains(call.name())
                        && call.operands().get(call.operands().size() - 1) instanceof Literal step
                        && step.value() == 0);
    }

    private static String nameOf(Expression node) {
        return node instanceof Name name ? name.name() : node instanceof Call call ? call.name() : "";
    }

    private static boolean isAverage(Expression node) {
        return nameOf(node).equals(Names.AVERAGE);
    }

    private static boolean isOfAverage(Call figure) {
        int step = Quantity.named(figure.name()).orElseThrow().hasOrder() ? 1 : 0;
        return figure.operands().size() == step + 1
                && isAverage(figure.operands().get(step));
    }

    /** Returns the terms whose sum it is. */
    List<ClaimExpression> terms() {
        List<ClaimExpression> terms = new ArrayList<>();
        Expression rest = expression;
        while (rest instanceof Binary sum && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)) {
            terms.add(new ClaimExpression(
                    sum.operator() == Operator.ADD ? sum.right() : new Negation(sum.right(), sum.span()), vocabulary));
            rest = sum.left();
        }
        terms.add(new ClaimExpression(rest, vocabulary));
        Collections.reverse(terms);
        return terms;
    }

    private Consumer<Machine> instruction(Expression node) {
        if (node instanceof Literal literal) {
            return constant(Enclosure.decimal(literal.digits()));
        }
        if (node instanceof Name name) {
            return name(name.name());
        }
        if (node instanceof Call call) {
            return Quantity.named(call.name())
                    .map(quantity -> figure(quantity, call))
                    .orElseGet(() -> call(call.name()));
        }
        if (!(node instanceof Binary binary)) {
            return unary(Enclosure::negated);
        }
        return machine -> {
            Enclosure right = machine.stack().pop();
            Enclosure left = machine.stack().pop();
            machine.stack()
                    .push(
                            switch (binary.operator()) {
                                case ADD -> left.plus(right);
                                case SUBTRACT -> left.minus(right);
                                case MULTIPLY -> left.times(right);
                                case DIVIDE -> left.dividedBy(right);
                                case POWER -> left.toThe(right);
                            });
        };
    }

    private Consumer<Machine> name(String name) {
        return switch (name) {
            case "pi" -> constant(Enclosure.around(Math.PI, Math.ulp(Math.PI)));
            case "e" -> constant(Enclosure.around(Math.E, Math.ulp(Math.E)));
            case "inf" -> constant(Enclosure.exactly(Double.POSITIVE_INFINITY));
            default ->
                vocabulary
                        .symbol(name)
                        .<Consumer<Machine>>map(symbol ->
                                machine -> machine.stack().push(machine.scope().symbol(symbol)))
                        .or(() -> vocabulary.setting(name).map(value -> constant(Enclosure.exactly(value))))
                        .orElse(machine -> machine.stack()
                                .push(
                                        vocabulary.isFree(name)
                                                ? machine.free()
                                                : machine.scope().variable(name)));
        };
    }

    private static Consumer<Machine> figure(Quantity quantity, Call call) {
        boolean averaged = isOfAverage(call);
        return machine -> {
            Enclosure[] arguments = new Enclosure[call.operands().size() + (averaged ? 1 : 0)];
            for (int i = arguments.length - 1; i >= 0; i--) {
                arguments[i] = machine.stack().pop();
            }
            machine.stack().push(machine.scope().figure(quantity, averaged, List.of(arguments)));
        };
    }

    private static Consumer<Machine> call(String name) {
        return switch (name) {
            // Both its steps stay on the stack, for the figure.
            case Names.AVERAGE -> machine -> {};
            case "max" ->
                machine -> machine.stack()
                        .push(machine.stack().pop().max(machine.stack().pop()));
            case "min" ->
                machine -> machine.stack()
                        .push(machine.stack().pop().min(machine.stack().pop()));
            case "floor" -> unary(Enclosure::floor);
            case "ceil" -> unary(x -> x.negated().floor().negated());
            default -> {
                Elementary function = Elementary.named(name).orElseThrow();
                yield unary(x -> x.apply(function));
            }
        };
    }

    private static Consumer<Machine> constant(Enclosure value) {
        return machine -> machine.stack().push(value);
    }

    private static Consumer<Machine> unary(UnaryOperator<Enclosure> function) {
        return machine -> machine.stack().push(function.apply(machine.stack().pop()));
    }
}
