package org.ipla.prox.internal.graph;

import java.util.function.ObjIntConsumer;
import org.ipla.prox.internal.graph.Node.Operation;

/** How one element of a node depends on its operands' elements. Every analysis of a graph reads it from here. */
public final class Structure {
    private Structure() {}

    /** Takes the term element·factor/divisor. The quotient is left to it, so that it can be rounded as it needs. */
    @FunctionalInterface
    public interface TermSink {
        void accept(Node operand, int element, double factor, double divisor);
    }

    /** Says if each element is a linear combination of the operands' elements, with constant factors. */
    public static boolean isLinear(Node node) {
        if (node.is(Operation.MULTIPLY, Operation.DIVIDE, Node.Matrix.PRODUCT)) {
            return node.right().isConstant() || (node.left().isConstant() && !node.is(Operation.DIVIDE));
        }
        return node.is(Operation.ADD, Operation.SUBTRACT, Node.Reduction.SUM) || node.rule() instanceof Node.Gather;
    }

    /** Passes the terms of one element of a {@link #isLinear linear} node, those with a factor of 0 too. */
    public static void forEachTerm(Node node, int i, TermSink sink) {
        Node a = node.left();
        if (node.rule() == Node.Matrix.PRODUCT) {
            for (int k = 0; k < node.inner(); k++) {
                multiple(a, node.leftIndex(i, k), node.right(), node.rightIndex(i, k), sink);
            }
        } else if (node.rule() instanceof Operation operation) {
            Node b = node.right();
            switch (operation) {
                case MULTIPLY -> multiple(a, within(a, i), b, within(b, i), sink);
                case DIVIDE -> sink.accept(a, within(a, i), 1, b.get(i));
                default -> {
                    sink.accept(a, within(a, i), 1, 1);
                    sink.accept(b, within(b, i), operation == Operation.ADD ? 1 : -1, 1);
                }
            }
        } else {
            forEachOperand(node, i, (operand, element) -> sink.accept(operand, element, 1, 1));
        }
    }

    /** Passes the operands' elements from which one element of any node is computed. A matrix product's come in pairs. */
    public static void forEachOperand(Node node, int i, ObjIntConsumer<Node> sink) {
        if (node.rule() instanceof Node.Gather gather) {
            sink.accept(node.left(), gather.indices().get(i));
        } else if (node.rule() instanceof Node.Reduction) {
            node.left().shape().indices().forEach(k -> sink.accept(node.left(), k));
        } else if (node.rule() == Node.Matrix.PRODUCT) {
            for (int k = 0; k < node.inner(); k++) {
                sink.accept(node.left(), node.leftIndex(i, k));
                sink.accept(node.right(), node.rightIndex(i, k));
            }
        } else {
            node.operands().forEach(operand -> sink.accept(operand, within(operand, i)));
        }
    }

    /** Passes those on which it depends. A factor of 0 in the data removes its term. */
    static void forEachInput(Node node, int i, ObjIntConsumer<Node> sink) {
        if (isLinear(node)) {
            forEachTerm(node, i, (operand, element, factor, divisor) -> {
                if (factor != 0) {
                    sink.accept(operand, element);
                }
            });
        } else {
            forEachOperand(node, i, sink);
        }
    }

    /** A scalar goes with any shape. */
    private static int within(Node operand, int i) {
        return operand.shape().isScalar() ? 0 : i;
    }

    private static void multiple(Node a, int i, Node b, int j, TermSink sink) {
        if (a.isConstant()) {
            sink.accept(b, j, a.get(i), 1);
        } else {
            sink.accept(a, i, b.get(j), 1);
        }
    }
}
