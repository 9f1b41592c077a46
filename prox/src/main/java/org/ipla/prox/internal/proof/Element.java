package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.graph.Structure;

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
        return isVector() ? node.shape().indices().mapToObj(i -> of(node, i)).toList() : List.of(this);
    }

    /** Returns the elements that it is computed from. Those of a matrix product come in pairs. */
    List<Element> operands() {
        List<Element> operands = new ArrayList<>();
        Structure.forEachOperand(node, index, (operand, element) -> operands.add(new Element(operand, element)));
        return operands;
    }

    /** If it is a linear combination of its operands' elements, passes each with its factor and returns true. */
    boolean expand(BiConsumer<Element, Interval> sink) {
        boolean isLinear = Structure.isLinear(node);
        if (isLinear) {
            Structure.forEachTerm(node, index, (operand, element, factor, divisor) -> {
                Interval times = Interval.of(factor);
                sink.accept(
                        new Element(operand, element), divisor == 1 ? times : times.dividedBy(Interval.of(divisor)));
            });
        }
        return isLinear;
    }
}
