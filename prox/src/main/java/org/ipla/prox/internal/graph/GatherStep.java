package org.ipla.prox.internal.graph;

/** The rules of {@link Node.Gather}. */
final class GatherStep extends Step {
    private final int[] indices;
    private final Step u;

    GatherStep(Node.Gather node, Step operand) {
        super(node);
        indices = node.indices;
        u = operand;
    }

    @Override
    void evaluate() {
        gather(u.value, value);
    }

    @Override
    void pullAdjoint() {
        scatter(adjoint, u.adjoint);
    }

    @Override
    void pushTangent() {
        gather(u.tangent, tangent);
    }

    @Override
    void pullAdjointTangent() {
        scatter(adjointTangent, u.adjointTangent);
    }

    private void gather(double[] from, double[] to) {
        for (int i = 0; i < indices.length; i++) {
            to[i] = from[indices[i]];
        }
    }

    private void scatter(double[] from, double[] to) {
        for (int i = 0; i < indices.length; i++) {
            to[indices[i]] += from[i];
        }
    }
}
