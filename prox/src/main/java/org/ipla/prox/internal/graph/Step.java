package org.ipla.prox.internal.graph;

import java.util.List;

/**
 * A node's arrays in one {@link Tape}, with its rules of differentiation. The base class is a leaf, which has no rules.
 * A Hessian product is the derivative of the reverse pass along a direction v.
 */
class Step {
    static final double[] NONE = {};

    final double[] value;
    final boolean varies;
    /** The derivative of V by each element. */
    double[] adjoint = NONE;
    /** The derivative of the value along v. */
    double[] tangent = NONE;
    /** The derivative of the adjoint along v. */
    double[] adjointTangent = NONE;
    /** The tape's count of points when the value was computed. */
    long point = -1;

    Step(Node node) {
        value = node instanceof Node.Constant constant ? constant.values : new double[node.size()];
        varies = !(node instanceof Node.Constant);
    }

    static Step of(Node node, List<Step> operands) {
        if (node instanceof Node.Unary unary) {
            return new UnaryStep(unary, operands.get(0));
        }
        if (node instanceof Node.Binary binary) {
            return new BinaryStep(binary, operands.get(0), operands.get(1));
        }
        if (node instanceof Node.Product product) {
            return new ProductStep(product, operands.get(0), operands.get(1));
        }
        if (node instanceof Node.Rising rising) {
            return new RisingStep(rising, operands.get(0), operands.get(1));
        }
        if (node instanceof Node.Gather gather) {
            return new GatherStep(gather, operands.get(0));
        }
        return node instanceof Node.Reduce reduce ? new ReduceStep(reduce, operands.get(0)) : new Step(node);
    }

    /** Returns the value of a node whose operands are constants. */
    static double[] fold(Node node) {
        Step step = of(node, node.operands().stream().map(Step::new).toList());
        step.evaluate();
        return step.value;
    }

    /** Returns the steps whose values its derivatives read, up to this order. It may be among them. */
    List<Step> reads(int order) {
        return List.of();
    }

    /** Makes the arrays for derivatives of this order. */
    void allocate(int order) {
        if (order == 1) {
            adjoint = new double[value.length];
        } else {
            tangent = new double[value.length];
            adjointTangent = new double[value.length];
        }
    }

    /** Sets the value. */
    void evaluate() {}

    /** Adds to the operands' adjoints. */
    void pullAdjoint() {}

    /** Adds to the tangent, which starts at 0. The adjoints have been pulled at this point. */
    void pushTangent() {}

    /** Adds to the operands' adjoint tangents. */
    void pullAdjointTangent() {}

    /** Says if an operand is outside the function's domain. */
    boolean isUndefined() {
        return false;
    }

    /** Says if an operand is beyond the edge of the domain, where no underflow or overflow could have put it. */
    boolean isBeyondWall() {
        return false;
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
        } else if (a.length == length && b.length == 1 && b[0] != 0 && Double.isFinite(b[0])) {
            double factor = b[0];
            for (int i = 0; i < length; i++) {
                target[i] += factor * a[i];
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
