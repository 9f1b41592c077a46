package org.ipla.experiments.internal.claim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Expression.Binary;
import org.ipla.prox.internal.formula.Expression.Call;
import org.ipla.prox.internal.formula.Expression.Literal;
import org.ipla.prox.internal.formula.Expression.Name;
import org.ipla.prox.internal.formula.Expression.Negation;
import org.ipla.prox.internal.formula.Expression.Operator;

/** An expression, compiled for a stack of {@link Enclosure}s. */
final class Formula {
    /** What the names stand for. */
    interface Scope {
        Enclosure symbol(Symbol symbol);

        /** Returns W2 or KL, whose order is ignored, or a moment. */
        Enclosure figure(String name, Enclosure order, Enclosure step);
    }

    private record Machine(Deque<Enclosure> stack, Scope scope, Enclosure free) {}

    private final Expression expression;
    private final List<Consumer<Machine>> program;
    private final Set<String> names;
    private final boolean usesLaw;

    Formula(Expression expression) {
        this.expression = expression;
        List<Expression> nodes = expression.postOrder();
        program = nodes.stream().map(Formula::instruction).toList();
        names = nodes.stream()
                .map(node -> node instanceof Name name ? name.name() : node instanceof Call call ? call.name() : "")
                .collect(Collectors.toSet());
        usesLaw = !Collections.disjoint(names, Names.FIGURES);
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
        return usesLaw;
    }

    /** Tells whether the name occurs in the arguments of W2, KL or a moment. */
    boolean usesInFigure(String name) {
        return expression.postOrder().stream()
                .anyMatch(node -> node instanceof Call call
                        && Names.FIGURES.contains(call.name())
                        && new Formula(call).uses(name));
    }

    /** Returns the terms whose sum it is. */
    List<Formula> terms() {
        List<Formula> terms = new ArrayList<>();
        Expression rest = expression;
        while (rest instanceof Binary sum && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)) {
            terms.add(
                    new Formula(sum.operator() == Operator.ADD ? sum.right() : new Negation(sum.right(), sum.span())));
            rest = sum.left();
        }
        terms.add(new Formula(rest));
        Collections.reverse(terms);
        return terms;
    }

    private static Consumer<Machine> instruction(Expression node) {
        if (node instanceof Literal literal) {
            return constant(Enclosure.decimal(literal.digits()));
        }
        if (node instanceof Name name) {
            return name(name.name());
        }
        if (node instanceof Call call) {
            return call(call.name());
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

    private static Consumer<Machine> name(String name) {
        return switch (name) {
            case "pi" -> constant(Enclosure.around(Math.PI, Math.ulp(Math.PI)));
            case "e" -> constant(Enclosure.around(Math.E, Math.ulp(Math.E)));
            case "inf" -> constant(Enclosure.exactly(Double.POSITIVE_INFINITY));
            default ->
                Symbol.named(name)
                        .<Consumer<Machine>>map(symbol ->
                                machine -> machine.stack().push(machine.scope().symbol(symbol)))
                        .orElse(machine -> machine.stack().push(machine.free()));
        };
    }

    private static Consumer<Machine> call(String name) {
        return switch (name) {
            case Names.W2, Names.KL, Names.MOMENT ->
                machine -> {
                    Enclosure step = machine.stack().pop();
                    Enclosure order =
                            name.equals(Names.MOMENT) ? machine.stack().pop() : Enclosure.ZERO;
                    machine.stack().push(machine.scope().figure(name, order, step));
                };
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
