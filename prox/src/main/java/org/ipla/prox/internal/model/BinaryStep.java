package org.ipla.prox.internal.model;

import java.util.List;
import org.ipla.prox.internal.formula.Elementary;
import org.ipla.prox.internal.model.Node.Operation;

/** The rules of {@link Node.Binary}, for f(a, b). */
final class BinaryStep extends Step {
    private static final double[] ONE = {1};
    private static final double[] MINUS_ONE = {-1};

    private final Operation operation;
    private final Step a;
    private final Step b;
    private final int aStride;
    private final int bStride;
    private final boolean isSum;
    private double[] byA = NONE;
    private double[] byB = NONE;

    BinaryStep(Node.Binary node, Step left, Step right) {
        super(node);
        operation = node.operation();
        a = left;
        b = right;
        aStride = stride(a.value);
        bStride = stride(b.value);
        isSum = operation == Operation.ADD || operation == Operation.SUBTRACT;
    }

    @Override
    List<Step> reads(int order) {
        return isLinear() ? List.of() : List.of(a, b);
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
        } else if (isLinear()) {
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
                value[i] = Double.isNaN(product) ? undefinedProduct(left[i * aStride], right[i * bStride]) : product;
            }
        } else {
            for (int i = 0; i < value.length; i++) {
                value[i] = apply(left[i * aStride], right[i * bStride]);
            }
        }
    }

    @Override
    void pullAdjoint() {
        if (!isLinear() && operation != Operation.MULTIPLY) {
            for (int i = 0; i < value.length; i++) {
                setSlopes(i, a.value[i * aStride], b.value[i * bStride]);
            }
        }
        pull(a.adjoint, b.adjoint, adjoint);
    }

    @Override
    void pushTangent() {
        if (a.varies) {
            addProducts(tangent, a.tangent, byA);
        }
        if (b.varies) {
            addProducts(tangent, b.tangent, byB);
        }
    }

    @Override
    void pullAdjointTangent() {
        pull(a.adjointTangent, b.adjointTangent, adjointTangent);
        if (isLinear() || operation == Operation.MAX || operation == Operation.MIN) {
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

    private boolean isLinear() {
        return isSum
                || (operation == Operation.MULTIPLY && !(a.varies && b.varies))
                || (operation == Operation.DIVIDE && !b.varies);
    }

    private void pull(double[] toA, double[] toB, double[] from) {
        if (a.varies) {
            addProducts(toA, from, byA);
        }
        if (b.varies) {
            addProducts(toB, from, byB);
        }
    }

    /** A zero in the data removes its term, as in y·log(μ) at y = μ = 0. A zero that may be an underflow does not. */
    private double undefinedProduct(double left, double right) {
        return isLinear() && !Double.isNaN(left) && !Double.isNaN(right) ? 0 : Double.NaN;
    }

    private double apply(double left, double right) {
        return switch (operation) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            case POWER -> left < 0 && b.varies ? Double.NaN : Math.pow(left, right);
            case MAX -> Math.max(left, right);
            case MIN -> Math.min(left, right);
            case LOGADDEXP ->
                Math.max(left, right) + Elementary.SOFTPLUS.value(left == right ? 0 : -Math.abs(left - right));
        };
    }

    private void setSlopes(int i, double left, double right) {
        switch (operation) {
            case DIVIDE -> {
                byA[i] = 1 / right;
                byB[i] = -left / right / right;
            }
            case POWER -> {
                byA[i] = times(right, apply(left, right - 1));
                byB[i] = b.varies ? times(apply(left, right), Math.log(left)) : 0;
            }
            case LOGADDEXP -> {
                double odds = Math.exp(-Math.abs(left - right));
                byA[i] = (left >= right ? 1 : odds) / (1 + odds);
                byB[i] = (left >= right ? odds : 1) / (1 + odds);
            }
            default -> {
                // At a tie, the mean of the two slopes is a subgradient.
                double sign = Math.signum(operation == Operation.MAX ? left - right : right - left);
                byA[i] = (1 + sign) / 2;
                byB[i] = (1 - sign) / 2;
            }
        }
    }

    private void pullCurvature(int i, double left, double right) {
        double byAA;
        double byAB;
        double byBB;
        if (operation == Operation.DIVIDE) {
            byAA = 0;
            byAB = -byA[i] * byA[i];
            byBB = -2 * byB[i] * byA[i];
        } else if (operation == Operation.POWER) {
            double log = Math.log(left);
            byAA = times(right * (right - 1), Math.pow(left, right - 2));
            byAB = times(Math.pow(left, right - 1), 1 + right * log);
            byBB = times(byB[i], log);
        } else {
            byAA = byA[i] * byB[i];
            byAB = -byAA;
            byBB = byAA;
        }
        double alongA = a.varies ? a.tangent[i * aStride] : 0;
        double alongB = b.varies ? b.tangent[i * bStride] : 0;
        if (a.varies) {
            a.adjointTangent[i * aStride] += times(adjoint[i], times(byAA, alongA) + times(byAB, alongB));
        }
        if (b.varies) {
            b.adjointTangent[i * bStride] += times(adjoint[i], times(byAB, alongA) + times(byBB, alongB));
        }
    }
}
