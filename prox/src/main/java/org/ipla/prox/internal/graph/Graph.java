package org.ipla.prox.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

    /** Returns Σ f(x_i), for an f of one coordinate. */
    public static Graph sum(Node f, int dimension) {
        GraphBuilder builder = new GraphBuilder();
        Map<Node, Node> copies = new HashMap<>();
        for (Node node : Node.postOrder(List.of(f))) {
            copies.put(
                    node,
                    node instanceof Node.Coordinates
                            ? builder.coordinates(0, Shape.vector(dimension), node.span())
                            : builder.copy(
                                    node,
                                    node.operands().stream().map(copies::get).toList()));
        }
        Node sum = builder.reduce(Node.Reduction.SUM, Objects.requireNonNull(copies.get(f)), f.span());
        return new Graph(dimension, sum, List.of(), List.of());
    }

    /** Returns the nodes of V, each after its operands. */
    public List<Node> nodes() {
        return Node.postOrder(List.of(potential));
    }
}
