package org.ipla.prox.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;

/**
 * An array that is a function of the unconstrained point x. Nodes are immutable, and equal only if they are the same
 * object; {@link GraphBuilder} makes equal expressions one node. Every node but a {@link Constant} depends on x.
 */
public abstract sealed class Node {
    private final Shape shape;
    private final Span span;
    private final List<Node> operands;

    private Node(Shape shape, Span span, Node... operands) {
        this.shape = shape;
        this.span = span;
        this.operands = List.of(operands);
    }

    public final Shape shape() {
        return shape;
    }

    public final int size() {
        return shape.size();
    }

    /** Returns where the model first writes it. */
    public final Span span() {
        return span;
    }

    public final List<Node> operands() {
        return operands;
    }

    /** Returns the roots and all that they use, once each and after their operands. Graphs are deep, so it does not recurse. */
    public static List<Node> postOrder(List<Node> roots) {
        List<Node> order = new ArrayList<>();
        Set<Node> done = new HashSet<>();
        Deque<Node> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Node node = pending.element();
            if (!done.containsAll(node.operands)) {
                node.operands.stream().filter(each -> !done.contains(each)).forEach(pending::push);
            } else if (done.add(pending.pop())) {
                order.add(node);
            }
        }
        return Collections.unmodifiableList(order);
    }

    /** Finite numbers: a literal, data, or an expression in those, as computed in double precision. */
    public static final class Constant extends Node {
        final double[] values;

        /** Bounds how far a scalar is from what the text says, as 0.1 is. An array is taken as it is held. */
        final double error;

        Constant(double[] values, double error, Shape shape, Span span) {
            super(shape, span);
            this.values = values;
            this.error = error;
        }

        /** Returns an element. A scalar gives its value for any index. */
        public double get(int index) {
            return values[shape().isScalar() ? 0 : index];
        }
    }

    /** The coordinates of x from {@code offset} on, as many as the shape holds. */
    public static final class Coordinates extends Node {
        private final int offset;

        Coordinates(int offset, Shape shape, Span span) {
            super(shape, span);
            this.offset = offset;
        }

        public int offset() {
            return offset;
        }
    }

    /** A function of each element: an {@code Elementary}, a {@code Power}, a {@link Special}, a {@link Huber} or the {@link Wall}. */
    public static final class Unary extends Node {
        private final Curve function;

        Unary(Curve function, Node operand, Span span) {
            super(operand.shape, span, operand);
            this.function = function;
        }

        public Curve function() {
            return function;
        }

        public Node operand() {
            return operands().get(0);
        }
    }

    /** An operation on each pair of elements. The operands have the same shape, or one is a scalar. */
    public static final class Binary extends Node {
        private final Operation operation;

        Binary(Operation operation, Node left, Node right, Span span) {
            super(left.shape.isScalar() ? right.shape : left.shape, span, left, right);
            this.operation = operation;
        }

        public Operation operation() {
            return operation;
        }

        public Node left() {
            return operands().get(0);
        }

        public Node right() {
            return operands().get(1);
        }
    }

    /** The matrix product. A vector is a row on the left, and a column on the right. */
    public static final class Product extends Node {
        Product(Node left, Node right, Shape shape, Span span) {
            super(shape, span, left, right);
        }

        public Node left() {
            return operands().get(0);
        }

        public Node right() {
            return operands().get(1);
        }

        /** Returns the length of the sums. */
        public int inner() {
            return right().shape.rows();
        }

        /** Returns the left operand's element in term k of this element's sum. */
        public int leftIndex(int element, int k) {
            int rows = left().size() / inner();
            return element % rows + rows * k;
        }

        public int rightIndex(int element, int k) {
            return k + inner() * (element / (left().size() / inner()));
        }
    }

    /** Elements picked from the operand, which may repeat. */
    public static final class Gather extends Node {
        final int[] indices;

        Gather(Node operand, int[] indices, Shape shape, Span span) {
            super(shape, span, operand);
            this.indices = indices;
        }

        public Node operand() {
            return operands().get(0);
        }

        /** Returns which of the operand's elements this one is, both counted from 0. */
        public int index(int element) {
            return indices[element];
        }
    }

    /** A scalar made of all the operand's elements. */
    public static final class Reduce extends Node {
        private final Reduction reduction;

        Reduce(Reduction reduction, Node operand, Span span) {
            super(Shape.SCALAR, span, operand);
            this.reduction = reduction;
        }

        public Reduction reduction() {
            return reduction;
        }

        public Node operand() {
            return operands().get(0);
        }
    }

    /**
     * lgamma(t + c) − lgamma(t), the logarithm of a rising factorial, for constants c ≥ 0 of the node's shape. Only
     * {@link Cancellation} makes one, so it is in no {@link Graph}.
     */
    static final class Rising extends Node {
        Rising(Node base, Node steps, Span span) {
            super(steps.shape, span, base, steps);
        }
    }

    /** What a {@link Binary} computes. */
    public enum Operation {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        /** Only where the exponent is not one constant. */
        POWER,
        MAX,
        MIN,
        /** log(exp a + exp b). */
        LOGADDEXP;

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
            };
        }
    }

    /** What a {@link Reduce} computes. */
    public enum Reduction {
        SUM,
        LOGSUMEXP,
        NORM2
    }
}
