package org.ipla.prox.internal.graph;

import java.util.List;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Node.Reduction;

/** The rules of a {@link Reduction}. */
final class ReduceStep extends Step {
    private static final int BLOCK = 64;

    private final Reduction reduction;

    ReduceStep(Node node, List<Step> operands) {
        super(node, operands);
        reduction = (Reduction) node.rule();
        byA = new double[] {1};
    }

    @Override
    void evaluate() {
        value[0] = switch (reduction) {
            case SUM -> sum(a.value, 0, a.value.length);
            case LOGSUMEXP -> logSumExp();
            case NORM2 -> Vectors.norm(a.value);
        };
    }

    @Override
    void pullCurvature() {
        for (int i = 0; i < byA.length; i++) {
            double turn = reduction == Reduction.LOGSUMEXP
                    ? times(byA[i], a.tangent[i] - tangent[0])
                    : value[0] == 0 ? 0 : (a.tangent[i] - byA[i] * tangent[0]) / value[0];
            a.adjointTangent[i] += times(adjoint[0], turn);
        }
    }

    /** Those of a log-sum-exp come with its value. At its kink, a norm has the subgradient 0. */
    @Override
    void setSlopes() {
        byA = sized(byA, a.value.length);
        for (int i = 0; reduction == Reduction.NORM2 && i < byA.length; i++) {
            byA[i] = value[0] == 0 ? 0 : a.value[i] / value[0];
        }
    }

    private double logSumExp() {
        int largest = 0;
        for (int i = 1; i < a.value.length; i++) {
            largest = a.value[i] > a.value[largest] ? i : largest;
        }
        double top = a.value[largest];
        byA = sized(byA, a.value.length);
        for (int i = 0; i < byA.length; i++) {
            byA[i] = i == largest ? 0 : Math.exp(a.value[i] == top ? 0 : a.value[i] - top);
        }
        double rest = sum(byA, 0, byA.length);
        byA[largest] = 1;
        Vectors.scale(1 / (1 + rest), byA, byA);
        return top + StrictMath.log1p(rest);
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
