package org.ipla.sampler.internal.imaging;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.PaddedGrid;
import org.ipla.sampler.internal.diagnostics.BatchMoments;

/**
 * The Monte Carlo error of the maps on a sample of their pixels, by batch means. Each pixel's figure is rough, and their root mean square is not.
 */
public final class MapError {
    private static final int MAX_BATCHES = 16;
    private static final int MAX_PIXELS = 2048;
    private static final double GOLDEN = 0.6180339887498949;

    private final int[] pixels;
    private final double[] sample;
    private final BatchMoments batches;
    private long draws;

    /** The standard errors of a pixel's mean and of its standard deviation, both in units of the latter. */
    public record Estimate(double mean, double deviation) {
        /** Returns the number of independent Gaussian draws that would give neither a smaller error. */
        public double effectiveDraws() {
            return 1 / Math.max(mean * mean, 2 * deviation * deviation);
        }
    }

    /** Follows a sample of the picture's pixels that pass a test. The origin is a typical state. */
    MapError(PaddedGrid grid, IntPredicate test, double[] origin) {
        int[] candidates = IntStream.range(0, grid.picturePixels()).filter(test).toArray();
        // The golden ratio spreads the sample without falling in step with the rows.
        pixels = IntStream.range(0, Math.min(MAX_PIXELS, candidates.length))
                .map(k -> candidates.length <= MAX_PIXELS ? k : (int) (k * GOLDEN % 1 * candidates.length))
                .map(k -> grid.onGrid(candidates[k]))
                .sorted()
                .toArray();
        sample = new double[pixels.length];
        batches = new BatchMoments(1, sample(origin), MAX_BATCHES);
    }

    void add(double[] x) {
        batches.add(0, sample(x), 1);
        batches.endStep();
        draws++;
    }

    /** Needs two draws. */
    Estimate estimate() {
        int count = batches.size();
        double ofMean = 0;
        double ofVariance = 0;
        for (int k = 0; k < pixels.length; k++) {
            double[] means = batches.means(0, k, 1, batches);
            double[] squares = batches.means(0, k, 2, batches);
            double mean = Vectors.sum(means) / count;
            double square = Vectors.sum(squares) / count;
            // A pixel that never moved has told nothing, and counts as one draw.
            double variance = square - mean * mean;
            for (int b = 0; b < count; b++) {
                double shift = means[b] - mean;
                double excess = squares[b] - square - 2 * mean * shift;
                ofMean += variance > 0 ? shift * shift / variance : count - 1;
                ofVariance += variance > 0 ? excess * excess / (variance * variance) : 0;
            }
        }
        double scale = (double) batches.batchedSteps() / (double) draws / count / (count - 1) / pixels.length;
        return new Estimate(Math.sqrt(scale * ofMean), Math.sqrt(scale * ofVariance) / 2);
    }

    private double[] sample(double[] x) {
        for (int k = 0; k < pixels.length; k++) {
            sample[k] = x[pixels[k]];
        }
        return sample;
    }
}
