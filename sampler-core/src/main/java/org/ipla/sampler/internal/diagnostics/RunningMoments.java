package org.ipla.sampler.internal.diagnostics;

/** The running mean and variance of each coordinate, by Welford's method. */
public class RunningMoments {
    private final double[] mean;
    private final double[] squares;
    private long draws;

    public RunningMoments(int dimension) {
        mean = new double[dimension];
        squares = new double[dimension];
    }

    public void add(double[] x) {
        double share = 1.0 / (double) ++draws;
        double rest = 1 - share;
        for (int i = 0; i < x.length; i++) {
            double deviation = x[i] - mean[i];
            mean[i] += share * deviation;
            squares[i] += rest * deviation * deviation;
        }
    }

    public long draws() {
        return draws;
    }

    public double mean(int i) {
        return mean[i];
    }

    public double variance(int i) {
        return squares[i] / (double) (draws - 1);
    }

    /** As {@link #variance}, without Bessel's correction. */
    public double meanSquaredDeviation(int i) {
        return squares[i] / (double) draws;
    }
}
