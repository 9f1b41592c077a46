package org.ipla.experiments.internal.deconvolve;

/** The running mean and variance of each pixel, by Welford's method. */
final class PixelMoments {
    private final double[] mean;
    private final double[] squares;
    private long draws;

    PixelMoments(int pixels) {
        mean = new double[pixels];
        squares = new double[pixels];
    }

    void add(double[] x) {
        double share = 1.0 / (double) ++draws;
        double rest = 1 - share;
        for (int i = 0; i < x.length; i++) {
            double deviation = x[i] - mean[i];
            mean[i] += share * deviation;
            squares[i] += rest * deviation * deviation;
        }
    }

    long draws() {
        return draws;
    }

    double mean(int pixel) {
        return mean[pixel];
    }

    double variance(int pixel) {
        return squares[pixel] / (double) (draws - 1);
    }
}
