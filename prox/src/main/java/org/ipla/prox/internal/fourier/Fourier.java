package org.ipla.prox.internal.fourier;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/**
 * Periodic filters on a real picture of any size, stored row by row. Filtering allocates nothing.
 *
 * <p>A spectrum is indexed [u][v], for u cycles across and v ≤ rows/2 cycles down; the rest follows by symmetry.
 */
public final class Fourier {
    private final int rows;
    private final int columns;
    private final int half;
    private final ColumnTransform down;
    private final ColumnTransform across;
    // The picture's left half as the real part, and its right half as the imaginary part.
    private final double[][] left;
    private final double[][] right;
    private final Transfer work;
    // For each v, the rows of left and right that hold the transforms of the two halves.
    private final double[][] leftRe;
    private final double[][] leftIm;
    private final double[][] rightRe;
    private final double[][] rightIm;
    // A row that is its own mirror has no partner to hold its imaginary parts, so it has two of these.
    private final double[][] spare;
    private final double relativeError;

    /** The transform of a kernel or of a picture. */
    public record Transfer(double[][] re, double[][] im) {
        public double power(int u, int v) {
            return re[u][v] * re[u][v] + im[u][v] * im[u][v];
        }

        /** Sets {@code out} to this times a real gain. */
        public void times(double[][] gain, Transfer out) {
            for (int u = 0; u < re.length; u++) {
                Rows.multiply(re[u], gain[u], out.re[u]);
                Rows.multiply(im[u], gain[u], out.im[u]);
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
                Rows.addProducts(factor, kernel.re[u], other.re[u], factor, kernel.im[u], other.im[u], re[u]);
                Rows.addProducts(factor, kernel.re[u], other.im[u], -factor, kernel.im[u], other.re[u], im[u]);
            }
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
        leftRe = new double[rows / 2 + 1][];
        leftIm = new double[leftRe.length][];
        rightRe = new double[leftRe.length][];
        rightIm = new double[leftRe.length][];
        spare = new double[4][half];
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

    public Transfer newTransfer() {
        return new Transfer(newSpectrum(), newSpectrum());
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

    /** Sets {@code out} to the transform of x. */
    public void analyse(double[] x, Transfer out) {
        forward(x);
        exchange(out);
    }

    /** Sets {@code out} to the picture that has this transform, and leaves the transform undefined. */
    public void synthesise(Transfer spectrum, double[] out) {
        exchange(spectrum);
        inverse(out);
    }

    /** Multiplies each frequency by a real gain; {@code out} may be {@code x}. */
    public void filter(double[] x, double[][] gain, double[] out) {
        forward(x);
        work.times(gain, work);
        inverse(out);
    }

    /** Convolves with a kernel, or applies the adjoint of that; {@code out} may be {@code x}. */
    public void convolve(double[] x, Transfer kernel, boolean adjoint, double[] out) {
        forward(x);
        work.multiplyBy(kernel, adjoint);
        inverse(out);
    }

    private void exchange(Transfer other) {
        for (int u = 0; u < columns; u++) {
            Rows.swap(work.re, u, other.re(), u);
            Rows.swap(work.im, u, other.im(), u);
        }
    }

    private void forward(double[] x) {
        for (int r = 0; r < rows; r++) {
            right[r][half - 1] = 0;
            System.arraycopy(x, r * columns, left[r], 0, half);
            System.arraycopy(x, r * columns + half, right[r], 0, columns - half);
        }
        down.forward(left, right);
        pairRows();
        // Each half is real, so its transform is conjugate-symmetric, which tells the two apart.
        for (int v = 0; v < leftRe.length; v++) {
            if (isOwnMirror(v)) {
                Arrays.fill(leftIm[v], 0);
                Arrays.fill(rightIm[v], 0);
            } else {
                Rows.butterfly(leftRe[v], rightIm[v], 0.5);
                Rows.butterfly(rightRe[v], leftIm[v], 0.5);
            }
        }
        Rows.transpose(leftRe, 0, leftRe.length, half, work.re, 0);
        Rows.transpose(leftIm, 0, leftRe.length, half, work.im, 0);
        Rows.transpose(rightRe, 0, leftRe.length, columns - half, work.re, half);
        Rows.transpose(rightIm, 0, leftRe.length, columns - half, work.im, half);
        across.forward(work.re, work.im);
    }

    private void inverse(double[] out) {
        across.backward(work.re, work.im);
        pairRows();
        for (int v = 0; v < leftRe.length; v++) {
            rightRe[v][half - 1] = 0;
            rightIm[v][half - 1] = 0;
        }
        Rows.transpose(work.re, 0, half, leftRe.length, leftRe, 0);
        Rows.transpose(work.im, 0, half, leftRe.length, leftIm, 0);
        Rows.transpose(work.re, half, columns - half, leftRe.length, rightRe, 0);
        Rows.transpose(work.im, half, columns - half, leftRe.length, rightIm, 0);
        double scale = 1.0 / rows / columns;
        for (int v = 0; v < leftRe.length; v++) {
            Rows.butterfly(leftRe[v], rightIm[v], scale);
            Rows.butterfly(rightRe[v], leftIm[v], scale);
        }
        down.backward(left, right);
        for (int r = 0; r < rows; r++) {
            System.arraycopy(left[r], 0, out, r * columns, half);
            System.arraycopy(right[r], 0, out, r * columns + half, columns - half);
        }
    }

    /** A transform exchanges the rows' references, so they are looked up afresh. */
    private void pairRows() {
        for (int v = 0; v < leftRe.length; v++) {
            leftRe[v] = left[v == 0 ? 0 : rows - v];
            rightRe[v] = right[v];
            rightIm[v] = isOwnMirror(v) ? spare[v == 0 ? 0 : 1] : left[v];
            leftIm[v] = isOwnMirror(v) ? spare[v == 0 ? 2 : 3] : right[rows - v];
        }
    }

    private boolean isOwnMirror(int v) {
        return v == 0 || 2 * v == rows;
    }
}
