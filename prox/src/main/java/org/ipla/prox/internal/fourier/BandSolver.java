package org.ipla.prox.internal.fourier;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/**
 * Inverts a positive definite periodic filter on a band: a few adjacent lines that run right round the picture. A
 * transform along the lines leaves one small Hermitian Toeplitz system for each frequency, which is solved by Cholesky's
 * method. Nothing is allocated after the constructor.
 */
public final class BandSolver {
    private final int[][] indices;
    private final int length;
    private final int lines;
    private final ColumnTransform transform;
    private final double[][] re;
    private final double[][] im;
    // For each frequency, the factor's lower triangle row by row, with reciprocals on the diagonal.
    private final double[][] factorRe;
    private final double[][] factorIm;

    /** In a vector, place k of line j has the index {@code indices[k][j]}. */
    public BandSolver(int[][] indices) {
        this.indices = indices;
        length = indices.length;
        lines = indices[0].length;
        transform = new ColumnTransform(length, lines);
        re = new double[length][lines];
        im = new double[length][lines];
        factorRe = new double[length / 2 + 1][rowStart(lines)];
        factorIm = new double[length / 2 + 1][rowStart(lines)];
    }

    /** Takes the filter, whose response k places along and j lines across is {@code response[k * along + j * across]}. */
    public void factor(double[] response, int along, int across) {
        for (int k = 0; k < length; k++) {
            Arrays.fill(im[k], 0);
            for (int j = 0; j < lines; j++) {
                re[k][j] = response[k * along + j * across];
            }
        }
        transform.forward(re, im);
        // Eigenvalues below the rounding of the response are lifted, so that the factor exists.
        double ridge = 16.0 * lines * Vectors.EPSILON * response[0] * Math.sqrt(length);
        for (int u = 0; u < factorRe.length; u++) {
            cholesky(re[u], im[u], ridge, factorRe[u], factorIm[u]);
        }
    }

    /** Adds the solution to {@code sum}. */
    public void addSolution(double[] right, double[] sum) {
        for (int k = 0; k < length; k++) {
            Arrays.fill(im[k], 0);
            for (int j = 0; j < lines; j++) {
                re[k][j] = right[indices[k][j]];
            }
        }
        transform.forward(re, im);
        for (int u = 0; u < factorRe.length; u++) {
            substitute(factorRe[u], factorIm[u], re[u], im[u]);
            if (u > 0 && 2 * u < length) {
                Vectors.copy(re[u], re[length - u]);
                Vectors.scale(-1, im[u], im[length - u]);
            }
        }
        transform.backward(re, im);
        double scale = 1.0 / length;
        for (int k = 0; k < length; k++) {
            for (int j = 0; j < lines; j++) {
                sum[indices[k][j]] += scale * re[k][j];
            }
        }
    }

    private void cholesky(double[] lagRe, double[] lagIm, double ridge, double[] lowRe, double[] lowIm) {
        for (int i = 0; i < lines; i++) {
            int row = rowStart(i);
            for (int j = 0; j <= i; j++) {
                int other = rowStart(j);
                double real = lagRe[i - j];
                double imaginary = lagIm[i - j];
                for (int k = 0; k < j; k++) {
                    real -= lowRe[row + k] * lowRe[other + k] + lowIm[row + k] * lowIm[other + k];
                    imaginary -= lowIm[row + k] * lowRe[other + k] - lowRe[row + k] * lowIm[other + k];
                }
                if (j < i) {
                    lowRe[row + j] = real * lowRe[other + j];
                    lowIm[row + j] = imaginary * lowRe[other + j];
                } else {
                    lowRe[row + i] = 1 / Math.sqrt(Math.max(real, 0) + ridge);
                }
            }
        }
    }

    private void substitute(double[] lowRe, double[] lowIm, double[] xRe, double[] xIm) {
        for (int i = 0; i < lines; i++) {
            int row = rowStart(i);
            double real = xRe[i];
            double imaginary = xIm[i];
            for (int k = 0; k < i; k++) {
                real -= lowRe[row + k] * xRe[k] - lowIm[row + k] * xIm[k];
                imaginary -= lowRe[row + k] * xIm[k] + lowIm[row + k] * xRe[k];
            }
            xRe[i] = real * lowRe[row + i];
            xIm[i] = imaginary * lowRe[row + i];
        }
        for (int i = lines - 1; i >= 0; i--) {
            int row = rowStart(i);
            double real = xRe[i] * lowRe[row + i];
            double imaginary = xIm[i] * lowRe[row + i];
            xRe[i] = real;
            xIm[i] = imaginary;
            for (int k = 0; k < i; k++) {
                xRe[k] -= lowRe[row + k] * real + lowIm[row + k] * imaginary;
                xIm[k] -= lowRe[row + k] * imaginary - lowIm[row + k] * real;
            }
        }
    }

    private static int rowStart(int row) {
        return row * (row + 1) / 2;
    }
}
