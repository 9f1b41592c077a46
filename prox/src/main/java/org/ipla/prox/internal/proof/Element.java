package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ipla.prox.internal.graph.Node;

/** One element of a model's node, or with the index {@link #ALL} the vector of them. */
record Element(Node node, int index) {
    static final int ALL = -1;

    /** A multiple of an element. */
    record Weighted(Element element, Interval weight) {}

    boolean isVector() {
        return index == ALL;
    }

    List<Element> scalars() {
        return isVector()
                ? node.shape().indices().mapToObj(i -> new Element(node, i)).toList()
                : List.of(this);
    }

    /** Returns the value of a constant. */
    Interval constant() {
        return Interval.of(node.get(index));
    }

    /** Returns its {@link Node#forEachTerm terms}, each with its factor times the weight. */
    List<Weighted> terms(Interval weight) {
        List<Weighted> terms = new ArrayList<>();
        node.forEachTerm(index, (operand, element, factor, divisor) -> {
            Interval times =
                    divisor == 1 ? Interval.of(factor) : Interval.of(factor).dividedBy(Interval.of(divisor));
            terms.add(new Weighted(new Element(operand, element), weight.times(times)));
        });
        return terms;
    }

    /** Returns the jets of its terms, from those of its operands' elements. */
    List<Jet> jets(Function<Element, Jet> jet) {
        return terms(Interval.ONE).stream()
                .map(term -> jet.apply(term.element).times(term.weight))
                .toList();
    }

    /** Returns its terms without their factors. */
    List<Element> operands() {
        return terms(Interval.ONE).stream().map(Weighted::element).toList();
    }
}
