package org.ipla.prox.composite;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The deblurring prox by another road: dense matrices, and Newton's method along the central path of the cones |∇y| ≤ t.
 * With t eliminated, the barrier of weight m leaves each pixel the smooth term t − m log t, t = m + √(m² + |∇y|²).
 */
record DenseModel(int rows, int columns, double[][] kernel, double[] observed, double sigma, double beta) {
    private static final double LAST_BARRIER = 1e-11;

    /** Returns H from the definition of a convolution. */
    RealMatrix blur() {
        RealMatrix blur = new Array2DRowRealMatrix(rows * columns, rows * columns);
        for (int i = 0; i < rows * columns; i++) {
            for (int r = 0; r < kernel.length; r++) {
                for (int c = 0; c < kernel[r].length; c++) {
                    int row = Math.floorMod(i / columns + r - kernel.length / 2, rows);
                    int column = Math.floorMod(i % columns + c - kernel[r].length / 2, columns);
                    blur.addToEntry(row * columns + column, i, kernel[r][c]);
                }
            }
        }
        return blur;
    }

    /** On the path each pixel adds at most βm to the slack, and μe² ≤ slack. */
    double error(double tau) {
        return Math.sqrt(tau * beta * LAST_BARRIER * rows * columns);
    }

    double[] prox(double[] x, double tau) {
        return prox(x, tau, blur());
    }

    /** Takes H with a row for each observed pixel. */
    double[] prox(double[] x, double tau, RealMatrix seen) {
        RealMatrix blur = seen.scalarMultiply(1 / sigma);
        RealMatrix quadratic = blur.transpose()
                .multiply(blur)
                .add(MatrixUtils.createRealIdentityMatrix(x.length).scalarMultiply(1 / tau));
        RealVector linear = blur.preMultiply(new ArrayRealVector(observed).mapDivide(sigma))
                .add(new ArrayRealVector(x).mapDivide(tau));
        RealVector y = new ArrayRealVector(x);
        for (double m = 1000; m > LAST_BARRIER / 2; m /= 10) {
            double decrement = 1;
            for (int round = 0; decrement > 1e-2; round++) {
                if (round == 2000) {
                    throw new AssertionError("Newton's method stalls at the barrier " + m);
                }
                double[] gradient = quadratic.operate(y).subtract(linear).toArray();
                double[][] hessian = quadratic.getData();
                addBarrier(y.toArray(), m, gradient, hessian);
                RealVector slope = new ArrayRealVector(gradient);
                RealVector step = new LUDecomposition(new Array2DRowRealMatrix(hessian, false), 0)
                        .getSolver()
                        .solve(slope);
                // The damped step of a self-concordant function needs no line search.
                decrement = beta == 0 ? 0 : Math.sqrt(Math.abs(step.dotProduct(slope)) / (beta * m));
                y = y.subtract(step.mapDivide(1 + decrement));
            }
        }
        return y.toArray();
    }

    private void addBarrier(double[] y, double m, double[] gradient, double[][] hessian) {
        for (int i = 0; i < y.length; i++) {
            int[] ends = {i % columns + 1 < columns ? i + 1 : i, i + columns < y.length ? i + columns : i};
            double here = y[i];
            double[] z = Arrays.stream(ends).mapToDouble(end -> y[end] - here).toArray();
            double root = Math.sqrt(m * m + z[0] * z[0] + z[1] * z[1]);
            double t = m + root;
            for (int a = 0; a < 2; a++) {
                gradient[ends[a]] += beta * z[a] / t;
                gradient[i] -= beta * z[a] / t;
                for (int b = 0; b < 2 && ends[a] != i; b++) {
                    double bend = ends[b] == i ? 0 : beta / t * ((a == b ? 1 : 0) - z[a] * z[b] / (t * root));
                    hessian[ends[a]][ends[b]] += bend;
                    hessian[ends[a]][i] -= bend;
                    hessian[i][ends[b]] -= bend;
                    hessian[i][i] += bend;
                }
            }
        }
    }
}
