package org.ipla.prox.internal.graph;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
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
 * @param mayBeUndefined whether it has a part such as a logarithm, which limits V's domain even with a weight of 0
 */
public record Node(Rule rule, Shape shape, Span span, List<Node> operands, boolean mayBeUndefined) {
    Node(Rule rule, Shape shape, Span span, List<Node> operands) {
        this(rule, shape, span, operands, hasEdge(rule) || operands.stream().anyMatch(Node::mayBeUndefined));
    }

    private static boolean hasEdge(Rule rule) {
        return rule instanceof Curve f ? f.excludes(f.edge() - 1) || f.excludes(f.edge() + 1) : rule == Operation.POWER;
    }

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
        for (Rule each : rules) {
            if (each == rule || (each instanceof Power && each.equals(rule))) {
                return true;
            }
        }
        return false;
    }

    public boolean isConstant() {
        return rule instanceof Constant;
    }

    public boolean isCoordinates() {
        return rule instanceof Coordinates;
    }

    /** Returns the place in x of the first of these coordinates. */
    public int offset() {
        return ((Coordinates) rule).offset;
    }

    /** Says if V may fail to be differentiable here. */
    public boolean isKink() {
        return is(Elementary.ABS, Special.WALL, Reduction.NORM2, Operation.MAX, Operation.MIN);
    }

    /** Says if it is this scalar, with no error. */
    boolean isExactly(double value) {
        return rule instanceof Constant constant && shape.isScalar() && get(0) == value && constant.error == 0;
    }

    /** Returns an element of a constant. A scalar gives its value for any index. */
    public double get(int index) {
        return values()[within(index)];
    }

    /** Returns the element that goes with this one of any shape. */
    public int within(int index) {
        return shape.isScalar() ? 0 : index;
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

    /** Says if each element is a linear combination of the operands' elements, with constant factors. */
    public boolean isLinear() {
        if (is(Operation.MULTIPLY, Operation.DIVIDE, Matrix.PRODUCT)) {
            return right().isConstant() || (left().isConstant() && rule != Operation.DIVIDE);
        }
        return is(Operation.ADD, Operation.SUBTRACT, Reduction.SUM) || rule instanceof Gather;
    }

    /**
     * Passes the operands' elements from which one element is computed. Every analysis of a graph reads them from here.
     * Those of a linear node add up to it, and a factor may be 0. Any other's factors are 1, and a product's come in pairs.
     */
    public void forEachTerm(int i, TermSink sink) {
        if (rule instanceof Gather gather) {
            sink.accept(left(), gather.indices.get(i), 1, 1);
        } else if (rule instanceof Reduction) {
            left().shape.indices().forEach(k -> sink.accept(left(), k, 1, 1));
        } else if (rule == Matrix.PRODUCT) {
            for (int k = 0; k < inner(); k++) {
                passProduct(leftIndex(i, k), rightIndex(i, k), sink);
            }
        } else if (rule == Operation.MULTIPLY) {
            passProduct(left().within(i), right().within(i), sink);
        } else if (rule == Operation.DIVIDE && right().isConstant()) {
            sink.accept(left(), left().within(i), 1, right().get(i));
        } else {
            for (int k = 0; k < operands.size(); k++) {
                sink.accept(
                        operands.get(k), operands.get(k).within(i), k == 1 && rule == Operation.SUBTRACT ? -1 : 1, 1);
            }
        }
    }

    /** Passes the elements on which one depends. A factor of 0 in the data removes its term, but not that term's domain. */
    void forEachInput(int i, boolean withDomains, ObjIntConsumer<Node> sink) {
        forEachTerm(i, (operand, element, factor, divisor) -> {
            if (factor != 0 || (withDomains && operand.mayBeUndefined)) {
                sink.accept(operand, element);
            }
        });
    }

    /** Returns the elements of each node on which this scalar depends. */
    Map<Node, BitSet> inputs(boolean withDomains) {
        List<Node> nodes = postOrder();
        Map<Node, BitSet> used = fold(nodes, (node, below) -> new BitSet());
        ObjIntConsumer<Node> use =
                (input, j) -> Objects.requireNonNull(used.get(input)).set(j);
        use.accept(this, 0);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            Objects.requireNonNull(used.get(node)).stream().forEach(k -> node.forEachInput(k, withDomains, use));
        }
        return used;
    }

    private void passProduct(int i, int j, TermSink sink) {
        if (!left().isConstant()) {
            sink.accept(left(), i, right().isConstant() ? right().get(j) : 1, 1);
        }
        if (!right().isConstant()) {
            sink.accept(right(), j, left().isConstant() ? left().get(i) : 1, 1);
        }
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
            List<T> below = node.operands.stream().map(results::get).toList();
            results.put(node, result.apply(node, below));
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

    /** Takes the term element·factor/divisor. The quotient is left to it, so that it can be rounded as it needs. */
    public interface TermSink {
        void accept(Node operand, int element, double factor, double divisor);
    }

    /**
     * Finite numbers: a literal, data, or an expression in those, as computed in double precision.
     *
     * @param values a buffer, which compares its array by the contents
     * @param error bounds how far a scalar is from what the text says, as 0.1 is. An array is taken as it is held.
     */
    record Constant(DoubleBuffer values, double error) implements Rule {}

    /** The coordinates of x from {@code offset} on, as many as the shape holds. */
    record Coordinates(int offset) implements Rule {}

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

        /** An exponent that varies needs a base of at least 0. */
        double apply(double left, boolean leftVaries, double right, boolean rightVaries) {
            return switch (this) {
                case ADD -> left + right;
                case SUBTRACT -> left - right;
                case MULTIPLY -> product(left, right, leftVaries && rightVaries);
                case DIVIDE -> left / right;
                case POWER -> left < 0 && rightVaries ? Double.NaN : Math.pow(left, right);
                case MAX -> Math.max(left, right);
                case MIN -> Math.min(left, right);
                case LOGADDEXP ->
                    Math.max(left, right) + Elementary.SOFTPLUS.value(left == right ? 0 : -Math.abs(left - right));
                case RISING -> Special.rising(0, left, right);
            };
        }

        /** A constant 0 removes its term, as in y·log(μ) at y = μ = 0. A zero that may be an underflow does not. */
        static double product(double left, double right, boolean bothVary) {
            double product = left * right;
            return Double.isNaN(product) && !(bothVary || Double.isNaN(left) || Double.isNaN(right)) ? 0 : product;
        }
    }

    /** A scalar made of all the operand's elements. */
    public enum Reduction implements Rule {
        SUM,
        LOGSUMEXP,
        NORM2
    }
}
