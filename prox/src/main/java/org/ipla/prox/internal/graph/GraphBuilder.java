package org.ipla.prox.internal.graph;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Makes nodes: it checks their shapes, folds constants, and returns the same node for the same expression. */
public final class GraphBuilder {
    private final Budget budget = new Budget();
    // A buffer in a key compares its array by the contents.
    private final Map<List<Object>, Node> known = new HashMap<>();
    private final Set<Node> exponentials = new HashSet<>();

    public Budget budget() {
        return budget;
    }

    public Node scalar(double value, Span at) {
        return scalar(value, 0, at);
    }

    Node scalar(double value, double error, Span at) {
        return constant(new double[] {value}, error, Shape.SCALAR, at);
    }

    public Node zeros(Shape shape, Span at) {
        budget.charge(shape.size(), false, at);
        return constant(new double[shape.size()], shape, at);
    }

    /** Takes over an array, for which the caller has charged the budget. */
    public Node constant(double[] values, Shape shape, Span at) {
        return constant(values, 0, shape, at);
    }

    private Node constant(double[] values, double error, Shape shape, Span at) {
        int bad = Vectors.firstNonFinite(values);
        if (bad >= 0) {
            throw at.error(shape.describe(bad, at.quoted()) + " is "
                    + (Double.isNaN(values[bad]) ? "missing or undefined" : "infinite"));
        }
        return known.computeIfAbsent(
                List.of(shape, error, DoubleBuffer.wrap(values)),
                key -> noted(new Node.Constant(values, error, shape, at)));
    }

    public Node coordinates(int offset, Shape shape, Span at) {
        return shared(new Node.Coordinates(offset, shape, at), offset);
    }

    public Node unary(Curve function, Node operand, Span at) {
        return shared(new Node.Unary(function, operand, at), function);
    }

    public Node binary(Operation operation, Node left, Node right, Span at) {
        requireMatch(left, right, at);
        boolean adds = operation == Operation.ADD || operation == Operation.SUBTRACT;
        boolean scales = operation == Operation.MULTIPLY || operation == Operation.DIVIDE;
        if ((adds && is(right, 0)) || (scales && is(right, 1))) {
            return left;
        }
        if ((operation == Operation.ADD && is(left, 0)) || (operation == Operation.MULTIPLY && is(left, 1))) {
            return right;
        }
        return shared(new Node.Binary(operation, left, right, at), operation);
    }

    Node product(Node left, Node right, Span at) {
        Shape a = left.shape();
        Shape b = right.shape();
        if (a.isScalar() || b.isScalar() || (a.rank() == 1 ? a.rows() : a.columns()) != b.rows()) {
            throw at.error("the shapes do not match for @: " + a + " and " + b
                    + (a.isScalar() || b.isScalar() ? "; use * with a scalar" : ""));
        }
        if ((long) a.size() * b.columns() > Budget.MAX_MULTIPLICATIONS) {
            throw at.error("the product of " + a + " and " + b + " takes more than the limit of "
                    + Budget.MAX_MULTIPLICATIONS + " multiplications");
        }
        Shape shape =
                a.rank() == 2 ? new Shape(b.rank(), a.rows(), b.columns()) : new Shape(b.rank() - 1, b.columns(), 1);
        return shared(new Node.Product(left, right, shape, at), "@");
    }

    Node gather(Node operand, int[] indices, Shape shape, Span at) {
        return shared(new Node.Gather(operand, indices, shape, at), IntBuffer.wrap(indices));
    }

    public Node reduce(Reduction reduction, Node operand, Span at) {
        return operand.shape().isScalar() && reduction != Reduction.NORM2
                ? operand
                : shared(new Node.Reduce(reduction, operand, at), reduction);
    }

    Node rising(Node base, Node steps, Span at) {
        return shared(new Node.Rising(base, steps, at), "rising");
    }

    /** Returns the same operation on other operands. The node may be another builder's. */
    Node copy(Node node, List<Node> operands) {
        Span at = node.span();
        if (node instanceof Node.Constant constant) {
            return constant(constant.values, constant.error, node.shape(), at);
        }
        if (node instanceof Node.Coordinates x) {
            return coordinates(x.offset(), node.shape(), at);
        }
        Node first = operands.get(0);
        if (node instanceof Node.Unary unary) {
            return unary(unary.function(), first, at);
        }
        if (node instanceof Node.Binary binary) {
            return binary(binary.operation(), first, operands.get(1), at);
        }
        if (node instanceof Node.Gather gather) {
            return gather(first, gather.indices, node.shape(), at);
        }
        return node instanceof Node.Reduce reduce
                ? reduce(reduce.reduction(), first, at)
                : product(first, operands.get(1), at);
    }

    /**
     * Says if the node is made of positive constants and exponentials by sums, products and powers. It is then positive,
     * and its logarithm can be computed without it.
     */
    boolean isExponential(Node node) {
        return exponentials.contains(node);
    }

    static boolean is(Node node, double value) {
        return node instanceof Node.Constant constant
                && node.shape().isScalar()
                && constant.get(0) == value
                && constant.error == 0;
    }

    static void requireMatch(Node left, Node right, Span at) {
        Shape a = left.shape();
        Shape b = right.shape();
        if (!a.isScalar() && !b.isScalar() && !a.equals(b)) {
            throw at.error("the shapes do not match: " + a + " and " + b
                    + (a.rank() == 2 && a.columns() == b.rows() ? "; the matrix product is @" : ""));
        }
    }

    private Node shared(Node node, Object detail) {
        List<Object> key = List.of(detail, node.shape(), node.operands());
        Node found = known.get(key);
        if (found == null) {
            boolean varies = node instanceof Node.Coordinates
                    || !node.operands().stream().allMatch(Node.Constant.class::isInstance);
            budget.charge((long) node.shape().rows() * node.shape().columns(), varies, node.span());
            found = varies
                    ? noted(node)
                    : constant(Step.fold(node), ForwardStep.errorOfFolded(node), node.shape(), node.span());
            known.put(key, found);
        }
        return found;
    }

    private Node noted(Node node) {
        if (hasLogarithm(node)) {
            exponentials.add(node);
        }
        return node;
    }

    private boolean hasLogarithm(Node node) {
        boolean inherits = exponentials.containsAll(node.operands());
        if (node instanceof Node.Constant constant) {
            return Arrays.stream(constant.values).allMatch(value -> value > 0);
        }
        if (node instanceof Node.Unary unary) {
            Curve f = unary.function();
            return f == Elementary.EXP
                    || f == Elementary.COSH
                    || f == Special.SIGMOID
                    || (inherits && (f == Elementary.SQRT || f instanceof Power));
        }
        if (node instanceof Node.Binary binary) {
            Operation operation = binary.operation();
            return inherits
                    && (operation == Operation.ADD || operation == Operation.MULTIPLY || operation == Operation.DIVIDE);
        }
        if (node instanceof Node.Product product) {
            // Its logarithm has a number for each term, which must be no more than the program already computes.
            long terms = (long) product.size() * product.inner();
            return inherits
                    && node.operands().stream()
                            .anyMatch(each -> !(each instanceof Node.Constant) && each.size() == terms);
        }
        return inherits
                && (node instanceof Node.Gather
                        || (node instanceof Node.Reduce sum && sum.reduction() == Reduction.SUM));
    }
}
