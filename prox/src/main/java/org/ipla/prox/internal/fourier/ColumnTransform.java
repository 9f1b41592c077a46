package org.ipla.prox.internal.fourier;

import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Transforms all columns of a complex matrix at once, by decimation in frequency. Whole rows are combined, so the inner
 * loops are long and contiguous; and rows are put in order by exchanging references.
 */
final class ColumnTransform {
    // For a larger prime a convolution is quicker than the defining sum, so those are left to one chirp at the end.
    private static final int[] RADICES = {4, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47};
    private static final int TWIDDLE_ROUNDINGS = 3;

    private final int length;
    private final Roots roots;
    private final @Nullable Chirp chirp;
    private final double[][] sums;
    private final double[][] sortedRe;
    private final double[][] sortedIm;
    private double roundings;

    ColumnTransform(int length, int width) {
        this.length = length;
        roots = new Roots(length);
        int rest = length;
        int largest = 0;
        for (int radix = radix(rest); radix > 1; rest /= radix, radix = radix(rest)) {
            roundings += radix * Math.sqrt(radix) + TWIDDLE_ROUNDINGS;
            largest = radix;
        }
        chirp = rest > 1 ? new Chirp(rest, width) : null;
        sums = new double[largest][width];
        sortedRe = new double[length][];
        sortedIm = new double[length][];
    }

    /** Replaces row k by Σ_j exp(−2πi·jk/n) row j. */
    void forward(double[][] re, double[][] im) {
        split(re, im, 0, length, 0);
        System.arraycopy(sortedRe, 0, re, 0, length);
        System.arraycopy(sortedIm, 0, im, 0, length);
    }

    /** As {@link #forward} with the opposite sign, so that the two together multiply by n. */
    void backward(double[][] real, double[][] imaginary) {
        forward(imaginary, real);
    }

    /** Returns a bound on the relative error in the Euclidean norm, in units of ε. */
    double roundings() {
        return roundings + (chirp == null ? 0 : chirp.roundings());
    }

    private static int radix(int count) {
        for (int k = 0; k < RADICES.length && count > 1; k++) {
            if (count % RADICES[k] == 0) {
                return RADICES[k];
            }
        }
        return 1;
    }

    /** Transforms a run of rows, which gives the frequencies from this one up in steps of n/count. */
    private void split(double[][] re, double[][] im, int first, int count, int frequency) {
        int step = length / count;
        int radix = radix(count);
        if (radix == 1) {
            if (chirp != null) {
                chirp.apply(re, im, first);
            }
            for (int q = 0; q < count; q++) {
                sortedRe[frequency + q * step] = re[first + q];
                sortedIm[frequency + q * step] = im[first + q];
            }
            return;
        }
        int part = count / radix;
        for (int j = 0; j < part; j++) {
            butterfly(re, im, first + j, part, radix, j * step);
        }
        for (int q = 0; q < radix; q++) {
            split(re, im, first + q * part, part, frequency + q * step);
        }
    }

    /** Transforms r rows, a stride apart, and multiplies output k by the twiddle factor k·turn. */
    private void butterfly(double[][] re, double[][] im, int first, int stride, int radix, int turn) {
        combine(re, first, stride, radix);
        combine(im, first, stride, radix);
        for (int k = 1; 2 * k <= radix; k++) {
            int low = first + k * stride;
            int high = first + (radix - k) * stride;
            if (low < high) {
                Rows.cross(re[low], im[low], re[high], im[high], roots, k * turn, (radix - k) * turn);
            } else if (turn > 0) {
                Rows.rotate(re[low], im[low], roots.cos()[k * turn], roots.sin()[k * turn]);
            }
        }
    }

    /** Leaves the cosine sums of real rows in row k, and the sine sums in row r − k. A small radix takes one pass. */
    private void combine(double[][] x, int i, int stride, int radix) {
        int j = i + stride;
        int k = j + stride;
        switch (radix) {
            case 2 -> Rows.combine(x[i], x[j]);
            case 3 -> Rows.combine(x[i], x[j], x[k]);
            case 4 -> Rows.combine(x[i], x[j], x[k], x[k + stride]);
            case 5 -> Rows.combine(x[i], x[j], x[k], x[k + stride], x[k + 2 * stride]);
            default -> combineAny(x, i, stride, radix);
        }
    }

    private void combineAny(double[][] rows, int first, int stride, int radix) {
        for (int q = 1; 2 * q < radix; q++) {
            double[] sum = rows[first + q * stride];
            double[] difference = rows[first + (radix - q) * stride];
            Rows.combine(sum, difference);
            for (int k = 1; 2 * k < radix; k++) {
                int turn = k * q % radix * (length / radix);
                Vectors.addScaled(q == 1 ? rows[first] : sums[k], roots.cos()[turn], sum, sums[k]);
                if (q == 1) {
                    Vectors.scale(roots.sin()[turn], difference, sums[radix - k]);
                } else {
                    Vectors.addScaled(sums[radix - k], roots.sin()[turn], difference, sums[radix - k]);
                }
            }
            Vectors.addScaled(rows[first], 1, sum, rows[first]);
        }
        for (int k = 1; k < radix; k++) {
            Rows.swap(rows, first + k * stride, sums, k);
        }
    }
}
