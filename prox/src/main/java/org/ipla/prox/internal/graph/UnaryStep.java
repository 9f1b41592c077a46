package org.ipla.prox.internal.graph;

import java.util.List;
import org.ipla.prox.internal.formula.Curve;

/** The rules of a {@link Curve}. */
final class UnaryStep extends Step {
    private final Curve function;

    UnaryStep(Node node, List<Step> operands) {
        super(node, operands);
        function = (Curve) node.rule();
    }

    @Override
    void evaluate() {
        for (int i = 0; i < value.length; i++) {
            value[i] = function.value(a.value[i]);
        }
    }

    @Override
    void setSlopes() {
        byA = sized(byA, value.length);
        for (int i = 0; i < value.length; i++) {
            byA[i] = function.excludes(a.value[i]) ? Double.NaN : function.slope(a.value[i], value[i]);
        }
    }

    @Override
    void pullCurvature() {
        for (int i = 0; i < value.length; i++) {
            double curvature = function.curvature(a.value[i], value[i], byA[i]);
            a.adjointTangent[i] += times(times(adjoint[i], curvature), a.tangent[i]);
        }
    }
}
