package org.ipla.prox.internal.proof;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Node.Operation;
import org.ipla.prox.internal.graph.Node.Reduction;

/** One element of a model's node, or with the index {@link #ALL} the vector of them. */
record Element(Node node, int index) {
    static final int ALL = -1;

    /** A scalar goes with any shape. */
    static Element of(Node node, int index) {
        return new Element(node, node.shape().isScalar() ? 0 : index);
    }

    boolean isVector() {
        return index == ALL;
    }

    List<Element> scalars() {
        return isVector()
                ? IntStream.range(0, node.size()).mapToObj(i -> of(node, i)).toList()
                : List.of(this);
    }

    /** If it is a linear combination of its operands' elements, passes each with its factor and returns true. */
    boolean expand(BiConsumer<Element, Interval> sink) {
        if (node instanceof Node.Gather gather) {
            sink.accept(of(gather.operand(), gather.index(index)), Interval.ONE);
            return true;
        }
        if (node instanceof Node.Reduce sum && sum.reduction() == Reduction.SUM) {
            new Element(sum.operand(), ALL).scalars().forEach(each -> sink.accept(each, Interval.ONE));
            return true;
        }
        if (node instanceof Node.Product product) {
            boolean linear = true;
            for (int k = 0; k < product.inner() && linear; k++) {
                linear = scaled(
                        of(product.left(), product.leftIndex(index, k)),
                        of(product.right(), product.rightIndex(index, k)),
                        sink);
            }
            return linear;
        }
        return node instanceof Node.Binary binary && expand(binary, sink);
    }

    private boolean expand(Node.Binary binary, BiConsumer<Element, Interval> sink) {
        Element left = of(binary.left(), index);
        Element right = of(binary.right(), index);
        Operation operation = binary.operation();
        if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
            sink.accept(left, Interval.ONE);
            sink.accept(right, Interval.of(operation == Operation.ADD ? 1 : -1));
            return true;
        }
        if (operation == Operation.DIVIDE && right.node instanceof Node.Constant divisor) {
            sink.accept(left, Interval.of(divisor.get(index)).reciprocal());
            return true;
        }
        return operation == Operation.MULTIPLY && scaled(left, right, sink);
    }

    private static boolean scaled(Element left, Element right, BiConsumer<Element, Interval> sink) {
        if (left.node instanceof Node.Constant factor) {
            sink.accept(right, Interval.of(factor.get(left.index)));
            return true;
        }
        return right.node instanceof Node.Constant && scaled(right, left, sink);
    }
}
