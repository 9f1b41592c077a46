package org.ipla.prox.internal.graph;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the elements of unbounded parameters that V does not use. Along one, V is flat, and a chain would drift for ever. */
final class Usage {

    private Usage() {}

    static void requireAll(Node potential, List<Node> coordinates) {
        List<Node> nodes = potential.postOrder();
        Map<Node, BitSet> used = new HashMap<>();
        Function<Node, BitSet> of = node -> used.computeIfAbsent(node, unused -> new BitSet());
        of.apply(potential).set(0);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            of.apply(node).stream()
                    .forEach(k -> Structure.forEachInput(
                            node, k, (input, j) -> of.apply(input).set(j)));
        }
        for (Node x : coordinates) {
            BitSet elements = of.apply(x);
            String name = x.span().quoted();
            if (elements.cardinality() < x.size()) {
                String unused = elements.isEmpty()
                        ? "the parameter " + name
                        : x.shape().describe(elements.nextClearBit(0), name);
                throw x.span().error("V does not use " + unused + "; give it a prior, or remove it");
            }
        }
    }
}
