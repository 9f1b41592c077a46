package org.ipla.prox.internal.graph;

import java.util.List;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.formula.Curve;

/**
 * A node's arrays in one {@link Tape}, with its rules of differentiation. The base class has the chain rule, given the slopes.
 * A Hessian product is the derivative of the reverse pass along a direction v.
 */
class Step {
    static final double[] NONE = {};

    final Node node;
    final double[] value;
    final boolean varies;

    /** The operands. The step itself stands for one that it lacks, and then does not count as varying. */
    final Step a;

    final Step b;
    final boolean aVaries;
    final boolean bVaries;

    /** The derivative of the value by each operand, element by element. */
    double[] byA = NONE;

    double[] byB = NONE;

    /** The derivative of V by each element. */
    double[] adjoint = NONE;
    /** The derivative of the value along v. */
    double[] tangent = NONE;
    /** The derivative of the adjoint along v. */
    double[] adjointTangent = NONE;
    /** The tape's count of points when the value was computed. */
    long point = -1;

    Step(Node node, List<Step> operands) {
        this.node = node;
        varies = !node.isConstant();
        value = varies ? new double[node.size()] : node.values();
        a = operands.isEmpty() ? this : operands.get(0);
        b = operands.size() < 2 ? this : operands.get(1);
        aVaries = !operands.isEmpty() && a.varies;
        bVaries = operands.size() == 2 && b.varies;
    }

    static Step of(Node node, List<Step> operands) {
        if (node.rule() instanceof Curve) {
            return new UnaryStep(node, operands);
        }
        if (node.rule() instanceof Node.Operation) {
            return new BinaryStep(node, operands);
        }
        if (node.rule() instanceof Node.Reduction) {
            return new ReduceStep(node, operands);
        }
        if (node.rule() instanceof Node.Gather) {
            return new GatherStep(node, operands);
        }
        return node.is(Node.Matrix.PRODUCT) ? new ProductStep(node, operands) : new Step(node, operands);
    }

    /** Sets the value. */
    void evaluate() {}

    /** Sets the slopes of a step that is not linear. Those of a linear one never change. */
    void setSlopes() {}

    /** Adds to the tangent, which starts at 0. */
    void pushTangent() {
        if (aVaries) {
            addProducts(tangent, a.tangent, byA);
        }
        if (bVaries) {
            addProducts(tangent, b.tangent, byB);
        }
    }

    /** Passes an adjoint, or its tangent, on to the operands' arrays. */
    void pull(double[] from, double[] toA, double[] toB) {
        if (aVaries) {
            addProducts(toA, from, byA);
        }
        if (bVaries) {
            addProducts(toB, from, byB);
        }
    }

    /** Adds to the operands' adjoint tangents what the change of the slopes along v gives. */
    void pullCurvature() {}

    /** Makes an array when it is first needed, so that a tape that gives only values takes no memory for it. */
    static double[] sized(double[] array, int length) {
        return array.length == length ? array : new double[length];
    }

    /** A product in which 0 beats anything: what V does not depend on adds nothing, even where its slope is infinite. */
    static double times(double a, double b) {
        double product = a * b;
        return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
    }

    /** Adds a·b to the target, element by element. A scalar factor is repeated, and a scalar target gets the sum. */
    static void addProducts(double[] target, double[] a, double[] b) {
        int length = Math.max(target.length, Math.max(a.length, b.length));
        int aStride = stride(a);
        int bStride = stride(b);
        if (target.length < length) {
            double sum = 0;
            for (int i = 0; i < length; i++) {
                sum += times(a[i * aStride], b[i * bStride]);
            }
            target[0] += sum;
        } else if (a.length == 1 && b.length == 1) {
            double product = times(a[0], b[0]);
            for (int i = 0; i < length; i++) {
                target[i] += product;
            }
        } else if (a.length == length && b.length == 1 && b[0] != 0 && Double.isFinite(b[0])) {
            double factor = b[0];
            for (int i = 0; i < length; i++) {
                target[i] += factor * a[i];
            }
        } else if (a.length == b.length && !Double.isNaN(Vectors.dot(a, b))) {
            // No product is NaN, so the loop needs no branch, and the JIT vectorises it.
            for (int i = 0; i < length; i++) {
                target[i] += a[i] * b[i];
            }
        } else {
            for (int i = 0; i < length; i++) {
                target[i] += times(a[i * aStride], b[i * bStride]);
            }
        }
    }

    static int stride(double[] array) {
        return array.length > 1 ? 1 : 0;
    }
}
