package org.ipla.prox.internal.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Node.Operation;

/**
 * A constant plus constant multiples of terms, to which more can be added. Weights that cancel to within their rounding
 * become 0. The term stays, since it may still limit the domain.
 */
public final class WeightedSum {
    /** As a share of the larger of two weights. They may come from a few operations each, such as n·(1/n). */
    private static final double ROUNDING = 16 * Vectors.EPSILON;

    private final GraphBuilder builder;
    private final Shape shape;
    private final Kind kind;
    private final Node one;
    private final Map<Node, double[]> weights = new LinkedHashMap<>();

    /** How far what is added is taken apart. */
    enum Kind {
        /** Through the operations on each element. The sum is an array, and each term has its weights. */
        ELEMENTWISE,
        /** Through sums and inner products too. The sum is a scalar, and each term has a weight for each of its own elements. */
        TOTAL,
        /** As a total, through every linear node. No weight is rounded to 0, since its sign may decide a split. */
        COMPLETE
    }

    WeightedSum(GraphBuilder builder, Shape shape, Kind kind) {
        this.builder = builder;
        this.shape = shape;
        this.kind = kind;
        one = builder.scalar(1);
        weights.put(one, new double[shape.size()]);
    }

    /** Takes a scalar apart into parameters and nodes that are not linear. */
    public static WeightedSum of(Node scalar, GraphBuilder builder) {
        return new WeightedSum(builder, Shape.SCALAR, Kind.COMPLETE).add(scalar, 1);
    }

    static WeightedSum elementsOf(Node node, GraphBuilder builder) {
        return new WeightedSum(builder, node.shape(), Kind.ELEMENTWISE).add(node, 1);
    }

    /** Returns the same combination of other terms, as it was written. A term that also stands inside another stays there. */
    public static Node replace(Node root, UnaryOperator<Node> replacement, GraphBuilder builder) {
        List<Node> nodes = Node.postOrder(List.of(root), node -> !node.isLinear());
        Map<Node, Node> made = new HashMap<>();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            made.put(node, (node.isLinear() || node.isConstant()) ? node : replacement.apply(node));
        }
        for (Node node : nodes) {
            List<Node> operands = node.operands().stream().map(made::get).toList();
            if (node.isLinear() && !operands.equals(node.operands())) {
                made.put(node, builder.copy(node, operands));
            }
        }
        return Objects.requireNonNull(made.get(root));
    }

    /** Returns zeros of the same kind. */
    WeightedSum empty() {
        return new WeightedSum(builder, shape, kind);
    }

    boolean isTotal() {
        return kind != Kind.ELEMENTWISE;
    }

    /** Returns the terms that have a weight other than 0. */
    List<Node> terms() {
        return neededTerms().stream().filter(this::hasWeight).toList();
    }

    /** Returns those, and the others that may limit the domain. */
    List<Node> neededTerms() {
        return weights.keySet().stream()
                .filter(term -> term.mayBeUndefined() || hasWeight(term))
                .toList();
    }

    private boolean hasWeight(Node term) {
        return !term.equals(one) && Arrays.stream(weightsOf(term)).anyMatch(weight -> weight != 0);
    }

    public double[] weightsOf(Node term) {
        return weights.getOrDefault(term, new double[1]);
    }

    double[] constant() {
        return weightsOf(one);
    }

    /** Takes a term out, and returns its weights. */
    double[] remove(Node term) {
        return Objects.requireNonNullElse(weights.remove(term), new double[1]);
    }

    /** Adds a multiple of a node, by passing its weights down. One factor stands for all the elements. */
    WeightedSum add(Node root, double... factors) {
        List<Node> nodes = Node.postOrder(List.of(root), node -> !expands(node));
        Map<Node, double[]> pending = new HashMap<>(Map.of(root, fitted(root, factors)));
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            double[] own = pending.remove(node);
            if (own != null && node.isConstant()) {
                collect(weights, one, fitted(one, product(own, node.values())));
            } else if (own != null && expands(node)) {
                passed(node, own).forEach((operand, more) -> collect(pending, operand, more));
            } else if (own != null) {
                collect(weights, node, own);
            }
        }
        return this;
    }

    Node node() {
        Node sum = builder.scalar(0);
        for (Node term : weights.keySet()) {
            double[] own = weightsOf(term);
            boolean areAlike = !term.equals(one) && Arrays.stream(own).allMatch(weight -> weight == own[0]);
            builder.charge(areAlike ? 0 : own.length);
            Node factor = areAlike ? builder.scalar(own[0]) : builder.constant(own, isTotal() ? term.shape() : shape);
            Node part = builder.times(factor, term);
            sum = builder.plus(sum, isTotal() ? builder.sum(part) : part);
        }
        return sum;
    }

    /** Says if a node is linear, element by element, in its operands that vary. */
    static boolean isElementwise(Node node) {
        return node.rule() instanceof Operation && node.isLinear();
    }

    /** Multiplies element by element. An array of one number goes with any other. */
    static double[] product(double[] a, double[] b) {
        return Vectors.of(Math.max(a.length, b.length), i -> element(a, i) * element(b, i));
    }

    static double element(double[] array, int i) {
        return array[i * Step.stride(array)];
    }

    private boolean expands(Node node) {
        boolean isSummed = kind == Kind.TOTAL && node.shape().isScalar() && !(node.rule() instanceof Node.Gather);
        return (isSummed || kind == Kind.COMPLETE) ? node.isLinear() : isElementwise(node);
    }

    /** In a total, a scalar that was spread over many elements gets all their weights. */
    private double[] fitted(Node node, double[] factors) {
        return isTotal() && node.size() == 1
                ? new double[] {Arrays.stream(factors).sum()}
                : Vectors.of(isTotal() ? node.size() : shape.size(), i -> element(factors, i));
    }

    private Map<Node, double[]> passed(Node node, double[] own) {
        Map<Node, double[]> passed = new HashMap<>();
        for (int i = 0; i < own.length; i++) {
            int place = i;
            node.forEachTerm(i, (operand, element, factor, divisor) -> {
                double[] to =
                        passed.computeIfAbsent(operand, unused -> new double[isTotal() ? operand.size() : own.length]);
                to[isTotal() ? element : place] += own[place] * factor / divisor;
            });
        }
        return passed;
    }

    private void collect(Map<Node, double[]> sums, Node term, double[] more) {
        double share = kind == Kind.COMPLETE ? 0 : ROUNDING;
        DoubleBinaryOperator sum = (a, b) -> Math.abs(a + b) <= share * Math.abs(a) ? 0 : a + b;
        sums.merge(term, more, (a, b) -> Vectors.of(a.length, i -> sum.applyAsDouble(a[i], b[i])));
    }
}
