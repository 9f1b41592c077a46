package org.ipla.prox.internal.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** The functions that an expression may call, as nodes. */
final class Functions {
    private final GraphBuilder builder;
    private final StableForms forms;

    Functions(GraphBuilder builder, StableForms forms) {
        this.builder = builder;
        this.forms = forms;
    }

    Node call(String name, List<Node> arguments, Span at) {
        Node u = arguments.get(0);
        return switch (name) {
            case "sum" -> builder.reduce(Reduction.SUM, u, at);
            case "mean" ->
                builder.binary(
                        Operation.DIVIDE, builder.reduce(Reduction.SUM, u, at), builder.scalar(u.size(), at), at);
            case "length" -> builder.scalar(u.size(), at);
            case "rows" -> builder.scalar(u.shape().rows(), at);
            case "columns" -> builder.scalar(u.shape().columns(), at);
            case "diff" -> diff(u, at);
            case "logsumexp" -> builder.reduce(Reduction.LOGSUMEXP, u, at);
            case "lgamma" -> builder.unary(Special.LGAMMA, u, at);
            case "sigmoid" -> builder.unary(Special.SIGMOID, u, at);
            case "norm1" -> builder.reduce(Reduction.SUM, forms.call(Elementary.ABS, u, at), at);
            case "norm2" -> builder.reduce(Reduction.NORM2, u, at);
            case "max" -> builder.binary(Operation.MAX, u, arguments.get(1), at);
            case "min" -> builder.binary(Operation.MIN, u, arguments.get(1), at);
            case "huber" -> huber(u, arguments.get(1), at);
            default -> forms.call(Elementary.named(name).orElseThrow(), u, at);
        };
    }

    private Node diff(Node u, Span at) {
        if (u.shape().rank() != 1 || u.size() < 2) {
            throw at.error("diff takes a vector of at least 2, not " + u.shape());
        }
        Shape shape = Shape.vector(u.size() - 1);
        Node later = builder.gather(u, IntStream.range(1, u.size()).toArray(), shape, at);
        Node earlier = builder.gather(u, IntStream.range(0, shape.size()).toArray(), shape, at);
        return builder.binary(Operation.SUBTRACT, later, earlier, at);
    }

    private Node huber(Node u, Node threshold, Span at) {
        if (!(threshold instanceof Node.Constant t && t.shape().isScalar() && t.get(0) > 0)) {
            throw at.error("huber's threshold must be one number above 0, which does not depend on a parameter");
        }
        return builder.unary(new Huber(t.get(0)), u, at);
    }
}
