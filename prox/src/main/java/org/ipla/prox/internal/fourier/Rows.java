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

    /** Multiplies re + i·im by cos + i·sin. */
    static void rotate(double[] re, double[] im, double cos, double sin) {
        for (int i = 0; i < re.length; i++) {
            double real = re[i];
            double imaginary = im[i];
            re[i] = real * cos - imaginary * sin;
            im[i] = real * sin + imaginary * cos;
        }
    }

    static void swap(double[][] first, int i, double[][] second, int j) {
        double[] row = first[i];
        first[i] = second[j];
        second[j] = row;
    }
}
