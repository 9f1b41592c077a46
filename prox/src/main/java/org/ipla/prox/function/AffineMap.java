package org.ipla.prox.function;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * x ↦ K(inner(x) − c). Maps are chained and never multiplied out, since that would round the problem's own data. K's
 * adjoint and norm are those of the linear part of the whole chain.
 */
final class AffineMap {
    private final SparseMatrix matrix;
    private final double[] centre;
    private final @Nullable AffineMap inner;
    private final double[] between;

    private AffineMap(SparseMatrix matrix, double[] centre, @Nullable AffineMap inner) {
        this.matrix = matrix;
        this.centre = centre;
        this.inner = inner;
        between = new double[centre.length];
    }

    static AffineMap of(SparseMatrix matrix) {
        return new AffineMap(matrix, new double[matrix.columns()], null);
    }

    /** Returns x ↦ x − centre. */
    static AffineMap subtracting(double[] centre) {
        int[] all = IntStream.range(0, centre.length).toArray();
        return new AffineMap(SparseMatrix.selecting(all.length, all), centre.clone(), null);
    }

    /** Returns the map that applies {@code first}, and then this. */
    AffineMap after(AffineMap first) {
        return new AffineMap(matrix, centre, inner == null ? first : inner.after(first));
    }

    /** Returns a bound on the operator norm that is above 0. */
    double norm() {
        return (matrix.norm() > 0 ? matrix.norm() : 1) * (inner == null ? 1 : inner.norm());
    }

    /** Sets {@code out} to the image of x, and returns a bound on its rounding. */
    double apply(double[] x, double[] out) {
        double rounding = inner == null ? 0 : inner.apply(x, between);
        Vectors.addScaled(inner == null ? x : between, -1, centre, between);
        return matrix.norm() * rounding + matrix.multiply(between, out);
    }

    /** Adds Kᵀp to {@code sum}. */
    void addAdjoint(double[] p, double[] sum) {
        if (inner == null) {
            matrix.addAdjoint(p, sum);
            return;
        }
        Arrays.fill(between, 0);
        matrix.addAdjoint(p, between);
        inner.addAdjoint(between, sum);
    }

    /** Returns the most roundings that a coordinate of {@link #addAdjoint} meets. */
    int additions() {
        return matrix.longestColumn() + (inner == null ? 0 : inner.additions() + 1);
    }
}
