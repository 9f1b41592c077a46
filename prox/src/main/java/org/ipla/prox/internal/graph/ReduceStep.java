package org.ipla.prox.internal.graph;

import java.util.List;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Node.Reduction;

/** The rules of {@link Node.Reduce}. */
final class ReduceStep extends Step {
    private static final int BLOCK = 64;

    private final Reduction reduction;
    private final Step u;
    private double[] slope = {1};

    ReduceStep(Node.Reduce node, Step operand) {
        super(node);
        reduction = node.reduction();
        u = operand;
    }

    @Override
    List<Step> reads(int order) {
        return reduction == Reduction.SUM ? List.of() : List.of(reduction == Reduction.NORM2 ? this : u);
    }

    @Override
    void allocate(int order) {
        super.allocate(order);
        slope = order == 1 && reduction != Reduction.SUM ? new double[u.value.length] : slope;
    }

    @Override
    void evaluate() {
        value[0] = switch (reduction) {
            case SUM -> sum(u.value, 0, u.value.length);
            case LOGSUMEXP -> logSumExp();
            case NORM2 -> Vectors.norm(u.value);
        };
    }

    @Override
    void pullAdjoint() {
        if (reduction != Reduction.SUM) {
            setSlopes();
        }
        addProducts(u.adjoint, adjoint, slope);
    }

    @Override
    void pushTangent() {
        addProducts(tangent, u.tangent, slope);
    }

    @Override
    void pullAdjointTangent() {
        addProducts(u.adjointTangent, adjointTangent, slope);
        if (reduction == Reduction.SUM) {
            return;
        }
        for (int i = 0; i < slope.length; i++) {
            double turn = reduction == Reduction.LOGSUMEXP
                    ? times(slope[i], u.tangent[i] - tangent[0])
                    : value[0] == 0 ? 0 : (u.tangent[i] - slope[i] * tangent[0]) / value[0];
            u.adjointTangent[i] += times(adjoint[0], turn);
        }
    }

    /** At its kink, a norm has the subgradient 0. */
    private void setSlopes() {
        boolean isNorm = reduction == Reduction.NORM2;
        double top = isNorm ? 0 : u.value[largest()];
        for (int i = 0; i < slope.length; i++) {
            slope[i] = isNorm ? u.value[i] : Math.exp(u.value[i] - top);
        }
        double scale = isNorm ? value[0] : sum(slope, 0, slope.length);
        for (int i = 0; i < slope.length; i++) {
            slope[i] = scale == 0 ? 0 : slope[i] / scale;
        }
    }

    private double logSumExp() {
        int largest = largest();
        double top = u.value[largest];
        double rest = 0;
        for (int i = 0; i < u.value.length; i++) {
            rest += i == largest ? 0 : Math.exp(u.value[i] == top ? 0 : u.value[i] - top);
        }
        return top + StrictMath.log1p(rest);
    }

    private int largest() {
        int largest = 0;
        for (int i = 1; i < u.value.length; i++) {
            largest = u.value[i] > u.value[largest] ? i : largest;
        }
        return largest;
    }

    /** Summing by halves keeps the rounding from growing with the number of rows. */
    private static double sum(double[] terms, int from, int to) {
        if (to - from > BLOCK) {
            int middle = (from + to) >>> 1;
            return sum(terms, from, middle) + sum(terms, middle, to);
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += terms[i];
        }
        return sum;
    }
}
