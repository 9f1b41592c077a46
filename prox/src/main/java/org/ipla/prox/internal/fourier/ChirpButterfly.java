package org.ipla.prox.internal.fourier;

import java.util.Arrays;

/** Bluestein's algorithm: since 2jk = j² + k² − (k − j)², the transform is a convolution, which may be of any length. */
final class ChirpButterfly implements Butterfly {
    private final int radix;
    private final Roots roots;
    private final ColumnTransform convolution;
    private final double[][] workRe;
    private final double[][] workIm;
    private final double[] filterRe;
    private final double[] filterIm;

    ChirpButterfly(int radix, int width) {
        this.radix = radix;
        roots = new Roots(2 * radix);
        int length = Fourier.quickLength(2 * radix - 1);
        convolution = new ColumnTransform(length, width);
        workRe = new double[length][width];
        workIm = new double[length][width];
        double[][] re = new double[length][1];
        double[][] im = new double[length][1];
        for (int j = 1 - radix; j < radix; j++) {
            re[Math.floorMod(j, length)][0] = roots.cos(square(j)) / length;
            im[Math.floorMod(j, length)][0] = -roots.sin(square(j)) / length;
        }
        new ColumnTransform(length, 1).forward(re, im);
        filterRe = Arrays.stream(re).mapToDouble(row -> row[0]).toArray();
        filterIm = Arrays.stream(im).mapToDouble(row -> row[0]).toArray();
    }

    @Override
    public void apply(double[][] re, double[][] im, int first, int stride, Roots twiddles, int turn) {
        exchange(re, im, first, stride);
        chirp();
        for (int j = radix; j < workRe.length; j++) {
            Arrays.fill(workRe[j], 0);
            Arrays.fill(workIm[j], 0);
        }
        convolution.forward(workRe, workIm);
        for (int k = 0; k < workRe.length; k++) {
            Rows.rotate(workRe[k], workIm[k], filterRe[k], filterIm[k]);
        }
        convolution.backward(workRe, workIm);
        chirp();
        for (int q = 1; turn > 0 && q < radix; q++) {
            Rows.rotate(workRe[q], workIm[q], twiddles.cos(q * turn), twiddles.sin(q * turn));
        }
        exchange(re, im, first, stride);
    }

    @Override
    public double roundings() {
        // Three transforms, and a filter whose peak is less than three times its root mean square.
        return 9 * convolution.roundings();
    }

    private void exchange(double[][] re, double[][] im, int first, int stride) {
        for (int j = 0; j < radix; j++) {
            Rows.swap(re, first + j * stride, workRe, j);
            Rows.swap(im, first + j * stride, workIm, j);
        }
    }

    private void chirp() {
        for (int j = 1; j < radix; j++) {
            Rows.rotate(workRe[j], workIm[j], roots.cos(square(j)), roots.sin(square(j)));
        }
    }

    private int square(int j) {
        return (int) ((long) j * j % (2L * radix));
    }
}
