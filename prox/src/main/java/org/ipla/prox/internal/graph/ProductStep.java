package org.ipla.prox.internal.graph;

import java.util.Arrays;
import java.util.List;

/** The rules of the matrix product C = AB. Every inner loop runs down a column. */
final class ProductStep extends Step {

    private final int rows;
    private final int inner;
    private final int columns;

    ProductStep(Node node, List<Step> operands) {
        super(node, operands);
        inner = node.inner();
        rows = a.value.length / inner;
        columns = b.value.length / inner;
    }

    @Override
    void evaluate() {
        Arrays.fill(value, 0);
        addProduct(value, a.value, b.value);
    }

    @Override
    void pull(double[] from, double[] toA, double[] toB) {
        pullProduct(from, a.value, b.value, toA, toB);
    }

    @Override
    void pushTangent() {
        if (a.varies) {
            addProduct(tangent, a.tangent, b.value);
        }
        if (b.varies) {
            addProduct(tangent, a.value, b.tangent);
        }
    }

    @Override
    void pullCurvature() {
        pullProduct(adjoint, a.tangent, b.tangent, a.adjointTangent, b.adjointTangent);
    }

    private void addProduct(double[] target, double[] left, double[] right) {
        for (int j = 0; j < columns; j++) {
            if (rows == 1) {
                target[j] += dot(left, 0, right, inner * j, inner);
                continue;
            }
            int k = 0;
            for (; k + 4 <= inner; k += 4) {
                addFourColumns(target, rows * j, left, rows * k, right, inner * j + k);
            }
            for (; k < inner; k++) {
                addMultiple(target, rows * j, right[inner * j + k], left, rows * k, rows);
            }
        }
    }

    /** Adds G·rightᵀ to {@code toA} and leftᵀ·G to {@code toB}. */
    private void pullProduct(double[] g, double[] left, double[] right, double[] toA, double[] toB) {
        for (int j = 0; j < columns; j++) {
            if (rows == 1) {
                addMultiple(toA, 0, g[j], right, inner * j, a.varies ? inner : 0);
                addMultiple(toB, inner * j, g[j], left, 0, b.varies ? inner : 0);
                continue;
            }
            for (int k = 0; k < inner; k++) {
                if (a.varies) {
                    addMultiple(toA, rows * k, right[inner * j + k], g, rows * j, rows);
                }
                if (b.varies) {
                    toB[inner * j + k] += dot(left, rows * k, g, rows * j, rows);
                }
            }
        }
    }

    /** Four at a time pass over the target a quarter as often. */
    private void addFourColumns(double[] target, int to, double[] matrix, int from, double[] factors, int first) {
        double f0 = factors[first];
        double f1 = factors[first + 1];
        double f2 = factors[first + 2];
        double f3 = factors[first + 3];
        for (int i = 0; i < rows; i++) {
            int at = from + i;
            target[to + i] += (f0 * matrix[at] + f1 * matrix[at + rows])
                    + (f2 * matrix[at + 2 * rows] + f3 * matrix[at + 3 * rows]);
        }
    }

    private static void addMultiple(double[] target, int to, double factor, double[] source, int from, int length) {
        for (int i = 0; i < length; i++) {
            target[to + i] += factor * source[from + i];
        }
    }

    /** Four sums do not wait for each other. */
    private static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 4 <= length; i += 4) {
            s0 += x[xFrom + i] * y[yFrom + i];
            s1 += x[xFrom + i + 1] * y[yFrom + i + 1];
            s2 += x[xFrom + i + 2] * y[yFrom + i + 2];
            s3 += x[xFrom + i + 3] * y[yFrom + i + 3];
        }
        for (; i < length; i++) {
            s0 += x[xFrom + i] * y[yFrom + i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
