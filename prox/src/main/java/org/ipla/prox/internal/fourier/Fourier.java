package org.ipla.prox.internal.fourier;

import org.ipla.prox.internal.Vectors;

/**
 * Periodic filters on a real picture of any size, stored row by row. Filtering allocates nothing.
 *
 * <p>A spectrum is indexed [u][v], for u cycles across and v ≤ rows/2 cycles down; the rest follows by symmetry.
 */
public final class Fourier {
    // Columns moved together in a transposition: one cache line.
    private static final int TILE = 8;

    private final int rows;
    private final int columns;
    private final int half;
    private final ColumnTransform down;
    private final ColumnTransform across;
    // The picture's left half as the real part, and its right half as the imaginary part.
    private final double[][] left;
    private final double[][] right;
    private final double[][] re;
    private final double[][] im;
    private final double relativeError;

    /** The transform of a kernel. */
    public record Transfer(double[][] re, double[][] im) {
        public double power(int u, int v) {
            return re[u][v] * re[u][v] + im[u][v] * im[u][v];
        }
    }

    public Fourier(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        half = (columns + 1) / 2;
        down = new ColumnTransform(rows, half);
        across = new ColumnTransform(columns, rows / 2 + 1);
        left = new double[rows][half];
        right = new double[rows][half];
        re = newSpectrum();
        im = newSpectrum();
        relativeError = (down.roundings() + across.roundings() + 4) * Vectors.EPSILON;
    }

    /** Returns the least length from this one up that has no prime factor above 5. */
    public static int quickLength(int least) {
        for (int length = least; ; length++) {
            int rest = length;
            for (int factor = 2; factor <= 5; factor++) {
                while (rest % factor == 0) {
                    rest /= factor;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
    }

    /** Returns the eigenvalues of DᵀD, for the periodic difference D along an axis of this length. */
    public static double[] roughness(int length) {
        double[] eigenvalues = new double[length];
        for (int k = 0; k < length; k++) {
            double sine = StrictMath.sin(Math.PI * Math.min(k, length - k) / length);
            eigenvalues[k] = 4 * sine * sine;
        }
        return eigenvalues;
    }

    public double[][] newSpectrum() {
        return new double[columns][rows / 2 + 1];
    }

    /** Returns a bound on the relative error of one transform, in the Euclidean norm. */
    public double relativeError() {
        return relativeError;
    }

    /** Returns the transform of a kernel whose centre is the entry (height/2, width/2). */
    public Transfer transfer(double[][] kernel) {
        double[] spread = new double[rows * columns];
        for (int r = 0; r < kernel.length; r++) {
            for (int c = 0; c < kernel[r].length; c++) {
                int row = Math.floorMod(r - kernel.length / 2, rows);
                spread[row * columns + Math.floorMod(c - kernel[r].length / 2, columns)] += kernel[r][c];
            }
        }
        forward(spread);
        Transfer transfer = new Transfer(newSpectrum(), newSpectrum());
        for (int u = 0; u < columns; u++) {
            Vectors.copy(re[u], transfer.re()[u]);
            Vectors.copy(im[u], transfer.im()[u]);
        }
        return transfer;
    }

    /** Multiplies each frequency by a real gain; {@code out} may be {@code x}. */
    public void filter(double[] x, double[][] gain, double[] out) {
        forward(x);
        for (int u = 0; u < columns; u++) {
            multiply(re[u], gain[u]);
            multiply(im[u], gain[u]);
        }
        inverse(out);
    }

    /** Convolves with a kernel, or applies the adjoint of that; {@code out} may be {@code x}. */
    public void convolve(double[] x, Transfer kernel, boolean adjoint, double[] out) {
        forward(x);
        double sign = adjoint ? -1 : 1;
        for (int u = 0; u < columns; u++) {
            for (int v = 0; v < re[u].length; v++) {
                double cos = kernel.re()[u][v];
                double sin = sign * kernel.im()[u][v];
                double real = re[u][v];
                re[u][v] = real * cos - im[u][v] * sin;
                im[u][v] = real * sin + im[u][v] * cos;
            }
        }
        inverse(out);
    }

    private static void multiply(double[] row, double[] gain) {
        for (int v = 0; v < row.length; v++) {
            row[v] *= gain[v];
        }
    }

    private void forward(double[] x) {
        for (int r = 0; r < rows; r++) {
            right[r][half - 1] = 0;
            System.arraycopy(x, r * columns, left[r], 0, half);
            System.arraycopy(x, r * columns + half, right[r], 0, columns - half);
        }
        down.forward(left, right);
        for (int tile = 0; tile <= rows / 2; tile += TILE) {
            for (int c = 0; c < half; c++) {
                unpack(c, tile, Math.min(tile + TILE, rows / 2 + 1));
            }
        }
        across.forward(re, im);
    }

    /** Separates the transforms of the real columns c and c + half, each of which is conjugate-symmetric. */
    private void unpack(int c, int from, int to) {
        for (int v = from; v < to; v++) {
            int mirror = v == 0 ? 0 : rows - v;
            re[c][v] = 0.5 * (left[v][c] + left[mirror][c]);
            im[c][v] = 0.5 * (right[v][c] - right[mirror][c]);
            if (c + half < columns) {
                re[c + half][v] = 0.5 * (right[v][c] + right[mirror][c]);
                im[c + half][v] = 0.5 * (left[mirror][c] - left[v][c]);
            }
        }
    }

    private void inverse(double[] out) {
        across.backward(re, im);
        for (int tile = 0; tile <= rows / 2; tile += TILE) {
            for (int c = 0; c < half; c++) {
                pack(c, tile, Math.min(tile + TILE, rows / 2 + 1));
            }
        }
        down.backward(left, right);
        for (int r = 0; r < rows; r++) {
            System.arraycopy(left[r], 0, out, r * columns, half);
            System.arraycopy(right[r], 0, out, r * columns + half, columns - half);
        }
    }

    private void pack(int c, int from, int to) {
        double scale = 1.0 / rows / columns;
        boolean paired = c + half < columns;
        for (int v = from; v < to; v++) {
            int mirror = v == 0 ? 0 : rows - v;
            double secondRe = paired ? re[c + half][v] : 0;
            double secondIm = paired ? im[c + half][v] : 0;
            left[v][c] = scale * (re[c][v] - secondIm);
            right[v][c] = scale * (secondRe + im[c][v]);
            left[mirror][c] = scale * (re[c][v] + secondIm);
            right[mirror][c] = scale * (secondRe - im[c][v]);
        }
    }
}
