package org.ipla.prox.internal.fourier;

/** A transform of prime length, in place, on the rows {@code first}, {@code first + stride} and so on. */
interface Butterfly {
    /** Up to here the quadratic sum is quicker than a convolution. */
    int MAX_DIRECT_RADIX = 50;

    /** Transforms, and multiplies output q by the twiddle factor q·turn. */
    void apply(double[][] re, double[][] im, int first, int stride, Roots twiddles, int turn);

    /** Returns a bound on the relative error in the Euclidean norm, in units of ε. */
    double roundings();

    static Butterfly of(int prime, int width) {
        return prime <= MAX_DIRECT_RADIX ? new DirectButterfly(prime, width) : new ChirpButterfly(prime, width);
    }
}
