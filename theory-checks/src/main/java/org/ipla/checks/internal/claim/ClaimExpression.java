package org.ipla.checks.internal.claim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.ipla.prox.internal.formula.Expression;
import org.ipla.prox.internal.formula.Expression.Binary;
import org.ipla.prox.internal.formula.Expression.Call;
import org.ipla.prox.internal.formula.Expression.Literal;
import org.ipla.prox.internal.formula.Expression.Name;
import org.ipla.prox.internal.formula.Expression.Negation;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.jspecify.annotations.Nullable;

/** An expression, compiled for a stack of {@link Enclosure}s. */
final class ClaimExpression {
    /** Pops its operands, and returns what takes their place. */
    interface Instruction {
        Enclosure run(Deque<Enclosure> stack, Scope scope);

        static Instruction constant(Enclosure value) {
            return (stack, scope) -> value;
        }

        static Instruction binary(BinaryOperator<Enclosure> operator) {
            return (stack, scope) -> {
                Enclosure right = stack.pop();
                return operator.apply(stack.pop(), right);
            };
        }
    }

    private final List<Instruction> program = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> namesInFigures = new HashSet<>();
    // The steps of its figures, with both ends of a mean.
    private final List<Expression> steps = new ArrayList<>();
    private int strayAverages;
    private boolean needsDensityAtStart;

    ClaimExpression(Expression expression, Names vocabulary) {
        for (Expression node : expression.postOrder()) {
            names.add(nameOf(node));
            if (nameOf(node).equals(Names.AVERAGE)) {
                // Both its steps stay on the stack, for the figure.
                strayAverages++;
            } else {
                program.add(instruction(node, vocabulary));
            }
        }
        if (strayAverages > 0) {
            throw new IllegalArgumentException(
                    "avg(i, j) stands only in place of the one step of a figure, as in KL(avg(1, k))");
        }
    }

    /** Returns the terms whose sum an expression is. */
    static List<ClaimExpression> terms(Expression expression, Names vocabulary) {
        Deque<Expression> terms = new ArrayDeque<>();
        Expression rest = expression;
        while (rest instanceof Binary sum && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)) {
            terms.push(sum.operator() == Operator.ADD ? sum.right() : new Negation(sum.right(), sum.span()));
            rest = sum.left();
        }
        terms.push(rest);
        return terms.stream().map(term -> new ClaimExpression(term, vocabulary)).toList();
    }

    Enclosure at(Scope scope) {
        Deque<Enclosure> stack = new ArrayDeque<>();
        for (Instruction instruction : program) {
            stack.push(instruction.run(stack, scope));
        }
        return stack.pop();
    }

    boolean uses(@Nullable String name) {
        return names.contains(name);
    }

    boolean usesLaw() {
        return !steps.isEmpty();
    }

    /** Tells whether the name occurs in the arguments of a figure. */
    boolean usesInFigure(@Nullable String name) {
        return namesInFigures.contains(name);
    }

    /** Tells whether it has a figure of any law but the limit. */
    boolean usesStart() {
        return steps.stream().anyMatch(step -> !nameOf(step).equals("inf"));
    }

    /** Tells whether it has a divergence of step 0, which is infinite from a point. */
    boolean needsDensityAtStart() {
        return needsDensityAtStart;
    }

    /** Tells whether the name counts steps, as n does in k + n, and so is whole. */
    boolean countsSteps(String name) {
        return counts(steps, name);
    }

    private static boolean counts(List<Expression> steps, String name) {
        return steps.stream()
                .anyMatch(step -> step instanceof Binary binary
                        ? binary.operator() != Operator.DIVIDE && counts(step.operands(), name)
                        : nameOf(step).equals(name));
    }

    private static String nameOf(Expression node) {
        return node instanceof Name name ? name.name() : node instanceof Call call ? call.name() : "";
    }

    private Instruction instruction(Expression node, Names vocabulary) {
        if (node instanceof Literal literal) {
            return Instruction.constant(Enclosure.decimal(literal.digits()));
        }
        if (node instanceof Negation) {
            return (stack, scope) -> stack.pop().negated();
        }
        if (node instanceof Binary binary) {
            return switch (binary.operator()) {
                case ADD -> Instruction.binary(Enclosure::plus);
                case SUBTRACT -> Instruction.binary(Enclosure::minus);
                case MULTIPLY -> Instruction.binary(Enclosure::times);
                case DIVIDE -> Instruction.binary(Enclosure::dividedBy);
                case POWER -> Instruction.binary(Enclosure::toThe);
            };
        }
        return Objects.requireNonNullElseGet(vocabulary.instruction(nameOf(node)), () -> figure(node, vocabulary));
    }

    private Instruction figure(Expression call, Names vocabulary) {
        Quantity quantity = Quantity.valueOf(nameOf(call));
        if (quantity == Quantity.Renyi
                && nameOf(call.operands().get(0)).equals("q")
                && vocabulary.symbols().contains(Symbol.q)) {
            throw new IllegalArgumentException(
                    "q is a constant of the paper's assumption (V); for any order q, add --forall q");
        }
        List<Expression> given =
                call.operands().stream().skip(quantity.hasOrder() ? 1 : 0).toList();
        boolean averaged = given.size() == 1 && nameOf(given.get(0)).equals(Names.AVERAGE);
        strayAverages -= averaged ? 1 : 0;
        steps.addAll(averaged ? given.get(0).operands() : given);
        call.postOrder().forEach(part -> namesInFigures.add(nameOf(part)));
        boolean isDivergence = quantity == Quantity.KL || quantity == Quantity.Fisher || quantity == Quantity.Renyi;
        needsDensityAtStart |= isDivergence && given.get(0) instanceof Literal step && step.value() == 0;
        return (stack, scope) -> {
            Enclosure last = stack.pop();
            List<Enclosure> at = averaged || given.size() == 2 ? List.of(stack.pop(), last) : List.of(last);
            double order = quantity.hasOrder() ? stack.pop().middle() : 0;
            return Objects.requireNonNull(scope.law()).figure(quantity, order, averaged, at);
        };
    }
}
