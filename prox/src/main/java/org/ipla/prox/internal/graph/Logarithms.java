package org.ipla.prox.internal.graph;

import static org.ipla.prox.internal.graph.GraphBuilder.is;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;
import org.jspecify.annotations.Nullable;

/** Takes the logarithm of an {@link GraphBuilder#isExponential exponential} apart, so that nothing in it overflows. */
final class Logarithms {
    private final GraphBuilder builder;
    private final Map<Node, Node> known = new HashMap<>();

    Logarithms(GraphBuilder builder) {
        this.builder = builder;
    }

    /** A long sum is a deep graph, so this does not recurse. */
    Node of(Node exponential, Span at) {
        Deque<Node> pending = new ArrayDeque<>(List.of(exponential));
        while (!pending.isEmpty()) {
            Node node = pending.element();
            List<Node> missing = isLeaf(node)
                    ? List.of()
                    : node.operands().stream()
                            .filter(each -> !known.containsKey(each))
                            .toList();
            missing.forEach(pending::push);
            if (missing.isEmpty()) {
                known.put(pending.pop(), logarithm(node, at));
            }
        }
        return found(exponential);
    }

    Node negate(Node u, Span at) {
        Node negated = negated(u);
        return negated != null ? negated : builder.binary(Operation.MULTIPLY, builder.scalar(-1, at), u, at);
    }

    /** Returns v if the node is −v. */
    static @Nullable Node negated(Node node) {
        return node instanceof Node.Binary product
                        && product.operation() == Operation.MULTIPLY
                        && is(product.left(), -1)
                ? product.right()
                : null;
    }

    Node minus(Node a, Node b, Span at) {
        return is(a, 0) ? negate(b, at) : builder.binary(Operation.SUBTRACT, a, b, at);
    }

    private static boolean isLeaf(Node node) {
        return node instanceof Node.Unary unary
                && !(unary.function() instanceof Power || unary.function() == Elementary.SQRT);
    }

    private Node logarithm(Node node, Span at) {
        if (node instanceof Node.Unary unary) {
            return ofFunction(unary.function(), unary.operand(), at);
        }
        if (node instanceof Node.Binary binary) {
            return ofOperation(binary.operation(), found(binary.left()), found(binary.right()), at);
        }
        if (node instanceof Node.Gather gather) {
            return builder.gather(found(gather.operand()), gather.indices, gather.shape(), at);
        }
        if (node instanceof Node.Product product) {
            return ofProduct(product, at);
        }
        return node instanceof Node.Reduce sum
                ? builder.reduce(Reduction.LOGSUMEXP, found(sum.operand()), at)
                : builder.unary(Elementary.LOG, node, at);
    }

    private Node ofFunction(Curve function, Node u, Span at) {
        if (function == Elementary.EXP) {
            return u;
        }
        if (function == Elementary.COSH) {
            return builder.unary(Elementary.LOGCOSH, u, at);
        }
        if (function == Special.SIGMOID) {
            return negate(builder.unary(Elementary.SOFTPLUS, negate(u, at), at), at);
        }
        Power power = function instanceof Power own ? own : new Power(0.5);
        return builder.binary(Operation.MULTIPLY, builder.scalar(power.exponent(), power.error(), at), found(u), at);
    }

    private Node ofProduct(Node.Product product, Span at) {
        Node left = found(product.left());
        Node right = found(product.right());
        if (product.shape().isScalar()) {
            return builder.reduce(Reduction.LOGSUMEXP, builder.binary(Operation.ADD, left, right, at), at);
        }
        return IntStream.range(0, product.inner())
                .mapToObj(k -> builder.binary(
                        Operation.ADD,
                        picked(left, i -> product.leftIndex(i, k), product.shape(), at),
                        picked(right, i -> product.rightIndex(i, k), product.shape(), at),
                        at))
                .reduce((a, b) -> builder.binary(Operation.LOGADDEXP, a, b, at))
                .orElseThrow();
    }

    private Node picked(Node from, IntUnaryOperator index, Shape shape, Span at) {
        return builder.gather(from, IntStream.range(0, shape.size()).map(index).toArray(), shape, at);
    }

    private Node ofOperation(Operation operation, Node a, Node b, Span at) {
        if (operation == Operation.MULTIPLY) {
            return builder.binary(Operation.ADD, a, b, at);
        }
        if (operation == Operation.DIVIDE) {
            return minus(a, b, at);
        }
        return is(a, 0) || is(b, 0)
                ? builder.unary(Elementary.SOFTPLUS, is(a, 0) ? b : a, at)
                : builder.binary(Operation.LOGADDEXP, a, b, at);
    }

    private Node found(Node node) {
        return Objects.requireNonNull(known.get(node));
    }
}
