package org.ipla.sampler;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The effective sample size of several chains, by Geyer's initial monotone sequence as Vehtari et al. (Bayesian Analysis
 * 16, 2021, section 3.2) combine it across chains.
 */
final class Autocorrelation {
    private static final int SHORTEST_CHAIN = 6;

    private final double[][] centred;
    private final int length;
    private final double within;
    private final double total;

    private Autocorrelation(double[][] chains) {
        length = chains[0].length;
        double[] means =
                Arrays.stream(chains).mapToDouble(Autocorrelation::mean).toArray();
        centred = new double[chains.length][];
        Arrays.setAll(
                centred, c -> Arrays.stream(chains[c]).map(v -> v - means[c]).toArray());
        within = autocovariance(0) * length / (length - 1);
        total = autocovariance(0) + variance(means);
    }

    /** Returns the standard error of the overall mean; empty if the chains are too short, or constant. */
    static OptionalDouble standardErrorOfMean(double[][] chains) {
        if (chains[0].length < 2 * SHORTEST_CHAIN) {
            return OptionalDouble.empty();
        }
        double variance =
                variance(Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray());
        double error = Math.sqrt(variance / new Autocorrelation(halves(chains)).effectiveSampleSize());
        return error > 0 && Double.isFinite(error) ? OptionalDouble.of(error) : OptionalDouble.empty();
    }

    /** Splits each chain in two, so that a drift shows as a disagreement. An odd chain loses its middle draw. */
    private static double[][] halves(double[][] chains) {
        int length = chains[0].length;
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        return halves;
    }

    private double effectiveSampleSize() {
        double time = -1;
        double smallestPair = Double.POSITIVE_INFINITY;
        double even = 1;
        double pair = even + correlation(1);
        for (int lag = 2; lag < length - 3 && pair > 0; lag += 2) {
            smallestPair = Math.min(smallestPair, pair);
            time += 2 * smallestPair;
            even = correlation(lag);
            pair = even + correlation(lag + 1);
        }
        // The last even lag, and the cap, steady the estimate for antithetic chains.
        time += pair >= 0 ? even : Math.max(0, even);
        double draws = (double) centred.length * length;
        return draws / Math.max(time, 1 / Math.log10(draws));
    }

    private double correlation(int lag) {
        return 1 - (within - autocovariance(lag)) / total;
    }

    private double autocovariance(int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            for (int i = lag; i < length; i++) {
                sum += chain[i] * chain[i - lag];
            }
        }
        return sum / length / centred.length;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (values.length - 1);
    }
}
