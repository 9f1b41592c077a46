package org.ipla.prox.internal.proof;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
            boolean isConvex = affine || (keeps && convex) || (flips && concave);
            boolean isConcave = affine || (keeps && concave) || (flips && convex);
            return new Facts(range.times(factor), affine, isConvex, isConcave, "");
        }

        Facts negate() {
            return times(Interval.of(-1));
        }

        Facts plus(Facts u) {
            return new Facts(range.plus(u.range), affine && u.affine, convex && u.convex, concave && u.concave, "");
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
        return root.postOrder().stream()
                .filter(node -> !of(node).rule.isEmpty())
                .limit(Text.MAX_STEPS + 1)
                .map(node -> Text.of(node) + (of(node).convex ? " is convex: " : " is concave: ") + of(node).rule + ".")
                .toList();
    }

    private Facts of(Node node) {
        return Objects.requireNonNull(facts.get(node));
    }

    private Facts examined(Node node) {
        if (node.isConstant()) {
            DoubleSummaryStatistics all =
                    node.shape().indices().mapToDouble(node::get).summaryStatistics();
            return new Facts(new Interval(all.getMin(), all.getMax()), true, true, true, "");
        }
        if (node.isCoordinates()) {
            return AFFINE;
        }
        Facts u = of(node.left());
        if (node.rule() instanceof Curve f) {
            return composed(f, u);
        }
        if (node.rule() instanceof Node.Operation operation) {
            return binary(node, operation, u, of(node.right()));
        }
        if (node.is(Node.Reduction.NORM2)) {
            String of = u.affine ? "an affine function" : "functions whose absolute values are convex";
            return convexIf(composed(Elementary.ABS, u).convex, Interval.NON_NEGATIVE)
                    .because("a norm of " + of);
        }
        if (node.rule() instanceof Node.Reduction) {
            return node.isLinear() ? u.times(Interval.of(node.left().size())) : logSumExp(u);
        }
        return node.is(Node.Matrix.PRODUCT) ? product(node).times(Interval.of(node.inner())) : u.because("");
    }

    private Facts binary(Node node, Node.Operation operation, Facts a, Facts b) {
        return switch (operation) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.plus(b.negate());
            case MULTIPLY -> product(node);
            case DIVIDE -> {
                if (node.right().isConstant()) {
                    yield a.times(b.range.reciprocal());
                }
                Facts inverse = composed(Power.INVERSE, b);
                yield node.left().isConstant() ? inverse.times(a.range).because(inverse.rule) : UNKNOWN;
            }
            case POWER, RISING -> UNKNOWN;
            case MAX -> maximum(a, b).because("a maximum of convex functions");
            case MIN -> maximum(a.negate(), b.negate()).negate().because("a minimum of concave functions");
            case LOGADDEXP -> logSumExp(maximum(a, b));
        };
    }

    private Facts product(Node node) {
        Facts a = of(node.left());
        Facts b = of(node.right());
        return node.left().isConstant() ? b.times(a.range) : node.right().isConstant() ? a.times(b.range) : UNKNOWN;
    }

    private static Facts convexIf(boolean convex, Interval range) {
        return new Facts(range, false, convex, false, "");
    }

    private static Facts maximum(Facts a, Facts b) {
        Interval range = new Interval(Math.max(a.range.low(), b.range.low()), Math.max(a.range.high(), b.range.high()));
        return convexIf(a.convex && b.convex, range);
    }

    private static Facts logSumExp(Facts u) {
        Interval range = new Interval(u.range.low(), Interval.INFINITY);
        return convexIf(u.convex, range).because("a log-sum-exp of convex functions");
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
