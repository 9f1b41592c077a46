package org.ipla.prox.internal.graph;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Rule;
import org.ipla.prox.internal.formula.Span;
import org.jspecify.annotations.Nullable;

/**
 * An array that is a function of the unconstrained point x. Nodes are immutable, and equal only if they are the same
 * object; {@link GraphBuilder} makes equal expressions one node. Every node but a {@link Constant} depends on x.
 *
 * @param rule a {@link Curve}, which is applied to each element, or one of the types below
 * @param span where the model first writes it
 */
public record Node(Rule rule, Shape shape, Span span, List<Node> operands) {
    public int size() {
        return shape.size();
    }

    /** Returns the first operand, or the only one. */
    public Node left() {
        return operands.get(0);
    }

    public Node right() {
        return operands.get(1);
    }

    /** Says if its rule is one of these. */
    public boolean is(Rule... rules) {
        return Arrays.asList(rules).contains(rule);
    }

    public boolean isConstant() {
        return rule instanceof Constant;
    }

    /** Says if it is this scalar, with no error. */
    boolean isExactly(double value) {
        return rule instanceof Constant constant && shape.isScalar() && get(0) == value && constant.error == 0;
    }

    /** Returns an element of a constant. A scalar gives its value for any index. */
    public double get(int index) {
        return values()[shape.isScalar() ? 0 : index];
    }

    /** Returns a constant's own array. */
    double[] values() {
        return ((Constant) rule).values.array();
    }

    /** Returns the length of the sums in a matrix product, and 1 for any other node. */
    public int inner() {
        return rule == Matrix.PRODUCT ? right().shape.rows() : 1;
    }

    /** Returns the left operand's element in term k of this element of a matrix product. */
    int leftIndex(int element, int k) {
        int rows = left().size() / inner();
        return element % rows + rows * k;
    }

    int rightIndex(int element, int k) {
        return k + inner() * (element / (left().size() / inner()));
    }

    /** Returns this node and all that it uses, once each and after their operands. */
    public List<Node> postOrder() {
        return postOrder(List.of(this), node -> false);
    }

    /** Does not look below the nodes that count as leaves. Graphs are deep, so it does not recurse. */
    public static List<Node> postOrder(List<Node> roots, Predicate<Node> isLeaf) {
        Set<Node> done = new LinkedHashSet<>();
        Deque<Node> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Node node = pending.element();
            if (done.containsAll(node.operands) || isLeaf.test(node)) {
                done.add(pending.pop());
            } else {
                node.operands.stream().filter(each -> !done.contains(each)).forEach(pending::push);
            }
        }
        return List.copyOf(done);
    }

    /** Makes a result for each of the nodes, in their order, from the results for its operands. */
    public static <T> Map<Node, T> fold(List<Node> nodes, BiFunction<Node, List<T>, T> result) {
        Map<Node, T> results = new LinkedHashMap<>();
        for (Node node : nodes) {
            results.put(
                    node,
                    result.apply(node, node.operands.stream().map(results::get).toList()));
        }
        return results;
    }

    /** Returns the result for this node. */
    public <T> T fold(BiFunction<Node, List<T>, T> result) {
        return Objects.requireNonNull(fold(postOrder(), result).get(this));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    /**
     * Finite numbers: a literal, data, or an expression in those, as computed in double precision.
     *
     * @param values a buffer, which compares its array by the contents
     * @param error bounds how far a scalar is from what the text says, as 0.1 is. An array is taken as it is held.
     */
    record Constant(DoubleBuffer values, double error) implements Rule {}

    /** The coordinates of x from {@code offset} on, as many as the shape holds. */
    public record Coordinates(int offset) implements Rule {}

    /** Elements picked from the operand, which may repeat. They are counted from 0. */
    public record Gather(IntBuffer indices) implements Rule {}

    /** The matrix product. A vector is a row on the left, and a column on the right. */
    public enum Matrix implements Rule {
        PRODUCT
    }

    /** An operation on each pair of elements. The operands have the same shape, or one is a scalar. */
    public enum Operation implements Rule {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        /** Only where the exponent is not one constant. */
        POWER,
        MAX,
        MIN,
        /** log(exp a + exp b). */
        LOGADDEXP,
        /** See {@link Special#rising}. Only {@link Cancellation} makes one, so it is in no {@link Graph}. */
        RISING;

        double apply(double left, double right) {
            return switch (this) {
                case ADD -> left + right;
                case SUBTRACT -> left - right;
                case MULTIPLY -> left * right;
                case DIVIDE -> left / right;
                case POWER -> Math.pow(left, right);
                case MAX -> Math.max(left, right);
                case MIN -> Math.min(left, right);
                case LOGADDEXP ->
                    Math.max(left, right) + Elementary.SOFTPLUS.value(left == right ? 0 : -Math.abs(left - right));
                case RISING -> Special.rising(0, left, right);
            };
        }
    }

    /** A scalar made of all the operand's elements. */
    public enum Reduction implements Rule {
        SUM,
        LOGSUMEXP,
        NORM2
    }
}
