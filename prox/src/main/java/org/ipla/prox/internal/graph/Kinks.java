package org.ipla.prox.internal.graph;

import java.util.Optional;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Finds where abs, max, min, the norms and constraints keep V from being differentiable. */
public final class Kinks {
    private Kinks() {}

    /** Returns the first such node. A power above 1 smooths a kink at which the value is 0, as in max(0, u)^2. */
    public static Optional<Node> first(Node potential) {
        for (Node node : potential.postOrder()) {
            boolean smooths = node.rule() instanceof Power power && power.exponent() > 1;
            for (Node operand : node.operands()) {
                if (isKink(operand) && !(smooths && vanishesAtKink(operand))) {
                    return Optional.of(operand);
                }
            }
        }
        return Optional.of(potential).filter(Kinks::isKink);
    }

    public static boolean isKink(Node node) {
        return node.is(Elementary.ABS, Wall.AT_ZERO, Reduction.NORM2, Operation.MAX, Operation.MIN);
    }

    private static boolean vanishesAtKink(Node kink) {
        return kink.operands().size() == 1 || kink.operands().stream().anyMatch(each -> each.isExactly(0));
    }
}
