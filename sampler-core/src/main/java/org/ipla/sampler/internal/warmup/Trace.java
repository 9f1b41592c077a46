package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.ipla.sampler.internal.diagnostics.Autocorrelation;
import org.ipla.sampler.internal.diagnostics.Ranks;

/** V and some coordinates along one chain, in bounded memory, to tell how fast it mixes. */
final class Trace {
    private static final int MAX_COORDINATES = 64;
    private static final int MAX_DRAWS = 2048;
    private static final int MIN_DRAWS = 8;

    private final int dimension;
    private final double[][] series;
    private int size;
    private long steps;
    private long thin = 1;

    Trace(int dimension) {
        this.dimension = dimension;
        series = new double[Math.min(dimension, MAX_COORDINATES) + 1][MAX_DRAWS];
    }

    /** Every trial chain passes here at each step, so this is where an interrupt ends it. */
    void add(double[] x, double value) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the tuning was interrupted");
        }
        if (steps++ % thin != 0) {
            return;
        }
        int coordinates = series.length - 1;
        for (int i = 0; i < coordinates; i++) {
            series[i][size] = x[(int) ((dimension - 1L) * i / Math.max(1, coordinates - 1))];
        }
        series[coordinates][size] = value;
        if (++size == MAX_DRAWS) {
            size /= 2;
            thin *= 2;
            for (double[] one : series) {
                Arrays.setAll(one, k -> k < size ? one[2 * k] : 0);
            }
        }
    }

    long steps() {
        return steps;
    }

    /** Returns the least ESS of a series or of its distance from the median, which stand for a mean and an sd. */
    double leastEss() {
        if (size < MIN_DRAWS) {
            return 1;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < series.length; i++) {
            Ranks ranks = new Ranks(Autocorrelation.halves(Arrays.copyOf(series[i], size)));
            Autocorrelation bulk = new Autocorrelation(ranks.scores());
            Autocorrelation folded = new Autocorrelation(ranks.foldedScores(ranks.sorted()[size / 2]));
            // V is constant on a uniform target. A coordinate is constant only if the chain is stuck.
            boolean isValue = i == series.length - 1;
            least = Math.min(least, bulk.isConstant() && isValue ? least : ess(bulk));
            least = Math.min(least, isValue ? least : ess(folded));
        }
        return least;
    }

    private static double ess(Autocorrelation series) {
        return series.isConstant() ? 1 : Math.max(1, series.effectiveSampleSize());
    }
}
