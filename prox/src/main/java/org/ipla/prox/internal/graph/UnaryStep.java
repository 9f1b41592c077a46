package org.ipla.prox.internal.graph;

import java.util.List;
import java.util.Set;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;

/** The rules of a {@link Curve}. */
final class UnaryStep extends Step {
    private static final Set<Curve> SLOPE_READS_VALUE = Set.of(Elementary.EXP, Elementary.SQRT, Special.SIGMOID);
    private static final Set<Curve> CURVATURE_READS_VALUE =
            Set.of(Elementary.COSH, Elementary.SINH, Elementary.TANH, Elementary.SIN, Elementary.COS);

    private final Curve function;

    UnaryStep(Node node, List<Step> operands) {
        super(node, operands);
        function = (Curve) node.rule();
    }

    @Override
    List<Step> reads(int order) {
        boolean own = SLOPE_READS_VALUE.contains(function) || (order == 2 && CURVATURE_READS_VALUE.contains(function));
        return List.of(own ? this : a);
    }

    @Override
    void allocate(int order) {
        super.allocate(order);
        byA = order == 1 ? new double[value.length] : byA;
    }

    @Override
    void evaluate() {
        for (int i = 0; i < value.length; i++) {
            value[i] = function.value(a.value[i]);
        }
    }

    @Override
    void pullAdjoint() {
        for (int i = 0; i < value.length; i++) {
            byA[i] = function.excludes(a.value[i]) ? Double.NaN : function.slope(a.value[i], value[i]);
        }
        super.pullAdjoint();
    }

    @Override
    void pullAdjointTangent() {
        for (int i = 0; i < value.length; i++) {
            double curvature = function.curvature(a.value[i], value[i], byA[i]);
            a.adjointTangent[i] += times(adjointTangent[i], byA[i]) + times(times(adjoint[i], curvature), a.tangent[i]);
        }
    }
}
