package org.ipla.prox.internal.graph;

import java.util.List;

/**
 * A model with its data. Immutable.
 *
 * @param dimension the length of the unconstrained point x
 * @param potential V as a scalar function of x, less the logarithm of the Jacobian of the map to the parameters
 * @param parameters in the order of their coordinates in x
 * @param reports the definitions that are saved with the draws
 */
public record Graph(int dimension, Node potential, List<Variable> parameters, List<Variable> reports) {
    /**
     * A named array, on its own scale.
     *
     * @param coordinates what x holds of a parameter, such as "beta" or "log(sigma)"; empty for a report
     */
    public record Variable(String name, Node value, String coordinates) {}

    /** A potential with no names. */
    public Graph(int dimension, Node potential) {
        this(dimension, potential, List.of(), List.of());
    }

    /** Returns Σ f(x_i), for an f of one coordinate. */
    public static Graph sum(Node f, int dimension) {
        GraphBuilder builder = new GraphBuilder(f.span());
        Node x = builder.coordinates(0, Shape.vector(dimension));
        Node each =
                f.fold((node, operands) -> node.rule() instanceof Node.Coordinates ? x : builder.copy(node, operands));
        return new Graph(dimension, builder.sum(each));
    }

    /** Returns the nodes of V, each after its operands. */
    public List<Node> nodes() {
        return potential.postOrder();
    }

    /** Returns about how many arithmetic operations one pass takes. */
    public long work() {
        return nodes().stream()
                .mapToLong(node -> node.isConstant() ? 0 : (long) node.size() * node.inner())
                .sum();
    }
}
