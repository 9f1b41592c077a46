package org.ipla.prox.internal.fourier;

/** The powers of exp(−2πi/n), the same on every JDK. */
final class Roots {
    private final double[] cos;
    private final double[] sin;

    Roots(int n) {
        cos = new double[n];
        sin = new double[n];
        for (int k = 0; k < n; k++) {
            double angle = -2 * Math.PI * (2L * k > n ? k - n : k) / n;
            cos[k] = StrictMath.cos(angle);
            sin[k] = StrictMath.sin(angle);
        }
    }

    double cos(int power) {
        return cos[power];
    }

    double sin(int power) {
        return sin[power];
    }
}
