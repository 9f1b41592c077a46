package org.ipla.prox.internal.fourier;

import org.ipla.prox.internal.Vectors;

/** The defining sum, halved by pairing row q with row r − q. Radices 2, 3 and 5 take fewer passes over the rows. */
final class DirectButterfly implements Butterfly {
    private final int radix;
    private final Roots roots;
    private final double[][] out;

    DirectButterfly(int radix, int width) {
        this.radix = radix;
        roots = new Roots(radix);
        out = new double[radix][width];
    }

    @Override
    public void apply(double[][] re, double[][] im, int first, int stride, Roots twiddles, int turn) {
        if (radix == 2) {
            int second = first + stride;
            Rows.butterfly(re[first], re[second]);
            Rows.butterfly(im[first], im[second]);
            if (turn > 0) {
                Rows.rotate(re[second], im[second], twiddles.cos(turn), twiddles.sin(turn));
            }
            return;
        }
        combine(re, first, stride);
        combine(im, first, stride);
        for (int k = 1; 2 * k < radix; k++) {
            int low = first + k * stride;
            int high = first + (radix - k) * stride;
            // With A in row k and B in row r − k, the outputs are A + iB and A − iB.
            Rows.crossButterfly(re[low], im[low], re[high], im[high]);
            if (turn > 0) {
                Rows.rotate(re[low], im[low], twiddles.cos(k * turn), twiddles.sin(k * turn));
                Rows.rotate(re[high], im[high], twiddles.cos((radix - k) * turn), twiddles.sin((radix - k) * turn));
            }
        }
    }

    @Override
    public double roundings() {
        return radix * Math.sqrt(radix);
    }

    /** Leaves the plain sum in the first row, the cosine sums in row k and the sine sums in row r − k. */
    private void combine(double[][] rows, int first, int stride) {
        double[] plain = rows[first];
        if (radix == 3) {
            Rows.combineThree(plain, rows[first + stride], rows[first + 2 * stride], roots.cos(1), roots.sin(1));
        } else if (radix == 5) {
            double[] one = rows[first + stride];
            double[] two = rows[first + 2 * stride];
            double[] three = rows[first + 3 * stride];
            double[] four = rows[first + 4 * stride];
            Rows.butterfly(one, four);
            Rows.butterfly(two, three);
            Rows.cosinesOfFive(plain, one, two, roots.cos(1), roots.cos(2), roots.cos(4));
            Rows.sinesOfFive(four, three, roots.sin(1), roots.sin(2), roots.sin(4));
        } else {
            combineAny(rows, first, stride);
        }
    }

    private void combineAny(double[][] rows, int first, int stride) {
        for (int q = 1; 2 * q < radix; q++) {
            double[] sum = rows[first + q * stride];
            double[] difference = rows[first + (radix - q) * stride];
            Rows.butterfly(sum, difference);
            for (int k = 1; 2 * k < radix; k++) {
                int turn = k * q % radix;
                Vectors.addScaled(q == 1 ? rows[first] : out[k], roots.cos(turn), sum, out[k]);
                if (q == 1) {
                    Vectors.scale(roots.sin(turn), difference, out[radix - k]);
                } else {
                    Vectors.addScaled(out[radix - k], roots.sin(turn), difference, out[radix - k]);
                }
            }
            Vectors.addScaled(rows[first], 1, sum, rows[first]);
        }
        for (int k = 1; k < radix; k++) {
            Rows.swap(rows, first + k * stride, out, k);
        }
    }
}
