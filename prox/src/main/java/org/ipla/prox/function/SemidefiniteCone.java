package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;

/**
 * The positive semi-definite matrices of order n. The projection drops the negative eigenvalues.
 *
 * <p>A point is the lower triangle, row by row, with the entries off the diagonal multiplied by √2. So its norm is the
 * matrix's Frobenius norm, and the cone has volume.
 */
final class SemidefiniteCone {
    private static final double ROOT_TWO = Math.sqrt(2);

    private final double[][] matrix;
    private final double rounding;

    private SemidefiniteCone(int order) {
        matrix = new double[order][order];
        // SymmetricEigen checks its residual to 32nε, and its vectors' orthogonality to 32n√n·ε, which counts thrice.
        rounding = 160 * order * Math.sqrt(order) * EPSILON;
    }

    static Indicator set(int order) {
        int dimension = Math.toIntExact(Require.count("the order", 1, order) * (order + 1L) / 2);
        SemidefiniteCone cone = new SemidefiniteCone(order);
        return new Indicator(dimension, Traits.Domain.HAS_VOLUME, cone::contains, cone::project);
    }

    private boolean contains(double[] x) {
        return decompose(x).values()[matrix.length - 1] >= -rounding * Vectors.norm(x);
    }

    private double project(double[] x, double norm, double[] out) {
        SymmetricEigen eigen = decompose(x);
        Arrays.fill(out, 0);
        for (int k = 0; k < matrix.length && eigen.values()[k] > 0; k++) {
            double[] vector = eigen.vectors()[k];
            for (int i = 0, at = 0; i < matrix.length; i++) {
                for (int j = 0; j <= i; j++) {
                    out[at++] += eigen.values()[k] * vector[i] * vector[j] * (i == j ? 1 : ROOT_TWO);
                }
            }
        }
        return rounding * norm;
    }

    private SymmetricEigen decompose(double[] x) {
        for (int i = 0, at = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = x[at++] / (i == j ? 1 : ROOT_TWO);
                matrix[j][i] = matrix[i][j];
            }
        }
        return SymmetricEigen.of(matrix);
    }
}
