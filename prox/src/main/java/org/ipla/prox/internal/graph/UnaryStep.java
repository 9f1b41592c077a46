package org.ipla.prox.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.ipla.prox.internal.formula.Curve;
import org.ipla.prox.internal.formula.Elementary;

/** The rules of {@link Node.Unary}. */
final class UnaryStep extends Step {
    private static final Set<Curve> SLOPE_READS_VALUE = Set.of(Elementary.EXP, Elementary.SQRT, Special.SIGMOID);
    private static final Set<Curve> CURVATURE_READS_VALUE =
            Set.of(Elementary.COSH, Elementary.SINH, Elementary.TANH, Elementary.SIN, Elementary.COS);

    private final Curve function;
    private final Step u;
    private double[] slope = NONE;

    UnaryStep(Node.Unary node, Step operand) {
        super(node);
        function = node.function();
        u = operand;
    }

    @Override
    List<Step> reads(int order) {
        boolean own = SLOPE_READS_VALUE.contains(function) || (order == 2 && CURVATURE_READS_VALUE.contains(function));
        return List.of(own ? this : u);
    }

    @Override
    void allocate(int order) {
        super.allocate(order);
        slope = order == 1 ? new double[value.length] : slope;
    }

    @Override
    void evaluate() {
        for (int i = 0; i < value.length; i++) {
            value[i] = function.value(u.value[i]);
        }
    }

    @Override
    void pullAdjoint() {
        for (int i = 0; i < value.length; i++) {
            slope[i] = function.excludes(u.value[i]) ? Double.NaN : function.slope(u.value[i], value[i]);
        }
        addProducts(u.adjoint, adjoint, slope);
    }

    @Override
    void pushTangent() {
        addProducts(tangent, u.tangent, slope);
    }

    @Override
    void pullAdjointTangent() {
        for (int i = 0; i < value.length; i++) {
            double curvature = function.curvature(u.value[i], value[i], slope[i]);
            u.adjointTangent[i] +=
                    times(adjointTangent[i], slope[i]) + times(times(adjoint[i], curvature), u.tangent[i]);
        }
    }

    @Override
    boolean isBeyondWall() {
        return Arrays.stream(u.value)
                .anyMatch(argument -> function == Wall.AT_ZERO
                        ? argument > 0
                        : function.excludes(argument) && argument != function.edge());
    }

    @Override
    boolean isUndefined() {
        for (double argument : u.value) {
            if (function.excludes(argument)) {
                return true;
            }
        }
        return false;
    }
}
