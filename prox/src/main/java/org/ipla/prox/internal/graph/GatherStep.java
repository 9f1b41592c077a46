package org.ipla.prox.internal.graph;

import java.util.List;

/** The rules of {@link Node.Gather}. */
final class GatherStep extends Step {
    private final int[] indices;

    GatherStep(Node node, List<Step> operands) {
        super(node, operands);
        indices = ((Node.Gather) node.rule()).indices().array();
    }

    @Override
    void evaluate() {
        gather(a.value, value);
    }

    @Override
    void pushTangent() {
        gather(a.tangent, tangent);
    }

    @Override
    void pull(double[] from, double[] toA, double[] toB) {
        for (int i = 0; i < indices.length; i++) {
            toA[indices[i]] += from[i];
        }
    }

    private void gather(double[] from, double[] to) {
        for (int i = 0; i < indices.length; i++) {
            to[i] = from[indices[i]];
        }
    }
}
