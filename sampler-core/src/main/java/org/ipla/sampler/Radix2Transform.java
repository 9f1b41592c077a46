package org.ipla.sampler;

/**
 * Cooley and Tukey's transform of one long series. One short loop spares this module's users an FFT library and its
 * threads; the transform of pictures in {@code prox} works on many short columns at once, and would need twice the memory.
 */
final class Radix2Transform {
    private final double[] cosines;
    private final double[] sines;

    /** Prepares for a size that is a power of two. */
    Radix2Transform(int size) {
        cosines = new double[size / 2];
        sines = new double[size / 2];
        for (int k = 0; k < size / 2; k++) {
            cosines[k] = StrictMath.cos(2 * Math.PI * k / size);
            sines[k] = -StrictMath.sin(2 * Math.PI * k / size);
        }
    }

    /** Replaces z_j by the sum of z_k exp(−2πi jk/size) over k. */
    void transform(double[] real, double[] imaginary) {
        int size = real.length;
        reverseBits(real);
        reverseBits(imaginary);
        for (int half = 1; half < size; half *= 2) {
            int stride = size / (2 * half);
            for (int block = 0; block < size; block += 2 * half) {
                for (int k = 0; k < half; k++) {
                    int a = block + k;
                    int b = a + half;
                    double re = real[b] * cosines[k * stride] - imaginary[b] * sines[k * stride];
                    double im = real[b] * sines[k * stride] + imaginary[b] * cosines[k * stride];
                    real[b] = real[a] - re;
                    imaginary[b] = imaginary[a] - im;
                    real[a] += re;
                    imaginary[a] += im;
                }
            }
        }
    }

    private static void reverseBits(double[] values) {
        int shift = Integer.numberOfLeadingZeros(values.length) + 1;
        for (int i = 0; i < values.length; i++) {
            int j = Integer.reverse(i) >>> shift;
            if (i < j) {
                double held = values[i];
                values[i] = values[j];
                values[j] = held;
            }
        }
    }
}
