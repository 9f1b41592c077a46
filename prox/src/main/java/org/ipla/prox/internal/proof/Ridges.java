package org.ipla.prox.internal.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.ipla.prox.internal.formula.Power;
import org.ipla.prox.internal.model.Huber;
import org.ipla.prox.internal.model.Node;
import org.ipla.prox.internal.model.Node.Operation;
import org.ipla.prox.internal.model.Node.Reduction;
import org.ipla.prox.internal.model.Special;
import org.jspecify.annotations.Nullable;

/** Finds the elements of a model that are functions of one affine function a·x + b, or of one norm |Ax + b|. */
final class Ridges {
    private static final Power SQUARE = new Power(2);

    private final Composition composition;
    private final Map<Node, @Nullable Ridge[]> ridges = new HashMap<>();

    /**
     * The function f of an affine element, or of the norm of an affine vector.
     *
     * @param argument null for a constant
     * @param size how many nodes f has
     */
    record Ridge(@Nullable Element argument, Univariate f, int size) {}

    Ridges(List<Node> nodes, Composition composition) {
        this.composition = composition;
        for (Node node : nodes) {
            if (!(node instanceof Node.Constant)) {
                @Nullable Ridge[] elements = new Ridge[node.size()];
                for (int i = 0; i < elements.length; i++) {
                    Ridge ridge = examined(node, i);
                    elements[i] = ridge != null && ridge.size <= Univariate.MAX_NODES
                            ? ridge
                            : composition.isAffine(node)
                                    ? new Ridge(Element.of(node, i), new Univariate.Variable(), 1)
                                    : null;
                }
                ridges.put(node, elements);
            }
        }
    }

    @Nullable
    Ridge of(Node node, int i) {
        return node instanceof Node.Constant constant
                ? new Ridge(null, new Univariate.Constant(constant.get(i)), 1)
                : Objects.requireNonNull(ridges.get(node))[node.shape().isScalar() ? 0 : i];
    }

    private @Nullable Ridge examined(Node node, int i) {
        if (node instanceof Node.Gather gather) {
            return of(gather.operand(), gather.index(i));
        }
        if (node instanceof Node.Unary unary) {
            Ridge u = of(unary.operand(), i);
            Curve f = unary.function();
            return u == null || f == Special.LGAMMA
                    ? null
                    : new Ridge(u.argument, applied(f, u.f), f instanceof Huber ? 2 * u.size + 12 : u.size + 7);
        }
        if (node instanceof Node.Binary binary) {
            Ridge a = of(binary.left(), i);
            Ridge b = of(binary.right(), i);
            if (a == null
                    || b == null
                    || (a.argument != null && b.argument != null && !a.argument.equals(b.argument))) {
                return null;
            }
            int size = a.size + b.size + (binary.operation() == Operation.LOGADDEXP ? a.size + 3 : 1);
            return new Ridge(
                    a.argument == null ? b.argument : a.argument, combined(binary.operation(), a.f, b.f), size);
        }
        return node instanceof Node.Reduce reduce ? norm(reduce) : null;
    }

    private @Nullable Ridge norm(Node.Reduce node) {
        if (node.reduction() == Reduction.NORM2 && composition.isAffine(node.operand())) {
            return new Ridge(new Element(node.operand(), Element.ALL), new Univariate.Variable(), 1);
        }
        return node.reduction() == Reduction.SUM
                        && node.operand() instanceof Node.Unary squares
                        && squares.function().equals(SQUARE)
                        && composition.isAffine(squares.operand())
                ? new Ridge(new Element(squares.operand(), Element.ALL), applied(SQUARE, new Univariate.Variable()), 3)
                : null;
    }

    private static Univariate applied(Curve f, Univariate u) {
        if (f instanceof Elementary elementary) {
            return new Univariate.Call(elementary, u);
        }
        if (f instanceof Power power) {
            return u.with(Operator.POWER, power.exponent());
        }
        if (f instanceof Huber huber) {
            Univariate beyond = applied(Elementary.ABS, u).with(Operator.SUBTRACT, huber.threshold());
            Univariate excess = new Univariate.Extreme(true, new Univariate.Constant(0), beyond);
            return combined(Operation.SUBTRACT, applied(SQUARE, u), applied(SQUARE, excess))
                    .with(Operator.DIVIDE, 2);
        }
        return f == Special.SIGMOID
                ? applied(Elementary.TANH, u.with(Operator.DIVIDE, 2))
                        .with(Operator.ADD, 1)
                        .with(Operator.DIVIDE, 2)
                : applied(
                        Elementary.LOG,
                        combined(Operation.SUBTRACT, new Univariate.Constant(1), applied(Elementary.EXP, u)));
    }

    private static Univariate combined(Operation operation, Univariate a, Univariate b) {
        return switch (operation) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER ->
                new Univariate.Binary(Operator.valueOf(operation.name()), a, b);
            case MAX, MIN -> new Univariate.Extreme(operation == Operation.MAX, a, b);
            case LOGADDEXP ->
                combined(Operation.ADD, a, applied(Elementary.SOFTPLUS, combined(Operation.SUBTRACT, b, a)));
        };
    }
}
