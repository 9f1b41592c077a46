package org.ipla.prox.internal.graph;

import java.util.List;

/** The rules of {@link Node.Rising}, for lgamma(t + c) − lgamma(t). Stirling's series is differenced term by term. */
final class RisingStep extends Step {
    private final Step t;
    private final double[] steps;
    private double[] slope = NONE;

    RisingStep(Node.Rising node, Step base, Step steps) {
        super(node);
        t = base;
        this.steps = steps.value;
    }

    @Override
    List<Step> reads(int order) {
        return List.of(t);
    }

    @Override
    void allocate(int order) {
        super.allocate(order);
        slope = order == 1 ? new double[value.length] : slope;
    }

    @Override
    void evaluate() {
        derivatives(0, value);
    }

    @Override
    void pullAdjoint() {
        derivatives(1, slope);
        addProducts(t.adjoint, adjoint, slope);
    }

    @Override
    void pushTangent() {
        addProducts(tangent, t.tangent, slope);
    }

    @Override
    void pullAdjointTangent() {
        for (int i = 0; i < value.length; i++) {
            int j = i * stride(t.value);
            double curvature = leading(2, t.value[j], steps[i]) - remainder(2, t.value[j], t.value[j]);
            t.adjointTangent[j] +=
                    times(adjointTangent[i], slope[i]) + times(times(adjoint[i], curvature), t.tangent[j]);
        }
    }

    private void derivatives(int order, double[] out) {
        double atBase = 0;
        for (int i = 0; i < out.length; i++) {
            double base = t.value[i * stride(t.value)];
            atBase = i < t.value.length ? remainder(order, base, base) : atBase;
            out[i] = leading(order, base, steps[i]) - atBase;
        }
    }

    /** Returns a derivative of the difference, but for the remainder at the base. */
    private static double leading(int order, double base, double step) {
        double top = base + step;
        double share = step / top;
        double difference = base < Special.ASYMPTOTIC
                ? 0
                : switch (order) {
                    case 0 -> (base - 0.5) * StrictMath.log1p(step / base) + step * (Math.log(top) - 1);
                    case 1 -> StrictMath.log1p(step / base) + share / base / 2;
                    default -> -share / base * (1 + (1 / base + 1 / top) / 2);
                };
        return difference + remainder(order, base, top);
    }

    /** Returns a derivative of lgamma at u, less Stirling's leading terms if the base is large enough for his series. */
    private static double remainder(int order, double base, double u) {
        if (base >= Special.ASYMPTOTIC) {
            return Special.stirlingRemainder(order, u);
        }
        return u <= 0 ? Double.NaN : order == 0 ? Special.LGAMMA.value(u) : Special.polygamma(order - 1, u);
    }
}
