package org.ipla.prox.internal.graph;

import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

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
        if (node instanceof Node.Binary binary) {
            return switch (binary.operation()) {
                case ADD, SUBTRACT -> true;
                case MULTIPLY -> hasConstant(node);
                case DIVIDE -> binary.right() instanceof Node.Constant;
                default -> false;
            };
        }
        return node instanceof Node.Gather
                || (node instanceof Node.Product && hasConstant(node))
                || (node instanceof Node.Reduce reduce && reduce.reduction() == Node.Reduction.SUM);
    }

    /** Passes the terms of one element of a {@link #isLinear linear} node, those with a factor of 0 too. */
    public static void forEachTerm(Node node, int i, TermSink sink) {
        if (node instanceof Node.Product product) {
            for (int k = 0; k < product.inner(); k++) {
                multiple(product.left(), product.leftIndex(i, k), product.right(), product.rightIndex(i, k), sink);
            }
        } else if (node instanceof Node.Binary binary) {
            Node a = binary.left();
            Node b = binary.right();
            switch (binary.operation()) {
                case MULTIPLY -> multiple(a, within(a, i), b, within(b, i), sink);
                case DIVIDE -> sink.accept(a, within(a, i), 1, ((Node.Constant) b).get(i));
                default -> {
                    sink.accept(a, within(a, i), 1, 1);
                    sink.accept(b, within(b, i), binary.operation() == Node.Operation.ADD ? 1 : -1, 1);
                }
            }
        } else {
            forEachInput(node, i, (operand, element) -> sink.accept(operand, element, 1, 1));
        }
    }

    /** Passes the operands' elements on which one element of any node depends. A factor of 0 in the data removes its term. */
    static void forEachInput(Node node, int i, ObjIntConsumer<Node> sink) {
        if (node instanceof Node.Gather gather) {
            sink.accept(gather.operand(), gather.index(i));
        } else if (node instanceof Node.Reduce reduce) {
            IntStream.range(0, reduce.operand().size()).forEach(k -> sink.accept(reduce.operand(), k));
        } else if (isLinear(node)) {
            forEachTerm(node, i, (operand, element, factor, divisor) -> {
                if (factor != 0) {
                    sink.accept(operand, element);
                }
            });
        } else if (node instanceof Node.Product product) {
            for (int k = 0; k < product.inner(); k++) {
                sink.accept(product.left(), product.leftIndex(i, k));
                sink.accept(product.right(), product.rightIndex(i, k));
            }
        } else {
            node.operands().forEach(operand -> sink.accept(operand, within(operand, i)));
        }
    }

    private static boolean hasConstant(Node node) {
        return node.operands().get(0) instanceof Node.Constant
                || node.operands().get(1) instanceof Node.Constant;
    }

    /** A scalar goes with any shape. */
    private static int within(Node operand, int i) {
        return operand.shape().isScalar() ? 0 : i;
    }

    private static void multiple(Node a, int i, Node b, int j, TermSink sink) {
        if (a instanceof Node.Constant factor) {
            sink.accept(b, j, factor.get(i), 1);
        } else {
            sink.accept(a, i, ((Node.Constant) b).get(j), 1);
        }
    }
}
