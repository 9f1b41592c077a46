package org.ipla.prox.internal.proof;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Power;

/**
 * Finds the nodes of a model that are convex or concave in every element, by the rules of disciplined convex
 * programming. Such a node also has a convex domain. It reads each constant once, so no model is too large for it.
 */
public final class Composition {
    private static final Facts UNKNOWN = new Facts(Interval.LINE, false, false, false, "");
    private static final Facts AFFINE = new Facts(Interval.LINE, true, true, true, "");

    private final Map<Node, Facts> facts = new HashMap<>();

    /** {@code rule} is why a node that is not linear in its operands has its curvature. */
    private record Facts(Interval range, boolean affine, boolean convex, boolean concave, String rule) {
        Facts times(Interval factor) {
            boolean keeps = factor.low() >= 0;
            boolean flips = factor.high() <= 0;
            return new Facts(
                    range.times(factor),
                    affine,
                    affine || (keeps && convex) || (flips && concave),
                    affine || (keeps && concave) || (flips && convex),
                    "");
        }

        Facts negate() {
            return times(Interval.of(-1));
        }

        Facts plus(Facts other) {
            return new Facts(
                    range.plus(other.range),
                    affine && other.affine,
                    convex && other.convex,
                    concave && other.concave,
                    "");
        }

        Facts because(String reason) {
            return new Facts(range, affine, convex, concave, reason);
        }
    }

    /** Examines the nodes, which come after their operands. */
    public Composition(List<Node> nodes) {
        for (Node node : nodes) {
            try {
                facts.put(node, examined(node));
            } catch (Undecidable noRule) {
                facts.put(node, UNKNOWN);
            }
        }
    }

    /** Says if it is affine in x, and defined everywhere. A constant is. */
    public boolean isAffine(Node node) {
        return of(node).affine;
    }

    public boolean isConvex(Node node) {
        return of(node).convex;
    }

    public boolean isConcave(Node node) {
        return of(node).concave;
    }

    /** Returns a sentence for each rule, other than a sum or a weight, that the node's curvature rests on. */
    List<String> derivation(Node root) {
        return Node.postOrder(List.of(root)).stream()
                .filter(node -> !of(node).rule.isEmpty())
                .limit(Text.MAX_STEPS + 1)
                .map(node -> Text.of(node) + (of(node).convex ? " is convex: " : " is concave: ") + of(node).rule + ".")
                .toList();
    }

    private Facts of(Node node) {
        return Objects.requireNonNull(facts.get(node));
    }

    private Facts examined(Node node) {
        if (node instanceof Node.Constant constant) {
            DoubleSummaryStatistics all =
                    IntStream.range(0, node.size()).mapToDouble(constant::get).summaryStatistics();
            return new Facts(new Interval(all.getMin(), all.getMax()), true, true, true, "");
        }
        if (node instanceof Node.Unary unary) {
            return composed(unary.function(), of(unary.operand()));
        }
        if (node instanceof Node.Binary binary) {
            return binary(binary);
        }
        if (node instanceof Node.Product product) {
            return product(product.left(), product.right()).times(Interval.of(product.inner()));
        }
        if (node instanceof Node.Gather gather) {
            return of(gather.operand()).because("");
        }
        return node instanceof Node.Reduce reduce ? reduced(reduce) : AFFINE;
    }

    private Facts binary(Node.Binary node) {
        Facts a = of(node.left());
        Facts b = of(node.right());
        return switch (node.operation()) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.plus(b.negate());
            case MULTIPLY -> product(node.left(), node.right());
            case DIVIDE -> {
                if (node.right() instanceof Node.Constant) {
                    yield a.times(b.range.reciprocal());
                }
                Facts inverse = composed(new Power(-1), b);
                yield node.left() instanceof Node.Constant
                        ? inverse.times(a.range).because(inverse.rule)
                        : UNKNOWN;
            }
            case POWER -> UNKNOWN;
            case MAX -> maximum(a, b).because("a maximum of convex functions");
            case MIN -> maximum(a.negate(), b.negate()).negate().because("a minimum of concave functions");
            case LOGADDEXP -> logSumExp(maximum(a, b));
        };
    }

    private Facts product(Node left, Node right) {
        if (left instanceof Node.Constant) {
            return of(right).times(of(left).range);
        }
        return right instanceof Node.Constant ? of(left).times(of(right).range) : UNKNOWN;
    }

    private Facts reduced(Node.Reduce node) {
        Facts u = of(node.operand());
        return switch (node.reduction()) {
            case SUM -> u.times(Interval.of(node.operand().size()));
            case LOGSUMEXP -> logSumExp(u);
            case NORM2 ->
                new Facts(
                        Interval.NON_NEGATIVE,
                        false,
                        composed(Elementary.ABS, u).convex,
                        false,
                        u.affine
                                ? "a norm of an affine function"
                                : "a norm of functions whose absolute values are convex");
        };
    }

    private static Facts maximum(Facts a, Facts b) {
        Interval range = new Interval(Math.max(a.range.low(), b.range.low()), Math.max(a.range.high(), b.range.high()));
        return new Facts(range, false, a.convex && b.convex, false, "");
    }

    private static Facts logSumExp(Facts u) {
        return new Facts(
                new Interval(u.range.low(), Interval.INFINITY),
                false,
                u.convex,
                false,
                "a log-sum-exp of convex functions");
    }

    private static Facts composed(Curve f, Facts u) {
        Interval domain = Jet.domain(f, u.range);
        boolean cutBelow = u.range.low() < domain.low();
        boolean cutAbove = u.range.high() > domain.high();
        // Beyond a pole the function goes on, whereas beyond a wall V is +∞.
        boolean hasPole = cutBelow && !f.excludes(domain.low() - 1);
        if (hasPole || (cutBelow && !u.concave) || (cutAbove && !u.convex)) {
            return UNKNOWN;
        }
        Interval reached = u.range.within(domain);
        Jet outer = Jet.of(f, reached);
        // At an end of the range, the slope of abs on the other side does not count.
        boolean rises = outer.slope().low() >= 0 || (f == Elementary.ABS && reached.low() >= 0);
        boolean falls = outer.slope().high() <= 0 || (f == Elementary.ABS && reached.high() <= 0);
        boolean convex = outer.curvature().low() >= 0 && (u.affine || (rises && u.convex) || (falls && u.concave));
        boolean concave = outer.curvature().high() <= 0 && (u.affine || (rises && u.concave) || (falls && u.convex));
        String shape = convex ? "convex" : "concave";
        String rule = u.affine
                ? "a " + shape + " function of an affine one"
                : "a " + shape + (rises ? ", increasing" : ", decreasing") + " function of a "
                        + (convex == rises ? "convex" : "concave") + " one";
        return new Facts(outer.value(), false, convex, concave, rule);
    }
}
