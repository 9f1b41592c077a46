package org.ipla.prox.internal.proof;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.GraphBuilder;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.ipla.prox.internal.graph.Power;
import org.ipla.prox.internal.graph.Shape;
import org.ipla.prox.internal.graph.Special;
import org.jspecify.annotations.Nullable;

/** Finds the elements of a model that are functions of one affine function a·x + b, or of one norm |Ax + b|. */
final class Ridges {
    private static final Power SQUARE = new Power(2);
    private static final Ridge CONSTANT = new Ridge(null, 1);

    private final Composition composition;
    private final Map<Node, @Nullable Ridge[]> ridges = new HashMap<>();
    // It makes equal functions one node, so that rows of data share their proofs.
    private final GraphBuilder builder = new GraphBuilder();

    /**
     * A function of an affine element, or of the norm of an affine vector.
     *
     * @param argument null for a constant
     * @param size how many nodes the function has, as a tree
     */
    record Ridge(@Nullable Element argument, int size) {}

    Ridges(List<Node> nodes, Composition composition) {
        this.composition = composition;
        for (Node node : nodes) {
            if (!(node instanceof Node.Constant)) {
                @Nullable Ridge[] elements = new Ridge[node.size()];
                for (int i = 0; i < elements.length; i++) {
                    Ridge ridge = examined(node, i);
                    elements[i] = ridge != null && ridge.size <= PieceBuilder.MAX_NODES
                            ? ridge
                            : composition.isAffine(node) ? new Ridge(Element.of(node, i), 1) : null;
                }
                ridges.put(node, elements);
            }
        }
    }

    @Nullable
    Ridge of(Node node, int i) {
        return node instanceof Node.Constant
                ? CONSTANT
                : Objects.requireNonNull(ridges.get(node))[node.shape().isScalar() ? 0 : i];
    }

    GraphBuilder builder() {
        return builder;
    }

    /** Returns a ridge as a function of one coordinate, which stands for its argument. */
    Node function(Element ridge, Element argument) {
        return function(ridge, argument::equals);
    }

    /** The coordinate stands for the norm, or for the outermost elements that pass the test. */
    Node function(Element ridge, Predicate<Element> isVariable) {
        Node node = ridge.node();
        Span at = node.span();
        IntFunction<Node> operand = k -> function(Element.of(node.operands().get(k), ridge.index()), isVariable);
        if (node instanceof Node.Constant constant) {
            return builder.scalar(constant.get(ridge.index()), at);
        }
        if (node instanceof Node.Gather gather) {
            return function(Element.of(gather.operand(), gather.index(ridge.index())), isVariable);
        }
        Node t = builder.coordinates(0, Shape.SCALAR, at);
        if (isVariable.test(ridge)) {
            return t;
        }
        if (node instanceof Node.Unary unary) {
            return builder.unary(unary.function(), operand.apply(0), at);
        }
        if (node instanceof Node.Binary binary) {
            return builder.binary(binary.operation(), operand.apply(0), operand.apply(1), at);
        }
        return ((Node.Reduce) node).reduction() == Reduction.NORM2 ? t : builder.unary(SQUARE, t, at);
    }

    private @Nullable Ridge examined(Node node, int i) {
        if (node instanceof Node.Gather gather) {
            return of(gather.operand(), gather.index(i));
        }
        if (node instanceof Node.Unary unary) {
            Ridge u = of(unary.operand(), i);
            return u == null || unary.function() == Special.LGAMMA ? null : new Ridge(u.argument, u.size + 1);
        }
        if (node instanceof Node.Binary binary) {
            Ridge a = of(binary.left(), i);
            Ridge b = of(binary.right(), i);
            return a == null
                            || b == null
                            || (a.argument != null && b.argument != null && !a.argument.equals(b.argument))
                    ? null
                    : new Ridge(a.argument == null ? b.argument : a.argument, a.size + b.size + 1);
        }
        return node instanceof Node.Reduce reduce ? norm(reduce) : null;
    }

    private @Nullable Ridge norm(Node.Reduce node) {
        Node vector = node.reduction() == Reduction.SUM
                        && node.operand() instanceof Node.Unary squares
                        && squares.function().equals(SQUARE)
                ? squares.operand()
                : node.reduction() == Reduction.NORM2 ? node.operand() : null;
        return vector != null && composition.isAffine(vector) ? new Ridge(new Element(vector, Element.ALL), 2) : null;
    }
}
