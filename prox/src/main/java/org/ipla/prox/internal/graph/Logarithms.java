package org.ipla.prox.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Takes the logarithm of an {@link GraphBuilder#isExponential exponential} apart, so that nothing in it overflows. */
final class Logarithms {
    private final GraphBuilder builder;
    private final Map<Node, Node> known = new HashMap<>();

    Logarithms(GraphBuilder builder) {
        this.builder = builder;
    }

    Node of(Node exponential) {
        Predicate<Node> isLeaf =
                node -> known.containsKey(node) || node.is(Elementary.EXP, Elementary.COSH, Special.SIGMOID);
        for (Node node : Node.postOrder(List.of(exponential), isLeaf)) {
            known.computeIfAbsent(node, this::logarithm);
        }
        return found(exponential);
    }

    private Node logarithm(Node node) {
        if (node.isConstant()) {
            return builder.unary(Elementary.LOG, node);
        }
        if (node.rule() instanceof Curve function) {
            return ofFunction(function, node.left());
        }
        Node first = found(node.left());
        if (node.rule() instanceof Node.Gather gather) {
            return builder.gather(first, IntStream.of(gather.indices().array()), node.shape());
        }
        if (node.is(Reduction.SUM)) {
            return builder.reduce(Reduction.LOGSUMEXP, first);
        }
        return node.rule() instanceof Operation operation
                ? ofOperation(operation, first, found(node.right()))
                : ofProduct(node, first, found(node.right()));
    }

    private Node ofFunction(Curve function, Node u) {
        if (function == Elementary.EXP) {
            return u;
        }
        if (function == Elementary.COSH) {
            return builder.unary(Elementary.LOGCOSH, u);
        }
        if (function == Special.SIGMOID) {
            return builder.negate(builder.unary(Elementary.SOFTPLUS, builder.negate(u)));
        }
        Power power = function instanceof Power own ? own : new Power(0.5);
        return builder.times(builder.scalar(power.exponent(), power.error()), found(u));
    }

    private Node ofProduct(Node product, Node left, Node right) {
        Shape shape = product.shape();
        if (shape.isScalar()) {
            return builder.reduce(Reduction.LOGSUMEXP, builder.plus(left, right));
        }
        return IntStream.range(0, product.inner())
                .mapToObj(k -> builder.plus(
                        builder.gather(left, shape.indices().map(i -> product.leftIndex(i, k)), shape),
                        builder.gather(right, shape.indices().map(i -> product.rightIndex(i, k)), shape)))
                .reduce((a, b) -> builder.binary(Operation.LOGADDEXP, a, b))
                .orElseThrow();
    }

    private Node ofOperation(Operation operation, Node a, Node b) {
        if (operation != Operation.ADD) {
            return operation == Operation.MULTIPLY ? builder.plus(a, b) : builder.minus(a, b);
        }
        return a.isExactly(0) || b.isExactly(0)
                ? builder.unary(Elementary.SOFTPLUS, a.isExactly(0) ? b : a)
                : builder.binary(Operation.LOGADDEXP, a, b);
    }

    private Node found(Node node) {
        return Objects.requireNonNull(known.get(node));
    }
}
