package org.ipla.prox.internal.fourier;

/** Arithmetic on whole rows. Each loop is short and has one index, which is what the JIT needs to vectorise it. */
final class Rows {
    private Rows() {}

    /** Sets (a, b) to (a + b, a − b). */
    static void butterfly(double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            double first = a[i];
            double second = b[i];
            a[i] = first + second;
            b[i] = first - second;
        }
    }

    /** Sets (a, b) to this multiple of (a + b, a − b). */
    static void butterfly(double[] a, double[] b, double scale) {
        for (int i = 0; i < a.length; i++) {
            double first = a[i];
            double second = b[i];
            a[i] = scale * (first + second);
            b[i] = scale * (first - second);
        }
    }

    /** Sets the complex rows (a, b) to (a + ib, a − ib). */
    static void crossButterfly(double[] aRe, double[] aIm, double[] bRe, double[] bIm) {
        for (int i = 0; i < aRe.length; i++) {
            double firstRe = aRe[i];
            double firstIm = aIm[i];
            double secondRe = bRe[i];
            double secondIm = bIm[i];
            aRe[i] = firstRe - secondIm;
            aIm[i] = firstIm + secondRe;
            bRe[i] = firstRe + secondIm;
            bIm[i] = firstIm - secondRe;
        }
    }

    /** Sets (a, b, c) to (a + (b + c), a + cos·(b + c), sin·(b − c)). */
    static void combineThree(double[] a, double[] b, double[] c, double cos, double sin) {
        for (int i = 0; i < a.length; i++) {
            double first = a[i];
            double sum = b[i] + c[i];
            double difference = b[i] - c[i];
            a[i] = first + sum;
            b[i] = first + cos * sum;
            c[i] = sin * difference;
        }
    }

    /** From row 0 and the sums of the pairs (1, 4) and (2, 3), makes the plain sum and the two cosine sums. */
    static void cosinesOfFive(double[] zero, double[] one, double[] two, double cos1, double cos2, double cos4) {
        for (int i = 0; i < zero.length; i++) {
            double first = zero[i];
            double outer = one[i];
            double inner = two[i];
            zero[i] = first + (outer + inner);
            one[i] = first + (cos1 * outer + cos2 * inner);
            two[i] = first + (cos2 * outer + cos4 * inner);
        }
    }

    /** From the differences of those pairs, makes the two sine sums. */
    static void sinesOfFive(double[] one, double[] two, double sin1, double sin2, double sin4) {
        for (int i = 0; i < one.length; i++) {
            double outer = one[i];
            double inner = two[i];
            one[i] = sin1 * outer + sin2 * inner;
            two[i] = sin2 * outer + sin4 * inner;
        }
    }

    /** Sets {@code to[toFirst + j][i]} to {@code from[fromFirst + i][j]}, for i below the height and j below the width. */
    static void transpose(double[][] from, int fromFirst, int height, int width, double[][] to, int toFirst) {
        int i = 0;
        // Eight rows at a time fill a cache line of the target.
        for (; i + 8 <= height; i += 8) {
            transposeEight(from, fromFirst + i, width, to, toFirst, i);
        }
        for (; i < height; i++) {
            double[] row = from[fromFirst + i];
            for (int j = 0; j < width; j++) {
                to[toFirst + j][i] = row[j];
            }
        }
    }

    private static void transposeEight(double[][] from, int first, int width, double[][] to, int toFirst, int at) {
        double[] r0 = from[first];
        double[] r1 = from[first + 1];
        double[] r2 = from[first + 2];
        double[] r3 = from[first + 3];
        double[] r4 = from[first + 4];
        double[] r5 = from[first + 5];
        double[] r6 = from[first + 6];
        double[] r7 = from[first + 7];
        for (int j = 0; j < width; j++) {
            double[] row = to[toFirst + j];
            row[at] = r0[j];
            row[at + 1] = r1[j];
            row[at + 2] = r2[j];
            row[at + 3] = r3[j];
            row[at + 4] = r4[j];
            row[at + 5] = r5[j];
            row[at + 6] = r6[j];
            row[at + 7] = r7[j];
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
            double real = re[i];
            double imaginary = im[i];
            double c = cos[i];
            double s = sign * sin[i];
            re[i] = real * c - imaginary * s;
            im[i] = real * s + imaginary * c;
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
