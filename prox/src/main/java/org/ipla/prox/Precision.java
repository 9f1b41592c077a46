package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;

/**
 * A validated precision matrix with its eigendecomposition. A diagonal one is stored as its eigenvalues alone.
 *
 * @param lowerBound a number that is not above the smallest eigenvalue
 * @param upperBound a number that is not below the largest
 */
record Precision(
        double[][] rows,
        double[][] eigenvectors,
        double[] eigenvalues,
        double lowerBound,
        double upperBound,
        double largestRowSum) {
    // A matrix saved to a file is symmetric to about this share of its scale.
    private static final double ASYMMETRY = 1e-8;
    // More than this is a mistake, or an inverse with too few right digits to use.
    private static final double MAX_ASYMMETRY = 1e-3;
    private static final double[][] NO_ROWS = {};

    private static Precision enclosing(
            double[][] rows, double[][] eigenvectors, double[] eigenvalues, double residual) {
        double smallest = Arrays.stream(eigenvalues).min().orElseThrow();
        double largest = Arrays.stream(eigenvalues).max().orElseThrow();
        double largestRowSum = Arrays.stream(rows)
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .max()
                .orElse(largest);
        // The QR algorithm's backward error moves an eigenvalue by a few dε‖A‖, as its residual confirms.
        double uncertainty = Math.max(4 * rows.length * EPSILON * largestRowSum, 2 * residual);
        if (!(smallest - uncertainty > 0)) {
            throw new IllegalArgumentException("the precision matrix is not positive definite"
                    + (smallest > 0 ? " to working precision" : "") + ": its eigenvalues run from "
                    + Numbers.rounded(smallest, 4) + " to " + Numbers.rounded(largest, 4));
        }
        return new Precision(
                rows, eigenvectors, eigenvalues, smallest - uncertainty, largest + uncertainty, largestRowSum);
    }

    static Precision diagonal(double[] entries) {
        Require.dimension(entries.length);
        return enclosing(NO_ROWS, NO_ROWS, Require.finite("the precision", entries.clone()), 0);
    }

    static Precision of(double[][] matrix) {
        int dimension = Require.dimension(matrix.length);
        double[] diagonal = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            String name = "row " + (i + 1) + " of the precision matrix";
            diagonal[i] = Require.finite(name, Require.length(name, dimension, matrix[i]))[i];
        }
        double[][] rows = new double[dimension][dimension];
        boolean isDiagonal = true;
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                rows[i][j] = matrix[i][j] / 2 + matrix[j][i] / 2;
                isDiagonal &= i == j || rows[i][j] == 0;
            }
        }
        requireSymmetric(matrix, rows);
        if (isDiagonal) {
            return diagonal(diagonal);
        }
        SymmetricEigen eigen = SymmetricEigen.of(rows);
        return enclosing(rows, eigen.vectors(), eigen.values(), eigen.residual());
    }

    private static void requireSymmetric(double[][] matrix, double[][] averaged) {
        double allowed = ASYMMETRY;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = i + 1; j < matrix.length; j++) {
                double gap = Math.abs(matrix[i][j] - matrix[j][i]);
                // This takes a decomposition, so it is done only when needed.
                if (gap > allowed * scale(matrix, i, j)) {
                    allowed = Math.max(ASYMMETRY, Math.min(MAX_ASYMMETRY, roundingOfInverse(averaged)));
                }
                if (gap > allowed * scale(matrix, i, j)) {
                    throw new IllegalArgumentException("the precision matrix is not symmetric: entry (" + (i + 1) + ", "
                            + (j + 1) + ") is " + Numbers.exact(matrix[i][j]) + " and its mirror image is "
                            + Numbers.exact(matrix[j][i]));
                }
            }
        }
    }

    /** Returns dεκ, the relative error of a computed inverse. κ is taken with a unit diagonal, so that units do not count. */
    private static double roundingOfInverse(double[][] symmetric) {
        int dimension = symmetric.length;
        double[][] unit = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                unit[i][j] = symmetric[i][j] / scale(symmetric, i, j);
                if (!Double.isFinite(unit[i][j])) {
                    return 0;
                }
            }
        }
        double[] values = SymmetricEigen.of(unit).values();
        return values[dimension - 1] > 0 ? dimension * EPSILON * values[0] / values[dimension - 1] : 0;
    }

    private static double scale(double[][] matrix, int i, int j) {
        return Math.sqrt(Math.abs(matrix[i][i])) * Math.sqrt(Math.abs(matrix[j][j]));
    }

    boolean isDiagonal() {
        return rows.length == 0;
    }

    /** Writes A(x − centre). The diagonal case has a loop of its own, so that the JIT vectorises it. */
    void times(double[] x, double[] centre, double[] out) {
        if (isDiagonal()) {
            for (int i = 0; i < out.length; i++) {
                out[i] = eigenvalues[i] * (x[i] - centre[i]);
            }
            return;
        }
        for (int i = 0; i < out.length; i++) {
            out[i] = rowTimes(i, x, centre);
        }
    }

    /** Returns entry i of A(x − centre). */
    double rowTimes(int i, double[] x, double[] centre) {
        if (isDiagonal()) {
            return eigenvalues[i] * (x[i] - centre[i]);
        }
        double[] row = rows[i];
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
            sum += row[j] * (x[j] - centre[j]);
        }
        return sum;
    }

    /**
     * Writes y − x + τA(y − centre) as if in twice the precision (Ogita, Rump and Oishi, SIAM J. Sci. Comput. 26, 2005).
     * Returns a bound on its error, apart from the last rounding of each entry. For a matrix that is not diagonal.
     */
    double accurateResidual(double tau, double[] x, double[] centre, double[] y, double[] out) {
        for (int i = 0; i < out.length; i++) {
            double sum = 0;
            double lost = 0;
            for (int j = 0; j < out.length; j++) {
                double entry = rows[i][j];
                double offset = y[j] - centre[j];
                double product = entry * offset;
                lost += sumError(sum, product) + Math.fma(entry, offset, -product) + entry * sumError(y[j], -centre[j]);
                sum += product;
            }
            double drift = tau * sum;
            double move = y[i] - x[i];
            out[i] = (move + drift)
                    + (sumError(move, drift) + sumError(y[i], -x[i]) + Math.fma(tau, sum, -drift) + tau * lost);
        }
        double terms = tau * largestRowSum * Vectors.distance(y, centre) + Vectors.distance(y, x);
        return Math.pow((out.length + 4) * EPSILON, 2) * terms;
    }

    /** Returns what rounding takes from a + b, exactly (Knuth's two-sum). */
    private static double sumError(double a, double b) {
        double sum = a + b;
        double part = sum - a;
        return (a - (sum - part)) + (b - part);
    }

    void times(double[] v, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = isDiagonal() ? eigenvalues[i] * v[i] : Vectors.dot(rows[i], v);
        }
    }

    void toEigenbasis(double[] v, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = isDiagonal() ? v[i] : Vectors.dot(eigenvectors[i], v);
        }
    }

    /** Multiplies v by (I + τA)⁻¹. For a matrix that is not diagonal. */
    void divide(double tau, double[] v, double[] scratch) {
        toEigenbasis(v, scratch);
        Arrays.fill(v, 0);
        for (int i = 0; i < v.length; i++) {
            Vectors.addScaled(v, scratch[i] / (1 + tau * eigenvalues[i]), eigenvectors[i], v);
        }
    }
}
