package org.ipla.prox.internal;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.ipla.prox.NumericalException;

/**
 * The eigenpairs of a symmetric matrix, checked against the matrix.
 *
 * <p>Hipparchus squares entries without scaling them, so one below 1e-154 makes it throw, or return NaN or wrong vectors.
 * It also gives up on some clusters of eigenvalues. Here the matrix is scaled first, and a result that fails the check is
 * computed again by {@link Jacobi}'s method.
 */
public final class SymmetricEigen {
    // The QR algorithm's backward error is a small multiple of dε; a fault of underflow is far above it.
    private static final double TOLERANCE = 32 * EPSILON;

    private final double[] values;
    private final double[][] vectors;
    private final double residual;

    private SymmetricEigen(double[] values, double[][] vectors, double residual) {
        this.values = values;
        this.vectors = vectors;
        this.residual = residual;
    }

    /**
     * Decomposes the symmetric part of a square matrix, which is left as it is.
     *
     * @throws NumericalException if an entry is not finite, or no result passes the check
     */
    public static SymmetricEigen of(double[][] matrix) {
        int exponent = Math.getExponent(largestEntry(matrix));
        double[][] scaled = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                scaled[i][j] = (Math.scalb(matrix[i][j], -exponent) + Math.scalb(matrix[j][i], -exponent)) / 2;
            }
        }
        SymmetricEigen unit = byQr(scaled)
                .or(() -> {
                    Jacobi slow = Jacobi.of(scaled);
                    return checked(slow.values(), slow.vectors(), scaled);
                })
                .orElseThrow(() -> new NumericalException("the eigenvectors of a symmetric matrix of order "
                        + matrix.length + " could not be computed to working precision"));
        return new SymmetricEigen(
                Arrays.stream(unit.values).map(v -> Math.scalb(v, exponent)).toArray(),
                unit.vectors,
                Math.scalb(unit.residual, exponent));
    }

    /** Returns the eigenvalues, from the largest to the smallest. The array is not a copy. */
    public double[] values() {
        return values;
    }

    /** Returns the orthonormal eigenvectors as rows, in the order of {@link #values}. The array is not a copy. */
    public double[][] vectors() {
        return vectors;
    }

    /** Returns the Frobenius norm of AV − VΛ. To first order in ε, no eigenvalue is further off than that. */
    public double residual() {
        return residual;
    }

    private static double largestEntry(double[][] matrix) {
        double largest = 0;
        for (double[] row : matrix) {
            for (double entry : Require.length("a row of the matrix", matrix.length, row)) {
                largest = Math.max(largest, Math.abs(entry));
            }
        }
        if (!Double.isFinite(largest)) {
            throw new NumericalException("a matrix with an entry of " + largest + " has no eigenvalues");
        }
        return largest;
    }

    private static Optional<SymmetricEigen> byQr(double[][] matrix) {
        EigenDecompositionSymmetric eigen;
        try {
            eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix));
        } catch (MathRuntimeException noConvergence) {
            return Optional.empty();
        }
        return checked(eigen.getEigenvalues(), eigen.getVT().getData(), matrix);
    }

    private static Optional<SymmetricEigen> checked(double[] values, double[][] vectors, double[][] matrix) {
        int order = matrix.length;
        double size = 0;
        double residual = 0;
        double skew = 0;
        for (int k = 0; k < order; k++) {
            size += values[k] * values[k];
            for (int i = 0; i < order; i++) {
                residual += square(Vectors.dot(matrix[i], vectors[k]) - values[k] * vectors[k][i]);
                skew += square(Vectors.dot(vectors[i], vectors[k]) - (i == k ? 1 : 0));
            }
        }
        double allowed = square(TOLERANCE * order);
        return residual <= allowed * size && skew <= allowed * order
                ? Optional.of(new SymmetricEigen(values, vectors, Math.sqrt(residual)))
                : Optional.empty();
    }

    private static double square(double t) {
        return t * t;
    }
}
