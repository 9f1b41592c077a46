package org.ipla.prox.internal.fourier;

/** The powers of exp(−2πi/n), the same on every JDK. */
record Roots(double[] cos, double[] sin) {
    Roots(int n) {
        this(new double[n], new double[n]);
        for (int k = 0; k < n; k++) {
            double angle = -2 * Math.PI * (2L * k > n ? k - n : k) / n;
            cos[k] = StrictMath.cos(angle);
            sin[k] = StrictMath.sin(angle);
        }
    }
}
