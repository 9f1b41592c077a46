package org.ipla.prox.internal.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Node.Operation;

/**
 * A constant plus constant multiples of terms, to which more can be added. Weights that cancel to within their rounding
 * become 0. The term stays, since it may still limit the domain.
 */
final class WeightedSum {
    /** Shared operands are expanded once for each use. Beyond so many nodes, the rest are left as terms. */
    private static final int MAX_EXPANDED = 10_000;
    /** As a share of the larger of two weights. They may come from a few operations each, such as n·(1/n). */
    private static final double ROUNDING = 16 * Vectors.EPSILON;

    private final GraphBuilder builder;
    private final Shape shape;
    private final boolean isTotal;
    private final Node one;
    private final Map<Node, double[]> weights = new LinkedHashMap<>();

    private record Part(Node node, double[] weights) {}

    private WeightedSum(GraphBuilder builder, Shape shape, boolean isTotal) {
        this.builder = builder;
        this.shape = shape;
        this.isTotal = isTotal;
        one = builder.scalar(1);
        weights.put(one, new double[shape.size()]);
    }

    /** Returns a scalar 0, to which each term will add all its weighted elements. */
    static WeightedSum total(GraphBuilder builder) {
        return new WeightedSum(builder, Shape.SCALAR, true);
    }

    /** Returns zeros of this shape, to which terms will be added element by element. */
    static WeightedSum elementwise(GraphBuilder builder, Shape shape) {
        return new WeightedSum(builder, shape, false);
    }

    static WeightedSum elementsOf(Node node, GraphBuilder builder) {
        return elementwise(builder, node.shape()).add(node, 1);
    }

    /** Returns zeros of the same kind. */
    WeightedSum empty() {
        return new WeightedSum(builder, shape, isTotal);
    }

    boolean isTotal() {
        return isTotal;
    }

    /** Returns the terms that have a weight other than 0. */
    List<Node> terms() {
        return weights.keySet().stream()
                .filter(term -> !term.equals(one) && !isZero(weightsOf(term)))
                .toList();
    }

    double[] weightsOf(Node term) {
        return weights.getOrDefault(term, new double[1]);
    }

    double[] constant() {
        return weightsOf(one);
    }

    /** Takes a term out, and returns its weights. */
    double[] remove(Node term) {
        double[] removed = weightsOf(term);
        weights.remove(term);
        return removed;
    }

    /** Adds a multiple of a node, which is taken apart as far as it is linear. One factor stands for all the elements. */
    WeightedSum add(Node node, double... factors) {
        Deque<Part> pending = new ArrayDeque<>(List.of(new Part(node, factors)));
        for (int count = 0; !pending.isEmpty(); count++) {
            Part part = pending.remove();
            double[] own = fitted(part);
            List<Part> operands = count < MAX_EXPANDED ? operands(part.node, own) : List.of();
            pending.addAll(operands);
            if (part.node.isConstant()) {
                collect(one, fitted(new Part(one, product(own, part.node.values()))));
            } else if (operands.isEmpty()) {
                collect(part.node, own);
            }
        }
        return this;
    }

    Node node() {
        Node sum = constant(constant(), shape);
        for (Map.Entry<Node, double[]> entry : weights.entrySet()) {
            Node term = entry.getKey();
            double[] own = entry.getValue();
            if (!term.equals(one)) {
                Node factor = Arrays.stream(own).allMatch(weight -> weight == own[0])
                        ? builder.scalar(own[0])
                        : constant(own, isTotal ? term.shape() : shape);
                Node part = builder.times(factor, term);
                sum = builder.plus(sum, isTotal ? builder.sum(part) : part);
            }
        }
        return sum;
    }

    /** Says if a node is linear, element by element, in its operands that vary. */
    static boolean isLinear(Node node) {
        return node.rule() instanceof Operation && Structure.isLinear(node);
    }

    /** Multiplies element by element. An array of one number goes with any other. */
    static double[] product(double[] a, double[] b) {
        return array(Math.max(a.length, b.length), i -> element(a, i) * element(b, i));
    }

    static double element(double[] array, int i) {
        return array[i * Step.stride(array)];
    }

    static double[] array(int length, IntToDoubleFunction elements) {
        return IntStream.range(0, length).mapToDouble(elements).toArray();
    }

    private static boolean isZero(double[] array) {
        return Arrays.stream(array).allMatch(weight -> weight == 0);
    }

    private Node constant(double[] values, Shape of) {
        builder.charge(values.length);
        return builder.constant(values, of);
    }

    /** In a total, a scalar that was spread over many elements gets all their weights. */
    private double[] fitted(Part part) {
        return isTotal && part.node.size() == 1
                ? new double[] {Arrays.stream(part.weights).sum()}
                : array(isTotal ? part.node.size() : shape.size(), i -> element(part.weights, i));
    }

    private List<Part> operands(Node node, double[] own) {
        boolean isSummed = isTotal && node.shape().isScalar() && !(node.rule() instanceof Node.Gather);
        if (!isLinear(node) && !(isSummed && Structure.isLinear(node))) {
            return List.of();
        }
        Map<Node, double[]> passed = new LinkedHashMap<>();
        for (int i = 0; i < own.length; i++) {
            int place = i;
            Structure.forEachTerm(node, i, (operand, element, factor, divisor) -> {
                double[] to =
                        passed.computeIfAbsent(operand, unused -> new double[isTotal ? operand.size() : own.length]);
                to[isTotal ? element : place] += own[place] * factor / divisor;
            });
        }
        return passed.entrySet().stream()
                .map(each -> new Part(each.getKey(), each.getValue()))
                .toList();
    }

    private void collect(Node term, double[] more) {
        weights.merge(
                term,
                more,
                (a, b) -> array(a.length, i -> Math.abs(a[i] + b[i]) <= ROUNDING * Math.abs(a[i]) ? 0 : a[i] + b[i]));
    }
}
