package org.ipla.sampler.internal.diagnostics;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.LaggedProducts;

/**
 * R-hat and the effective sample size of chains of equal length, as Vehtari et al. (Bayesian Analysis 16, 2021, section
 * 3) define them. Geyer's initial monotone sequence ends where R's {@code posterior} 1.4.0 ends it.
 */
public final class Autocorrelation {
    // Most chains need only a few lags, and an FFT costs about as much as this many direct sums.
    private static final int DIRECT_LAGS = 128;

    private final double[][] centred;
    private final int length;
    private final double within;
    private final double total;
    private double[] everyLag = {};

    /** Takes two or more chains, of two or more draws each. */
    public Autocorrelation(double[][] chains) {
        length = chains[0].length;
        centred = new double[chains.length][];
        double[] means = new double[chains.length];
        double squares = 0;
        for (int c = 0; c < chains.length; c++) {
            centred[c] = chains[c].clone();
            means[c] = centre(centred[c]);
            squares += Vectors.dot(centred[c], centred[c]);
        }
        centre(means);
        within = squares / chains.length / (length - 1);
        total = squares / chains.length / length + Vectors.dot(means, means) / (chains.length - 1);
    }

    /** Splits each chain in two, so that a drift shows as a disagreement. An odd chain loses its middle draw. */
    public static double[][] halves(double[]... chains) {
        int length = chains[0].length;
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        return halves;
    }

    /** Subtracts the mean and returns it. Equal values become exactly zero. */
    public static double centre(double[] values) {
        double origin = values[0];
        double sum = 0;
        for (double value : values) {
            sum += value - origin;
        }
        double offset = sum / values.length;
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] - origin - offset;
        }
        return origin + offset;
    }

    public boolean isConstant() {
        return total == 0;
    }

    /** Infinite if every chain is constant but they differ. */
    public double rhat() {
        return Math.sqrt(total / within);
    }

    public double effectiveSampleSize() {
        double draws = (double) centred.length * length;
        double even = 1;
        double pair = even + correlation(1);
        if (length < 6 || pair <= 0) {
            // No pair of lags can be summed, and posterior then counts every second draw.
            return draws / 2;
        }
        double time = -1;
        double smallestPair = Double.POSITIVE_INFINITY;
        for (int lag = 2; lag < length - 3 && pair > 0; lag += 2) {
            smallestPair = Math.min(smallestPair, pair);
            time += 2 * smallestPair;
            even = correlation(lag);
            pair = even + correlation(lag + 1);
        }
        // The last even lag, and the cap, steady the estimate for antithetic chains.
        time += pair >= 0 ? even : Math.max(0, even);
        return draws / Math.max(time, 1 / Math.log10(draws));
    }

    private double correlation(int lag) {
        if (lag >= DIRECT_LAGS && everyLag.length == 0) {
            everyLag = LaggedProducts.of(centred);
        }
        double products = lag < DIRECT_LAGS ? laggedProduct(lag) : everyLag[lag];
        return 1 - (within - products / length / centred.length) / total;
    }

    private double laggedProduct(int lag) {
        double sum = 0;
        for (double[] chain : centred) {
            sum += Vectors.dot(Arrays.copyOfRange(chain, lag, length), chain);
        }
        return sum;
    }
}
