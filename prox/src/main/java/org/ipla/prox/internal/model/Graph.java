package org.ipla.prox.internal.model;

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

    /** Returns the nodes of V, each after its operands. */
    public List<Node> nodes() {
        return Node.postOrder(List.of(potential));
    }
}
