package org.ipla.prox.internal.fourier;

/**
 * Arithmetic on whole rows. Each loop is short and has one index, which is what the JIT needs to vectorise it. Each
 * {@code combine} of r rows leaves Σ_j cos(−2πjk/r) row j in row k, and the sum with sines in row r − k.
 */
final class Rows {
    private static final double SIN_THIRD = -Math.sqrt(0.75);
    private static final double SIN_FIFTH = StrictMath.sin(-2 * Math.PI / 5);
    private static final double SIN_TWO_FIFTHS = StrictMath.sin(-4 * Math.PI / 5);
    // The cosines of those two angles are −1/4 plus and minus this.
    private static final double COS_GAP = Math.sqrt(5) / 4;

    private Rows() {}

    static void combine(double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            double difference = a[i] - b[i];
            a[i] += b[i];
            b[i] = difference;
        }
    }

    static void combine(double[] a, double[] b, double[] c) {
        for (int i = 0; i < a.length; i++) {
            double first = a[i];
            double sum = b[i] + c[i];
            c[i] = SIN_THIRD * (b[i] - c[i]);
            b[i] = first - 0.5 * sum;
            a[i] = first + sum;
        }
    }

    static void combine(double[] a, double[] b, double[] c, double[] d) {
        for (int i = 0; i < a.length; i++) {
            double even = a[i] + c[i];
            double odd = b[i] + d[i];
            double cosines = a[i] - c[i];
            d[i] -= b[i];
            c[i] = even - odd;
            b[i] = cosines;
            a[i] = even + odd;
        }
    }

    static void combine(double[] a, double[] b, double[] c, double[] d, double[] e) {
        sinesOfFive(b, c, d, e);
        cosinesOfFive(a, b, c);
    }

    private static void sinesOfFive(double[] b, double[] c, double[] d, double[] e) {
        for (int i = 0; i < b.length; i++) {
            double outer = b[i] - e[i];
            double inner = c[i] - d[i];
            double innerSum = c[i] + d[i];
            b[i] += e[i];
            c[i] = innerSum;
            d[i] = SIN_TWO_FIFTHS * outer - SIN_FIFTH * inner;
            e[i] = SIN_FIFTH * outer + SIN_TWO_FIFTHS * inner;
        }
    }

    private static void cosinesOfFive(double[] a, double[] b, double[] c) {
        for (int i = 0; i < a.length; i++) {
            double sum = b[i] + c[i];
            double gap = COS_GAP * (b[i] - c[i]);
            double middle = a[i] - 0.25 * sum;
            a[i] += sum;
            b[i] = middle + gap;
            c[i] = middle - gap;
        }
    }

    /** Sets the complex rows (a, b) to a + ib times root j, and a − ib times root k. */
    static void cross(double[] aRe, double[] aIm, double[] bRe, double[] bIm, Roots roots, int j, int k) {
        double aCos = roots.cos()[j];
        double aSin = roots.sin()[j];
        double bCos = roots.cos()[k];
        double bSin = roots.sin()[k];
        for (int i = 0; i < aRe.length; i++) {
            double sumRe = aRe[i] - bIm[i];
            double sumIm = aIm[i] + bRe[i];
            double gapRe = aRe[i] + bIm[i];
            double gapIm = aIm[i] - bRe[i];
            aRe[i] = sumRe * aCos - sumIm * aSin;
            aIm[i] = sumRe * aSin + sumIm * aCos;
            bRe[i] = gapRe * bCos - gapIm * bSin;
            bIm[i] = gapRe * bSin + gapIm * bCos;
        }
    }

    /** Multiplies re + i·im by cos + i·sin. */
    static void rotate(double[] re, double[] im, double cos, double sin) {
        for (int i = 0; i < re.length; i++) {
            double real = re[i];
            double imaginary = im[i];
            re[i] = real * cos - imaginary * sin;
            im[i] = real * sin + imaginary * cos;
        }
    }

    static void multiply(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    /** Multiplies re + i·im by cos + i·sign·sin, entry by entry. */
    static void multiply(double[] re, double[] im, double[] cos, double[] sin, double sign) {
        for (int i = 0; i < re.length; i++) {
            double real = re[i] * cos[i] - im[i] * (sign * sin[i]);
            im[i] = re[i] * (sign * sin[i]) + im[i] * cos[i];
            re[i] = real;
        }
    }

    /** Adds s·a·b + t·c·d to {@code sum}, entry by entry. */
    static void addProducts(double s, double[] a, double[] b, double t, double[] c, double[] d, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += s * a[i] * b[i] + t * c[i] * d[i];
        }
    }

    static void swap(double[][] first, int i, double[][] second, int j) {
        double[] row = first[i];
        first[i] = second[j];
        second[j] = row;
    }
}
