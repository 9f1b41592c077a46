package org.ipla.sampler.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ipla.sampler.Run;

/**
 * A series in fixed memory: the means of equal batches, which merge in pairs whenever they fill up. The batches need not
 * be independent, since the standard error is taken from their own autocorrelation.
 */
public final class BatchMeans {
    private static final int CAPACITY = 1024;
    // With fewer, no autocorrelation beyond the first lag is looked at.
    private static final int MIN_BATCHES = 12;

    private final double[] means = new double[CAPACITY];
    private int batches;
    private long batchSize = 1;
    private long pending;
    private double pendingSum;

    void add(double value) {
        pendingSum += value;
        if (++pending < batchSize) {
            return;
        }
        means[batches++] = pendingSum / (double) batchSize;
        pending = 0;
        pendingSum = 0;
        if (batches == CAPACITY) {
            batches /= 2;
            batchSize *= 2;
            for (int i = 0; i < batches; i++) {
                means[i] = (means[2 * i] + means[2 * i + 1]) / 2;
            }
        }
    }

    /** Returns the average of series of equal length. The function gives the standard error of their batch means. */
    public static Run.Average pool(List<BatchMeans> chains, Function<double[][], OptionalDouble> standardError) {
        double mean = chains.stream().mapToDouble(BatchMeans::mean).average().orElseThrow();
        // Relative to the mean, so that the squares of high moments stay in range.
        double unit = mean == 0 ? 1 : Math.abs(mean);
        double[][] series = chains.stream()
                .map(chain -> Arrays.stream(chain.means, 0, chain.batches)
                        .map(value -> value / unit)
                        .toArray())
                .toArray(double[][]::new);
        BatchMeans any = chains.get(0);
        OptionalDouble error = any.batches < MIN_BATCHES ? OptionalDouble.empty() : standardError.apply(series);
        double batchedShare = 1 - (double) any.pending / any.length();
        return new Run.Average(
                mean,
                error.stream().map(e -> e * unit * Math.sqrt(batchedShare)).findAny());
    }

    private double length() {
        return (double) (batches * batchSize + pending);
    }

    private double mean() {
        return (Arrays.stream(means, 0, batches).sum() * (double) batchSize + pendingSum) / length();
    }
}
