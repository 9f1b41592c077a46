package org.ipla.prox.internal.graph;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ipla.prox.internal.graph.Node.Operation;

/** Finds the elements of unbounded parameters that V does not use. Along one, V is flat, and a chain would drift for ever. */
final class Usage {
    private final Map<Node, BitSet> used = new HashMap<>();

    private Usage() {}

    static void requireAll(Node potential, List<Node> coordinates) {
        Usage usage = new Usage();
        usage.of(potential).set(0);
        List<Node> nodes = Node.postOrder(List.of(potential));
        for (int i = nodes.size() - 1; i >= 0; i--) {
            usage.passDown(nodes.get(i));
        }
        for (Node x : coordinates) {
            BitSet elements = usage.of(x);
            String name = x.span().quoted();
            if (elements.cardinality() < x.size()) {
                throw x.span()
                        .error("V does not use "
                                + (elements.isEmpty()
                                        ? "the parameter " + name
                                        : x.shape().describe(elements.nextClearBit(0), name))
                                + "; give it a prior, or remove it");
            }
        }
    }

    private BitSet of(Node node) {
        return used.computeIfAbsent(node, unused -> new BitSet());
    }

    private void passDown(Node node) {
        BitSet elements = of(node);
        if (node instanceof Node.Gather gather) {
            BitSet below = of(gather.operand());
            elements.stream().forEach(i -> below.set(gather.index(i)));
        } else if (node instanceof Node.Product product) {
            BitSet left = of(product.left());
            BitSet right = of(product.right());
            elements.stream().forEach(i -> {
                for (int k = 0; k < product.inner(); k++) {
                    int a = product.leftIndex(i, k);
                    int b = product.rightIndex(i, k);
                    if (!product.left().isZero(a) && !product.right().isZero(b)) {
                        left.set(a);
                        right.set(b);
                    }
                }
            });
        } else if (node instanceof Node.Reduce reduce) {
            of(reduce.operand())
                    .set(0, elements.isEmpty() ? 0 : reduce.operand().size());
        } else {
            boolean multiplies = node instanceof Node.Binary binary && binary.operation() == Operation.MULTIPLY;
            List<Node> operands = node.operands();
            for (Node operand : operands) {
                BitSet below = of(operand);
                elements.stream()
                        .filter(i -> !(multiplies
                                && (operands.get(0).isZero(i) || operands.get(1).isZero(i))))
                        .forEach(i -> below.set(operand.shape().isScalar() ? 0 : i));
            }
        }
    }
}
