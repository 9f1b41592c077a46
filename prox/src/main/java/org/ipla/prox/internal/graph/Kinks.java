package org.ipla.prox.internal.graph;

import java.util.Optional;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Finds where abs, max, min, the norms and constraints keep V from being differentiable. */
public final class Kinks {
    private Kinks() {}

    /** Returns the first such node. A power above 1 smooths a kink at which the value is 0, as in max(0, u)^2. */
    public static Optional<Node> first(Graph graph) {
        for (Node node : graph.nodes()) {
            boolean smooths =
                    node instanceof Node.Unary unary && unary.function() instanceof Power power && power.exponent() > 1;
            for (Node operand : node.operands()) {
                if (isKink(operand) && !(smooths && vanishesAtKink(operand))) {
                    return Optional.of(operand);
                }
            }
        }
        return Optional.of(graph.potential()).filter(Kinks::isKink);
    }

    public static boolean isKink(Node node) {
        return (node instanceof Node.Unary unary
                        && (unary.function() == Elementary.ABS || unary.function() == Wall.AT_ZERO))
                || (node instanceof Node.Reduce reduce && reduce.reduction() == Reduction.NORM2)
                || (node instanceof Node.Binary binary
                        && (binary.operation() == Operation.MAX || binary.operation() == Operation.MIN));
    }

    private static boolean vanishesAtKink(Node kink) {
        return !(kink instanceof Node.Binary) || kink.operands().stream().anyMatch(each -> GraphBuilder.is(each, 0));
    }
}
