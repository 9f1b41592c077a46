package org.ipla.checks.internal.semidefinite;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The few operations on small square matrices that the solver repeats. A library's checks and copies would triple its time. */
final class Dense {
    private Dense() {}

    static double[][] identity(int n, double factor) {
        double[][] matrix = new double[n][n];
        IntStream.range(0, n).forEach(i -> matrix[i][i] = factor);
        return matrix;
    }

    /** Returns a + factor·b. */
    static double[][] along(double[][] a, double factor, double[][] b) {
        double[][] sum = new double[a.length][];
        Arrays.setAll(sum, i -> Vectors.along(a[i], factor, b[i]));
        return sum;
    }

    /** Zeros on the left cost nothing. */
    static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < a.length; k++) {
                if (a[i][k] != 0) {
                    Vectors.addScaled(product[i], a[i][k], b[k], product[i]);
                }
            }
        }
        return product;
    }

    /** Returns the lower triangle of a + aᵀ by rows, with the diagonal taken once. Times that of a symmetric b it is ⟨a, b⟩. */
    static double[] folded(double[][] a) {
        double[] entries = new double[a.length * (a.length + 1) / 2];
        for (int i = 0, at = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                entries[at++] = i == j ? a[i][i] : a[i][j] + a[j][i];
            }
        }
        return entries;
    }

    /** Returns the symmetric matrix with this lower triangle. */
    static double[][] unfolded(double[] triangle, int n) {
        double[][] matrix = new double[n][n];
        for (int i = 0, at = 0; i < n; i++) {
            for (int j = 0; j <= i; j++, at++) {
                matrix[i][j] = triangle[at];
                matrix[j][i] = triangle[at];
            }
        }
        return matrix;
    }

    static double[][] symmetrised(double[][] a) {
        double[][] mean = new double[a.length][a.length];
        IntStream.range(0, a.length).forEach(i -> Arrays.setAll(mean[i], j -> (a[i][j] + a[j][i]) / 2));
        return mean;
    }

    /**
     * Returns Cholesky's factor from the lower triangle, or null if a pivot is lost. If it drops them, a lost pivot is taken to
     * be infinite, which sets that unknown to 0.
     */
    static double @Nullable [][] cholesky(double[][] a, boolean drops) {
        double[][] factor = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = a[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                boolean isLost = j == i && !(rest > 4 * Vectors.EPSILON * a[i][i]);
                if (isLost && !drops) {
                    return null;
                }
                factor[i][j] = j < i ? rest / factor[j][j] : isLost ? Double.POSITIVE_INFINITY : Math.sqrt(rest);
            }
        }
        return factor;
    }

    /** Returns the solution of LLᵀx = b. */
    static double[] solve(double[][] factor, double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            for (int k = 0; k < i; k++) {
                x[i] -= factor[i][k] * x[k];
            }
            x[i] /= factor[i][i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= factor[i][i];
            for (int k = 0; k < i; k++) {
                x[k] -= factor[i][k] * x[i];
            }
        }
        return x;
    }
}
