package org.ipla.prox.internal;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.NumericalException;

/**
 * The eigenpairs of a symmetric matrix, checked against the matrix. The arrays are not copies.
 *
 * <p>Hipparchus squares entries without scaling them, so one below 1e-154 makes it throw, or return NaN or wrong vectors.
 * It also gives up on some clusters of eigenvalues near 0. Here the matrix is scaled first. A result that fails the check is
 * computed again with a shift, which moves every eigenvalue away from 0 and rounds tiny entries off.
 *
 * @param values from the largest to the smallest
 * @param vectors orthonormal, as rows in that order
 * @param residual the Frobenius norm of AV − VΛ. To first order in ε, no eigenvalue is further off than that
 */
public record SymmetricEigen(double[] values, double[][] vectors, double residual) {
    // The QR algorithm's backward error is a small multiple of dε; a fault of underflow is far above it.
    private static final double TOLERANCE = 32 * EPSILON;

    /**
     * Decomposes the symmetric part of a square matrix, which is left as it is.
     *
     * @throws NumericalException if an entry is not finite, or no result passes the check
     */
    public static SymmetricEigen of(double[][] matrix) {
        int order = matrix.length;
        int exponent = Math.getExponent(largestEntry(matrix));
        RealMatrix scaled = new Array2DRowRealMatrix(matrix).map(entry -> Math.scalb(entry, -exponent - 1));
        RealMatrix symmetric = scaled.add(scaled.transpose());
        SymmetricEigen unit = byQr(symmetric, 0)
                .or(() -> byQr(symmetric, 2 * symmetric.getFrobeniusNorm()))
                .orElseThrow(() -> new NumericalException("the eigenvectors of a symmetric matrix of order " + order
                        + " could not be computed to working precision"));
        double scale = Math.scalb(1.0, exponent);
        return new SymmetricEigen(Vectors.times(scale, unit.values), unit.vectors, scale * unit.residual);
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

    private static Optional<SymmetricEigen> byQr(RealMatrix matrix, double shift) {
        RealMatrix shifted = matrix.map(entry -> (entry + shift) - shift);
        for (int i = 0; i < matrix.getRowDimension(); i++) {
            shifted.addToEntry(i, i, shift);
        }
        try {
            EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(shifted);
            double[] values = eigen.getEigenvalues();
            Arrays.setAll(values, i -> values[i] - shift);
            return checked(values, eigen.getVT().getData(), matrix.getData());
        } catch (MathRuntimeException noConvergence) {
            return Optional.empty();
        }
    }

    private static Optional<SymmetricEigen> checked(double[] values, double[][] vectors, double[][] matrix) {
        int order = matrix.length;
        double residual = 0;
        double skew = 0;
        for (int k = 0; k < order; k++) {
            for (int i = 0; i < order; i++) {
                residual += Math.pow(Vectors.dot(matrix[i], vectors[k]) - values[k] * vectors[k][i], 2);
                skew += Math.pow(Vectors.dot(vectors[i], vectors[k]) - (i == k ? 1 : 0), 2);
            }
        }
        double allowed = Math.pow(TOLERANCE * order, 2);
        return residual <= allowed * Vectors.dot(values, values) && skew <= allowed * order
                ? Optional.of(new SymmetricEigen(values, vectors, Math.sqrt(residual)))
                : Optional.empty();
    }
}
