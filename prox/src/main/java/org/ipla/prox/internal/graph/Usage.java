package org.ipla.prox.internal.graph;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the elements of unbounded parameters that V does not use. Along one, V is flat, and a chain would drift for ever. */
final class Usage {
    private final Map<Node, BitSet> used = new HashMap<>();

    private Usage() {}

    static void requireAll(Node potential, List<Node> coordinates) {
        Usage usage = new Usage();
        usage.of(potential).set(0);
        List<Node> nodes = potential.postOrder();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            usage.of(node).stream().forEach(k -> Structure.forEachInput(node, k, usage::mark));
        }
        for (Node x : coordinates) {
            BitSet elements = usage.of(x);
            String name = x.span().quoted();
            if (elements.cardinality() < x.size()) {
                String unused = elements.isEmpty()
                        ? "the parameter " + name
                        : x.shape().describe(elements.nextClearBit(0), name);
                throw x.span().error("V does not use " + unused + "; give it a prior, or remove it");
            }
        }
    }

    private BitSet of(Node node) {
        return used.computeIfAbsent(node, unused -> new BitSet());
    }

    private void mark(Node node, int element) {
        of(node).set(element);
    }
}
