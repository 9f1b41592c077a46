package org.ipla.sampler.internal.imaging;

import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.imaging.PaddedGrid;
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

    private MapError(PaddedGrid grid, int[] candidates, double[] origin) {
        // The golden ratio spreads the sample without falling in step with the rows.
        pixels = IntStream.range(0, Math.min(MAX_PIXELS, candidates.length))
                .map(k -> candidates.length <= MAX_PIXELS ? k : (int) (k * GOLDEN % 1 * candidates.length))
                .map(k -> grid.onGrid(candidates[k]))
                .sorted()
                .toArray();
        sample = new double[pixels.length];
        batches = new BatchMoments(1, sample(origin), MAX_BATCHES);
    }

    /** The origin is a typical state. */
    static MapError ofPicture(PaddedGrid grid, double[] origin) {
        return new MapError(grid, IntStream.range(0, grid.picturePixels()).toArray(), origin);
    }

    /** Follows the picture's outermost pixels, which an unobserved margin can make far slower than the rest. */
    static MapError ofBorder(PaddedGrid grid, double[] origin) {
        int width = grid.pictureColumns();
        int count = grid.picturePixels();
        return new MapError(
                grid,
                IntStream.range(0, count)
                        .filter(i -> i < width || i >= count - width || i % width == 0 || i % width == width - 1)
                        .toArray(),
                origin);
    }

    void add(double[] x) {
        batches.add(0, sample(x), 1);
        batches.endStep();
        draws++;
    }

    /** Returns whether a batch has just been completed, so that the estimate has news. */
    boolean isAtEndOfBatch() {
        return draws == batches.batchedSteps();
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
