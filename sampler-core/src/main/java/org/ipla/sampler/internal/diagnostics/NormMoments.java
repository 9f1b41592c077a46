package org.ipla.sampler.internal.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ipla.sampler.Run;

/**
 * |X|², |X|⁴ and |X|⁶ along one chain, in fixed memory: the means of equal batches, which merge in pairs whenever they fill up.
 * The batches need not be independent, since the standard error is taken from their own autocorrelation.
 */
public final class NormMoments {
    private static final int POWERS = 3;
    private static final int CAPACITY = 1024;
    // With fewer, no autocorrelation beyond the first lag is looked at.
    private static final int MIN_BATCHES = 12;

    private final double[][] means = new double[POWERS][CAPACITY];
    private final double[] pendingSums = new double[POWERS];
    private int batches;
    private long batchSize = 1;
    private long pending;

    public void add(double squaredNorm) {
        pendingSums[0] += squaredNorm;
        pendingSums[1] += squaredNorm * squaredNorm;
        pendingSums[2] += squaredNorm * squaredNorm * squaredNorm;
        if (++pending == batchSize) {
            endBatch();
        }
    }

    private void endBatch() {
        for (int p = 0; p < POWERS; p++) {
            means[p][batches] = pendingSums[p] / (double) batchSize;
            pendingSums[p] = 0;
        }
        pending = 0;
        if (++batches == CAPACITY) {
            batches /= 2;
            batchSize *= 2;
            for (double[] series : means) {
                for (int i = 0; i < batches; i++) {
                    series[i] = (series[2 * i] + series[2 * i + 1]) / 2;
                }
            }
        }
    }

    /** Returns E|X|^m over chains of equal length. The function gives the standard error of their batch means. */
    public static Run.Average pool(
            List<NormMoments> chains, int m, Function<double[][], OptionalDouble> standardError) {
        if (m != 2 && m != 4 && m != 6) {
            throw new IllegalArgumentException("moments 2, 4 and 6 are recorded, not " + m);
        }
        int p = m / 2 - 1;
        double mean =
                chains.stream().mapToDouble(chain -> chain.mean(p)).average().orElseThrow();
        // Relative to the mean, so that the squares of high moments stay in range.
        double unit = mean == 0 ? 1 : Math.abs(mean);
        double[][] series = chains.stream()
                .map(chain -> Arrays.stream(chain.means[p], 0, chain.batches)
                        .map(value -> value / unit)
                        .toArray())
                .toArray(double[][]::new);
        NormMoments any = chains.get(0);
        OptionalDouble error = any.batches < MIN_BATCHES ? OptionalDouble.empty() : standardError.apply(series);
        double batchedShare = 1 - (double) any.pending / any.length();
        return new Run.Average(
                mean,
                error.stream().map(e -> e * unit * Math.sqrt(batchedShare)).findAny());
    }

    private double length() {
        return (double) (batches * batchSize + pending);
    }

    private double mean(int p) {
        return (Arrays.stream(means[p], 0, batches).sum() * (double) batchSize + pendingSums[p]) / length();
    }
}
