package org.ipla.checks.internal.statistics;

import java.util.function.IntFunction;

/**
 * Tests that the mean of each of a few series lies within a tolerance of a centre. A series holds independent values of any
 * law, which are clipped to a range. The test adapts to their variance.
 *
 * <p>For y ≥ −c and 0 ≤ λc &lt; 1, exp(λy − ψy²) ≤ 1 + λy with ψ = −(log(1 − λc) + λc)/c² (Fan, Grama and Liu 2015).
 * So if E y ≤ 0, the product over a sample has mean at most 1, and by Markov's inequality its inverse is a p-value.
 * Bonferroni's bound covers a grid of λ and both sides.
 */
public final class BoundedMeans {
    private static final int GRID = 12;
    private static final double MAX_STAKE = 0.9;

    // A fault may raise the variance that was measured without it.
    private static final double VARIANCE_MARGIN = 1.2;
    private static final int ITERATIONS = 20;

    private final double min;
    private final double max;
    private final double centre;
    private final double tolerance;
    private final double[] counts;
    private final double[] sums;
    private final double[] squares;
    private double clips;

    public BoundedMeans(int series, double min, double max, double centre, double tolerance) {
        this.min = min;
        this.max = max;
        this.centre = centre;
        this.tolerance = tolerance;
        counts = new double[series];
        sums = new double[series];
        squares = new double[series];
    }

    public void add(int series, double value) {
        double clipped = value < min ? min : value > max ? max : value;
        clips += clipped == value ? 0 : 1;
        counts[series]++;
        sums[series] += clipped;
        squares[series] += clipped * clipped;
    }

    /** Returns the mean of the clipped values. */
    public double mean(int series) {
        return sums[series] / counts[series];
    }

    /** Returns the evidence that a mean is off the centre. A series with no values gives none. */
    public Evidence evidence(IntFunction<String> meaning) {
        return Evidence.worst(counts.length, i -> counts[i] == 0 ? 1 : p(i), meaning);
    }

    private double p(int series) {
        double mean = mean(series);
        double limit = centre + Math.copySign(tolerance, mean - centre);
        double excess = Math.abs(mean - centre) - tolerance;
        double reach = mean > centre ? limit - min : max - limit;
        double meanSquare = variance(series) + (mean - limit) * (mean - limit);
        double best = 0;
        for (int j = 0; j < GRID; j++) {
            double stake = Math.scalb(MAX_STAKE, -j);
            best = Math.max(best, stake / reach * excess - psi(stake, reach) * meanSquare);
        }
        return Math.min(1, 2 * GRID * Math.exp(-counts[series] * best));
    }

    /**
     * Returns how far the mean of a single series must move, either way, for its p-value to fall to this threshold, with the
     * power of {@link SequentialTest#POWER_QUANTILE}, in a sample of this size and spread.
     */
    public double detectable(double threshold) {
        double count = counts[0];
        double reach = Math.max(centre - min, max - centre) + tolerance;
        double variance = VARIANCE_MARGIN * variance(0);
        double needed = Math.log(2 * GRID / threshold) / count;
        double luck = SequentialTest.POWER_QUANTILE * Math.sqrt(variance / count);
        double least = max - min;
        for (int j = 0; j < GRID; j++) {
            double stake = Math.scalb(MAX_STAKE, -j);
            double excess = 0;
            for (int i = 0; i < ITERATIONS; i++) {
                excess = (needed + psi(stake, reach) * (variance + excess * excess)) * reach / stake;
            }
            least = Math.min(least, excess + luck);
        }
        // Only the values that are not clipped follow a shift.
        return tolerance + Math.abs(mean(0) - centre) + least * count / Math.max(1, count - clips);
    }

    private double variance(int series) {
        return Math.max(0, squares[series] / counts[series] - mean(series) * mean(series));
    }

    private static double psi(double stake, double reach) {
        return -(Math.log1p(-stake) + stake) / (reach * reach);
    }
}
