package org.ipla.prox.internal.graph;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.formula.Rule;
import org.ipla.prox.internal.formula.Span;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** Makes nodes: it checks their shapes, folds constants, and returns the same node for the same expression. */
public class GraphBuilder {
    private final ArrayBudget budget = new ArrayBudget();
    private final Map<List<Object>, Node> known = new HashMap<>();
    private final Set<Node> exponentials = new HashSet<>();
    private Span at;

    /** Starts at a place in the text, which new nodes and errors are given until it is moved. */
    public GraphBuilder(Span at) {
        this.at = at;
    }

    public void moveTo(Span place) {
        at = place;
    }

    IllegalArgumentException error(String problem) {
        return at.error(problem);
    }

    /** Counts the numbers of a constant array, before their memory is taken. */
    public void charge(long size) {
        budget.charge(size, false, at);
    }

    public Node scalar(double value) {
        return scalar(value, 0);
    }

    Node scalar(double value, double error) {
        return constant(new double[] {value}, error, Shape.SCALAR);
    }

    public Node zeros(Shape shape) {
        charge(shape.size());
        return constant(new double[shape.size()], shape);
    }

    /** Takes over an array, for which the caller has charged the budget. */
    public Node constant(double[] values, Shape shape) {
        return constant(values, 0, shape);
    }

    private Node constant(double[] values, double error, Shape shape) {
        int bad = Vectors.firstNonFinite(values);
        if (bad >= 0) {
            throw error(shape.describe(bad, at.quoted()) + " is "
                    + (Double.isNaN(values[bad]) ? "missing or undefined" : "infinite"));
        }
        return shared(new Node.Constant(DoubleBuffer.wrap(values), error), shape);
    }

    public Node coordinates(int offset, Shape shape) {
        return shared(new Node.Coordinates(offset), shape);
    }

    public Node unary(Curve function, Node operand) {
        return shared(function, operand.shape(), operand);
    }

    public Node binary(Operation operation, Node left, Node right) {
        requireMatch(left, right);
        boolean adds = operation == Operation.ADD || operation == Operation.SUBTRACT;
        boolean scales = operation == Operation.MULTIPLY || operation == Operation.DIVIDE;
        if ((adds && right.isExactly(0)) || (scales && right.isExactly(1))) {
            return left;
        }
        if ((operation == Operation.ADD && left.isExactly(0))
                || (operation == Operation.MULTIPLY && left.isExactly(1))) {
            return right;
        }
        return shared(operation, left.shape().isScalar() ? right.shape() : left.shape(), left, right);
    }

    public Node plus(Node a, Node b) {
        return binary(Operation.ADD, a, b);
    }

    Node minus(Node a, Node b) {
        return a.isExactly(0) ? negate(b) : binary(Operation.SUBTRACT, a, b);
    }

    public Node times(Node a, Node b) {
        return binary(Operation.MULTIPLY, a, b);
    }

    Node negate(Node u) {
        return isNegation(u) ? u.right() : times(scalar(-1), u);
    }

    /** Says if the node is minus its right operand. */
    static boolean isNegation(Node node) {
        return node.is(Operation.MULTIPLY) && node.left().isExactly(-1);
    }

    Node product(Node left, Node right) {
        Shape a = left.shape();
        Shape b = right.shape();
        if (a.isScalar() || b.isScalar() || (a.rank() == 1 ? a.rows() : a.columns()) != b.rows()) {
            throw error("the shapes do not match for @: " + a + " and " + b
                    + (a.isScalar() || b.isScalar() ? "; use * with a scalar" : ""));
        }
        if ((long) a.size() * b.columns() > ArrayBudget.MAX_MULTIPLICATIONS) {
            throw error("the product of " + a + " and " + b + " takes more than the limit of "
                    + ArrayBudget.MAX_MULTIPLICATIONS + " multiplications");
        }
        Shape shape =
                a.rank() == 2 ? new Shape(b.rank(), a.rows(), b.columns()) : new Shape(b.rank() - 1, b.columns(), 1);
        return shared(Node.Matrix.PRODUCT, shape, left, right);
    }

    Node gather(Node operand, IntStream indices, Shape shape) {
        return shared(new Node.Gather(IntBuffer.wrap(indices.toArray())), shape, operand);
    }

    Node reduce(Reduction reduction, Node operand) {
        return operand.shape().isScalar() && reduction != Reduction.NORM2
                ? operand
                : shared(reduction, Shape.SCALAR, operand);
    }

    public Node sum(Node operand) {
        return reduce(Reduction.SUM, operand);
    }

    /** Moves to the node's place, and applies its rule to other operands. The node may be another builder's. */
    public Node copy(Node node, List<Node> operands) {
        moveTo(node.span());
        if (node.rule() instanceof Curve function) {
            return unary(function, operands.get(0));
        }
        if (node.rule() instanceof Operation operation) {
            return binary(operation, operands.get(0), operands.get(1));
        }
        return node.rule() instanceof Reduction reduction
                ? reduce(reduction, operands.get(0))
                : shared(node.rule(), node.shape(), operands.toArray(Node[]::new));
    }

    /**
     * Says if the node is made of positive constants and exponentials by sums, products and powers. It is then positive,
     * and its logarithm can be computed without it.
     */
    boolean isExponential(Node node) {
        return exponentials.contains(node);
    }

    void requireMatch(Node left, Node right) {
        Shape a = left.shape();
        Shape b = right.shape();
        if (!a.isScalar() && !b.isScalar() && !a.equals(b)) {
            throw error("the shapes do not match: " + a + " and " + b
                    + (a.rank() == 2 && a.columns() == b.rows() ? "; the matrix product is @" : ""));
        }
    }

    private Node shared(Rule rule, Shape shape, Node... operands) {
        List<Object> key = List.of(key(rule), shape.rank(), shape.rows(), shape.columns(), List.of(operands));
        Node node = known.get(key);
        if (node == null) {
            node = new Node(rule, shape, at, List.of(operands));
            boolean folds = operands.length > 0 && node.operands().stream().allMatch(Node::isConstant);
            budget.charge(node.isConstant() ? 0 : (long) shape.rows() * shape.columns(), !folds, at);
            if (folds) {
                Step step = node.fold(Step::of);
                step.evaluate();
                node = constant(step.value, ForwardStep.errorOfFolded(node), shape);
            } else if (hasLogarithm(node)) {
                exponentials.add(node);
            }
            known.put(key, node);
        }
        return node;
    }

    /** A record's own hash is slow to link, which a short command on a formula would feel. */
    private static Object key(Rule rule) {
        if (rule instanceof Node.Constant constant) {
            return List.of(constant.values(), constant.error());
        }
        if (rule instanceof Power power) {
            return List.of(power.exponent(), power.error());
        }
        return rule instanceof Node.Coordinates x ? x.offset() : rule;
    }

    private boolean hasLogarithm(Node node) {
        if (node.isConstant()) {
            return Arrays.stream(node.values()).allMatch(value -> value > 0);
        }
        // A product's logarithm has a number for each term, which must be no more than the program already computes.
        long terms = (long) node.size() * node.inner();
        boolean inherits = node.is(Node.Matrix.PRODUCT)
                ? node.operands().stream().anyMatch(each -> !each.isConstant() && each.size() == terms)
                : node.is(Elementary.SQRT, Operation.ADD, Operation.MULTIPLY, Operation.DIVIDE, Reduction.SUM)
                        || node.rule() instanceof Power
                        || node.rule() instanceof Node.Gather;
        return node.is(Elementary.EXP, Elementary.COSH, Special.SIGMOID)
                || (inherits && exponentials.containsAll(node.operands()));
    }
}
