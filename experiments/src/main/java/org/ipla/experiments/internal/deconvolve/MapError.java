package org.ipla.experiments.internal.deconvolve;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Monte Carlo error of the maps on a sample of their pixels, by batch means. Batches merge in pairs, so that there
 * are never more than 16. Each pixel's figure is rough, and their root mean square is not.
 */
final class MapError {
    private static final int MAX_BATCHES = 16;
    private static final int MAX_PIXELS = 2048;
    private static final double GOLDEN = 0.6180339887498949;

    private final int[] pixels;
    private final double[] origin;
    private final double[][] sums;
    private final double[][] squares;
    private long batchLength = 1;
    private long draws;

    /** The standard errors of a pixel's mean and of its standard deviation, both in units of the latter. */
    record Estimate(double mean, double deviation) {
        /** Returns the number of independent Gaussian draws that would give neither a smaller error. */
        double effectiveDraws() {
            return 1 / Math.max(mean * mean, 2 * deviation * deviation);
        }
    }

    private MapError(Frame frame, int[] candidates) {
        // The golden ratio spreads the sample without falling in step with the rows.
        pixels = IntStream.range(0, Math.min(MAX_PIXELS, candidates.length))
                .map(k -> candidates.length <= MAX_PIXELS ? k : (int) (k * GOLDEN % 1 * candidates.length))
                .map(k -> frame.onGrid(candidates[k]))
                .sorted()
                .toArray();
        origin = new double[pixels.length];
        sums = new double[MAX_BATCHES][pixels.length];
        squares = new double[MAX_BATCHES][pixels.length];
    }

    static MapError ofPicture(Frame frame) {
        return new MapError(frame, IntStream.range(0, frame.picturePixels()).toArray());
    }

    /** Follows the picture's outermost pixels, which an unobserved margin can make far slower than the rest. */
    static MapError ofBorder(Frame frame) {
        int width = frame.pictureColumns();
        int count = frame.picturePixels();
        return new MapError(
                frame,
                IntStream.range(0, count)
                        .filter(i -> i < width || i >= count - width || i % width == 0 || i % width == width - 1)
                        .toArray());
    }

    void add(double[] x) {
        if (draws == 0) {
            Arrays.setAll(origin, k -> x[pixels[k]]);
        } else if (draws == MAX_BATCHES * batchLength) {
            mergePairs(sums);
            mergePairs(squares);
            batchLength *= 2;
        }
        int batch = (int) (draws++ / batchLength);
        for (int k = 0; k < pixels.length; k++) {
            double deviation = x[pixels[k]] - origin[k];
            sums[batch][k] += deviation;
            squares[batch][k] += deviation * deviation;
        }
    }

    /** Returns whether a batch has just been completed, so that the estimate has news. */
    boolean isAtEndOfBatch() {
        return draws % batchLength == 0;
    }

    /** Needs two draws. */
    Estimate estimate() {
        int batches = (int) (draws / batchLength);
        double length = (double) batchLength;
        double ofMean = 0;
        double ofVariance = 0;
        for (int k = 0; k < pixels.length; k++) {
            double mean = 0;
            double square = 0;
            for (int b = 0; b < batches; b++) {
                mean += sums[b][k] / length / batches;
                square += squares[b][k] / length / batches;
            }
            // A pixel that never moved has told nothing, and counts as one draw.
            double variance = square - mean * mean;
            for (int b = 0; b < batches; b++) {
                double shift = sums[b][k] / length - mean;
                double excess = squares[b][k] / length - square - 2 * mean * shift;
                ofMean += variance > 0 ? shift * shift / variance : batches - 1;
                ofVariance += variance > 0 ? excess * excess / (variance * variance) : 0;
            }
        }
        double scale = length / (double) draws / (batches - 1) / pixels.length;
        return new Estimate(Math.sqrt(scale * ofMean), Math.sqrt(scale * ofVariance) / 2);
    }

    private static void mergePairs(double[][] batches) {
        for (int b = 0; b < MAX_BATCHES; b++) {
            for (int k = 0; k < batches[b].length; k++) {
                batches[b][k] = 2 * b < MAX_BATCHES ? batches[2 * b][k] + batches[2 * b + 1][k] : 0;
            }
        }
    }
}
