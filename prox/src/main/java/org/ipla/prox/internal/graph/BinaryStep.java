package org.ipla.prox.internal.graph;

import java.util.List;
import org.ipla.prox.internal.graph.Node.Operation;

/** The rules of an {@link Operation} f(a, b). */
final class BinaryStep extends Step {
    private static final double[] ONE = {1};
    private static final double[] MINUS_ONE = {-1};

    private final Operation operation;

    private final int aStride;
    private final int bStride;
    private final boolean isSum;
    private final boolean isLinear;
    private final Partials partials = new Partials();

    BinaryStep(Node node, List<Step> operands) {
        super(node, operands);
        operation = (Operation) node.rule();
        isLinear = Structure.isLinear(node);
        aStride = stride(a.value);
        bStride = stride(b.value);
        isSum = operation == Operation.ADD || operation == Operation.SUBTRACT;
    }

    @Override
    List<Step> reads(int order) {
        return isLinear ? List.of() : List.of(a, b);
    }

    @Override
    void allocate(int order) {
        super.allocate(order);
        if (order == 2) {
            return;
        }
        if (isSum) {
            byA = ONE;
            byB = operation == Operation.ADD ? ONE : MINUS_ONE;
        } else if (operation == Operation.MULTIPLY) {
            byA = b.value;
            byB = a.value;
        } else if (isLinear) {
            byA = new double[b.value.length];
            for (int i = 0; i < byA.length; i++) {
                byA[i] = 1 / b.value[i];
            }
        } else {
            byA = new double[value.length];
            byB = new double[value.length];
        }
    }

    @Override
    void evaluate() {
        double[] left = a.value;
        double[] right = b.value;
        // A switch in one loop would be decided for every element.
        if (isSum) {
            double sign = operation == Operation.ADD ? 1 : -1;
            for (int i = 0; i < value.length; i++) {
                value[i] = left[i * aStride] + sign * right[i * bStride];
            }
        } else if (operation == Operation.MULTIPLY) {
            for (int i = 0; i < value.length; i++) {
                double product = left[i * aStride] * right[i * bStride];
                value[i] = Double.isNaN(product) ? apply(left[i * aStride], right[i * bStride]) : product;
            }
        } else {
            for (int i = 0; i < value.length; i++) {
                value[i] = apply(left[i * aStride], right[i * bStride]);
            }
        }
    }

    @Override
    void pullAdjoint() {
        if (!isLinear && operation != Operation.MULTIPLY) {
            for (int i = 0; i < value.length; i++) {
                partials.setSlopes(operation, a.value[i * aStride], b.value[i * bStride]);
                byA[i] = partials.byA;
                byB[i] = partials.byB;
            }
        }
        super.pullAdjoint();
    }

    @Override
    void pullAdjointTangent() {
        super.pullAdjointTangent();
        if (isLinear || operation == Operation.MAX || operation == Operation.MIN) {
            return;
        }
        if (operation == Operation.MULTIPLY) {
            addProducts(a.adjointTangent, adjoint, b.tangent);
            addProducts(b.adjointTangent, adjoint, a.tangent);
            return;
        }
        for (int i = 0; i < value.length; i++) {
            pullCurvature(i, a.value[i * aStride], b.value[i * bStride]);
        }
    }

    private double apply(double left, double right) {
        return apply(operation, left, a.varies, right, b.varies);
    }

    /**
     * A constant 0 removes its term, as in y·log(μ) at y = μ = 0. A zero that may be an underflow does not. An exponent
     * that varies needs a base of at least 0.
     */
    static double apply(Operation operation, double left, boolean leftVaries, double right, boolean rightVaries) {
        double value = operation.apply(left, right);
        if (Double.isNaN(value) && operation == Operation.MULTIPLY) {
            return (leftVaries && rightVaries) || Double.isNaN(left) || Double.isNaN(right) ? value : 0;
        }
        return operation == Operation.POWER && left < 0 && rightVaries ? Double.NaN : value;
    }

    private void pullCurvature(int i, double left, double right) {
        partials.slopes(byA[i], byB[i]);
        partials.setCurvatures(operation, left, right);
        double alongA = a.varies ? a.tangent[i * aStride] : 0;
        double alongB = b.varies ? b.tangent[i * bStride] : 0;
        if (a.varies) {
            a.adjointTangent[i * aStride] +=
                    times(adjoint[i], times(partials.byAA, alongA) + times(partials.byAB, alongB));
        }
        if (b.varies) {
            b.adjointTangent[i * bStride] +=
                    times(adjoint[i], times(partials.byAB, alongA) + times(partials.byBB, alongB));
        }
    }
}
