package org.ipla.prox.internal;

/**
 * Cholesky's factor of a small matrix. A pivot that rounding has lost is taken to be infinite, which sets that unknown to 0,
 * where a library would give up.
 *
 * @param isPositive whether no pivot was lost
 */
public record Cholesky(double[][] factor, boolean isPositive) {
    /** Reads only the lower triangle. */
    public static Cholesky of(double[][] a) {
        double[][] factor = new double[a.length][a.length];
        boolean isPositive = true;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = a[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                boolean isLost = j == i && !(rest > 4 * Vectors.EPSILON * a[i][i]);
                isPositive &= !isLost;
                factor[i][j] = j < i ? rest / factor[j][j] : isLost ? Double.POSITIVE_INFINITY : Math.sqrt(rest);
            }
        }
        return new Cholesky(factor, isPositive);
    }

    /** Returns the solution of LLᵀx = b. */
    public double[] solve(double[] b) {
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
