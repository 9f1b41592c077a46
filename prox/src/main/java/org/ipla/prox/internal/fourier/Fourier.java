package org.ipla.prox.internal.fourier;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.ipla.prox.internal.Vectors;

/**
 * Periodic filters on a real picture of any size, stored row by row. Filtering allocates nothing.
 *
 * <p>A spectrum is indexed [u][v], for u cycles across and v ≤ rows/2 cycles down; the rest follows by symmetry.
 */
public final class Fourier {
    // The frequencies down that are transposed together, so that their rows stay in the cache.
    private static final int TILE = 32;

    private final int rows;
    private final int columns;
    private final int half;
    private final ColumnTransform down;
    private final ColumnTransform across;
    // The picture's left half as the real part, and its right half as the imaginary part.
    private final double[][] left;
    private final double[][] right;
    private final Transfer work;
    // Stands in for the column that the right half lacks if the width is odd.
    private final double[] spare;
    private final double relativeError;

    /** The transform of a kernel or of a picture. */
    public record Transfer(double[][] re, double[][] im) {
        public double power(int u, int v) {
            return re[u][v] * re[u][v] + im[u][v] * im[u][v];
        }

        /** Sets {@code out} to this times a real gain, which gives its row u when it is asked. */
        public void times(IntFunction<double[]> gain, Transfer out) {
            for (int u = 0; u < re.length; u++) {
                double[] factors = gain.apply(u);
                Rows.multiply(re[u], factors, out.re[u]);
                Rows.multiply(im[u], factors, out.im[u]);
            }
        }

        /** Multiplies this by the kernel, or by its conjugate. */
        public void multiplyBy(Transfer kernel, boolean conjugate) {
            for (int u = 0; u < re.length; u++) {
                Rows.multiply(re[u], im[u], kernel.re[u], kernel.im[u], conjugate ? -1 : 1);
            }
        }

        /** Adds a multiple of the other times the kernel's conjugate. */
        public void addCorrelation(double factor, Transfer kernel, Transfer other) {
            for (int u = 0; u < re.length; u++) {
                addProduct(u, factor, kernel, u, -1, other, u);
            }
        }

        /** Adds to row u a multiple of row i of a, or of its conjugate if the sign is −1, times row j of b. */
        void addProduct(int u, double factor, Transfer a, int i, double sign, Transfer b, int j) {
            Rows.addProducts(factor, a.re[i], b.re[j], -sign * factor, a.im[i], b.im[j], re[u]);
            Rows.addProducts(factor, a.re[i], b.im[j], sign * factor, a.im[i], b.re[j], im[u]);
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
        work = newTransfer();
        spare = new double[rows / 2 + 1];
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

    public Transfer newTransfer() {
        return new Transfer(new double[columns][rows / 2 + 1], new double[columns][rows / 2 + 1]);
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
        Transfer transfer = newTransfer();
        analyse(spread, transfer);
        return transfer;
    }

    /** Multiplies each frequency by a real gain; {@code out} may be {@code x}. */
    public void filter(double[] x, IntFunction<double[]> gain, double[] out) {
        analyse(x, work);
        work.times(gain, work);
        synthesise(work, out);
    }

    /** Convolves with a kernel, or applies the adjoint of that; {@code out} may be {@code x}. */
    public void convolve(double[] x, Transfer kernel, boolean adjoint, double[] out) {
        analyse(x, work);
        work.multiplyBy(kernel, adjoint);
        synthesise(work, out);
    }

    /** Sets {@code out} to the transform of x. */
    public void analyse(double[] x, Transfer out) {
        analyseColumns(x, out);
        across.forward(out.re, out.im);
    }

    /** Sets {@code out} to the picture that has this transform, and leaves the transform undefined. */
    public void synthesise(Transfer spectrum, double[] out) {
        across.backward(spectrum.re, spectrum.im);
        synthesiseColumns(spectrum, 1.0 / rows / columns, out);
    }

    /** Sets row c of {@code out} to the transform of the picture's column c. */
    void analyseColumns(double[] x, Transfer out) {
        for (int r = 0; r < rows; r++) {
            Arrays.fill(right[r], columns - half, half, 0);
            System.arraycopy(x, r * columns, left[r], 0, half);
            System.arraycopy(x, r * columns + half, right[r], 0, columns - half);
        }
        down.forward(left, right);
        for (int v = 0; v < spare.length; v += TILE) {
            for (int c = 0; c < half; c++) {
                separate(c, v, out.re[c], out.im[c], opposite(out.re, c), opposite(out.im, c));
            }
        }
    }

    /** Undoes that, if the scale is 1/rows. */
    void synthesiseColumns(Transfer in, double scale, double[] out) {
        Arrays.fill(spare, 0);
        for (int v = 0; v < spare.length; v += TILE) {
            for (int c = 0; c < half; c++) {
                join(c, v, scale, in.re[c], in.im[c], opposite(in.re, c), opposite(in.im, c));
            }
        }
        down.backward(left, right);
        for (int r = 0; r < rows; r++) {
            System.arraycopy(left[r], 0, out, r * columns, half);
            System.arraycopy(right[r], 0, out, r * columns + half, columns - half);
        }
    }

    private double[] opposite(double[][] spectrum, int c) {
        return c + half < columns ? spectrum[c + half] : spare;
    }

    /** Each half is real, so the transform of its column c is conjugate-symmetric, which tells the two apart. */
    private void separate(int c, int from, double[] leftRe, double[] leftIm, double[] rightRe, double[] rightIm) {
        for (int v = from; v < Math.min(from + TILE, leftRe.length); v++) {
            int mirror = v == 0 ? 0 : rows - v;
            double re = left[v][c];
            double im = right[v][c];
            double mirrorRe = left[mirror][c];
            double mirrorIm = right[mirror][c];
            leftRe[v] = (re + mirrorRe) / 2;
            leftIm[v] = (im - mirrorIm) / 2;
            rightRe[v] = (im + mirrorIm) / 2;
            rightIm[v] = (mirrorRe - re) / 2;
        }
    }

    /** Undoes {@link #separate}. */
    private void join(
            int c, int from, double scale, double[] leftRe, double[] leftIm, double[] rightRe, double[] rightIm) {
        for (int v = from; v < Math.min(from + TILE, leftRe.length); v++) {
            int mirror = v == 0 ? 0 : rows - v;
            left[v][c] = scale * (leftRe[v] - rightIm[v]);
            right[v][c] = scale * (rightRe[v] + leftIm[v]);
            left[mirror][c] = scale * (leftRe[v] + rightIm[v]);
            right[mirror][c] = scale * (rightRe[v] - leftIm[v]);
        }
    }
}
