package org.ipla.prox.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.internal.graph.Node.Operation;

/** The rules of an {@link Operation} f(a, b). */
final class BinaryStep extends Step {
    private final Operation operation;
    private final int aStride;
    private final int bStride;
    private final Partials partials = new Partials();

    BinaryStep(Node node, List<Step> operands) {
        super(node, operands);
        operation = (Operation) node.rule();
        aStride = stride(a.value);
        bStride = stride(b.value);
        if (operation == Operation.MULTIPLY) {
            byA = b.value;
            byB = a.value;
        } else if (node.is(Operation.ADD, Operation.SUBTRACT)) {
            byA = new double[] {1};
            byB = new double[] {operation == Operation.ADD ? 1 : -1};
        } else if (node.isLinear() && aVaries) {
            byA = Arrays.stream(b.value).map(divisor -> 1 / divisor).toArray();
        }
    }

    @Override
    void evaluate() {
        double[] left = a.value;
        double[] right = b.value;
        // A switch in one loop would be decided for every element.
        if (operation == Operation.ADD || operation == Operation.SUBTRACT) {
            double sign = byB[0];
            for (int i = 0; i < value.length; i++) {
                value[i] = left[i * aStride] + sign * right[i * bStride];
            }
        } else if (operation == Operation.MULTIPLY) {
            for (int i = 0; i < value.length; i++) {
                value[i] = Operation.product(left[i * aStride], right[i * bStride], aVaries && bVaries);
            }
        } else {
            for (int i = 0; i < value.length; i++) {
                value[i] = operation.apply(left[i * aStride], aVaries, right[i * bStride], bVaries);
            }
        }
    }

    @Override
    void setSlopes() {
        if (operation == Operation.MULTIPLY) {
            return;
        }
        byA = sized(byA, value.length);
        byB = sized(byB, value.length);
        for (int i = 0; i < value.length; i++) {
            partials.setSlopes(operation, a.value[i * aStride], b.value[i * bStride]);
            byA[i] = partials.byA;
            byB[i] = partials.byB;
        }
    }

    @Override
    void pullCurvature() {
        if (operation == Operation.MULTIPLY) {
            addProducts(a.adjointTangent, adjoint, b.tangent);
            addProducts(b.adjointTangent, adjoint, a.tangent);
            return;
        }
        for (int i = 0; i < value.length; i++) {
            partials.slopes(byA[i], byB[i]);
            partials.setCurvatures(operation, a.value[i * aStride], b.value[i * bStride]);
            double alongA = aVaries ? a.tangent[i * aStride] : 0;
            double alongB = bVaries ? b.tangent[i * bStride] : 0;
            turn(a, i * aStride, adjoint[i], times(partials.byAA, alongA) + times(partials.byAB, alongB));
            turn(b, i * bStride, adjoint[i], times(partials.byAB, alongA) + times(partials.byBB, alongB));
        }
    }

    private static void turn(Step operand, int i, double adjoint, double change) {
        if (operand.varies) {
            operand.adjointTangent[i] += times(adjoint, change);
        }
    }
}
