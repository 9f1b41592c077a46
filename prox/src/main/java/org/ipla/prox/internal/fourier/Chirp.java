package org.ipla.prox.internal.fourier;

import java.util.Arrays;

/** Bluestein's algorithm: since 2jk = j² + k² − (k − j)², the transform is a convolution, which may be of any length. */
final class Chirp {
    private final int length;
    private final Roots roots;
    private final ColumnTransform convolution;
    private final double[][] workRe;
    private final double[][] workIm;
    private final double[][] filterRe;
    private final double[][] filterIm;

    Chirp(int length, int width) {
        this.length = length;
        roots = new Roots(2 * length);
        int padded = Fourier.quickLength(2 * length - 1);
        convolution = new ColumnTransform(padded, width);
        workRe = new double[padded][width];
        workIm = new double[padded][width];
        filterRe = new double[padded][1];
        filterIm = new double[padded][1];
        for (int j = 1 - length; j < length; j++) {
            filterRe[Math.floorMod(j, padded)][0] = roots.cos()[square(j)] / padded;
            filterIm[Math.floorMod(j, padded)][0] = -roots.sin()[square(j)] / padded;
        }
        convolution.forward(filterRe, filterIm);
    }

    /** Transforms the rows from {@code first} on, in place. */
    void apply(double[][] re, double[][] im, int first) {
        chirp(re, im, first, workRe, workIm, 0);
        for (int j = length; j < workRe.length; j++) {
            Arrays.fill(workRe[j], 0);
            Arrays.fill(workIm[j], 0);
        }
        convolution.forward(workRe, workIm);
        for (int k = 0; k < workRe.length; k++) {
            Rows.rotate(workRe[k], workIm[k], filterRe[k][0], filterIm[k][0]);
        }
        convolution.backward(workRe, workIm);
        chirp(workRe, workIm, 0, re, im, first);
    }

    /** Three transforms, and a filter whose peak is less than three times its root mean square. */
    double roundings() {
        return 9 * convolution.roundings();
    }

    /** Multiplies row j by exp(−πi·j²/n), and moves it to the other matrix. */
    private void chirp(double[][] re, double[][] im, int first, double[][] toRe, double[][] toIm, int toFirst) {
        for (int j = 0; j < length; j++) {
            Rows.rotate(re[first + j], im[first + j], roots.cos()[square(j)], roots.sin()[square(j)]);
            Rows.swap(re, first + j, toRe, toFirst + j);
            Rows.swap(im, first + j, toIm, toFirst + j);
        }
    }

    private int square(int j) {
        return (int) ((long) j * j % (2L * length));
    }
}
