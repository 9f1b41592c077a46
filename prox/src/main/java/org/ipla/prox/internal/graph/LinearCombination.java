package org.ipla.prox.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A scalar, seen as a constant plus weighted elements of its terms. A term is a parameter, or a node that is not linear. */
public final class LinearCombination {
    private final Node root;
    private final List<Node> linear = new ArrayList<>();
    private final List<Node> terms = new ArrayList<>();
    private final Map<Node, double[]> weights = new HashMap<>();

    public LinearCombination(Node root) {
        this.root = root;
        List<Node> nodes = root.postOrder();
        weightsOf(root)[0] = 1;
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Node node = nodes.get(i);
            if (weights.containsKey(node) && !node.isConstant()) {
                (passDown(node) ? linear : terms).add(node);
            }
        }
    }

    public List<Node> terms() {
        return terms;
    }

    public double[] weightsOf(Node term) {
        return weights.computeIfAbsent(term, unused -> new double[term.size()]);
    }

    /** Returns the same combination of other terms. A term that also stands inside another stays there. */
    public Node replace(UnaryOperator<Node> replacement, GraphBuilder builder) {
        Map<Node, Node> made = new HashMap<>();
        terms.forEach(term -> made.put(term, replacement.apply(term)));
        for (int i = linear.size() - 1; i >= 0; i--) {
            Node node = linear.get(i);
            List<Node> operands = node.operands().stream()
                    .map(each -> made.getOrDefault(each, each))
                    .toList();
            made.put(node, operands.equals(node.operands()) ? node : builder.copy(node, operands));
        }
        return Objects.requireNonNullElse(made.get(root), root);
    }

    /** If the node is linear, its weights pass to its operands. */
    private boolean passDown(Node node) {
        if (!Structure.isLinear(node)) {
            return false;
        }
        double[] own = weightsOf(node);
        for (int i = 0; i < own.length; i++) {
            double weight = own[i];
            Structure.forEachTerm(
                    node,
                    i,
                    (operand, element, factor, divisor) -> weightsOf(operand)[element] += weight * factor / divisor);
        }
        return true;
    }
}
