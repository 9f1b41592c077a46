package org.ipla.prox.internal.fourier;

import org.ipla.prox.internal.Vectors;

/** The defining sum, halved by pairing row q with row r − q. */
final class DirectButterfly implements Butterfly {
    private final int radix;
    private final Roots roots;
    private final double[][] outRe;
    private final double[][] outIm;

    DirectButterfly(int radix, int width) {
        this.radix = radix;
        roots = new Roots(radix);
        outRe = new double[radix][width];
        outIm = new double[radix][width];
    }

    @Override
    public void apply(double[][] re, double[][] im, int first, int stride) {
        if (radix == 2) {
            Rows.butterfly(re[first], re[first + stride]);
            Rows.butterfly(im[first], im[first + stride]);
            return;
        }
        combine(re, first, stride, outRe);
        combine(im, first, stride, outIm);
        for (int k = 1; 2 * k < radix; k++) {
            // With A in row k and B in row r − k, the outputs are A + iB and A − iB.
            Rows.butterfly(outRe[k], outIm[radix - k]);
            Rows.butterfly(outIm[k], outRe[radix - k]);
            Rows.swap(re, first + k * stride, outIm, radix - k);
            Rows.swap(im, first + k * stride, outIm, k);
            Rows.swap(re, first + (radix - k) * stride, outRe, k);
            Rows.swap(im, first + (radix - k) * stride, outRe, radix - k);
        }
    }

    @Override
    public double roundings() {
        return radix * Math.sqrt(radix);
    }

    /** Leaves the plain sum in the first row, the cosine sums in out[k] and the sine sums in out[r − k]. */
    private void combine(double[][] rows, int first, int stride, double[][] out) {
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
    }
}
