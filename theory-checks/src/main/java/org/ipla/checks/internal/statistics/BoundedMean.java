package org.ipla.checks.internal.statistics;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Tests the mean of independent values of any law, which it clips to a range. It adapts to their variance.
 *
 * <p>For y ≥ −c and 0 ≤ λc &lt; 1, exp(λy − ψy²) ≤ 1 + λy with ψ = −(log(1 − λc) + λc)/c² (Fan, Grama and Liu 2015).
 * So if E y ≤ 0, the product over a sample has mean at most 1, and by Markov's inequality its inverse is a p-value.
 * Bonferroni's bound covers a grid of λ and both sides.
 */
public final class BoundedMean {
    private static final int GRID = 12;
    private static final double MAX_STAKE = 0.9;
    // A fault may raise the variance that was measured without it.
    private static final double VARIANCE_MARGIN = 1.2;
    private static final int ITERATIONS = 20;

    private final double min;
    private final double max;
    private double count;
    private double unclipped;
    private double sum;
    private double squares;

    public BoundedMean(double min, double max) {
        this.min = min;
        this.max = max;
    }

    public static List<BoundedMean> several(int count, double min, double max) {
        return Stream.generate(() -> new BoundedMean(min, max)).limit(count).toList();
    }

    /** Returns the evidence that one of these is off the centre. {@code meaning} takes its number, from 1, and its mean. */
    public static Evidence worst(
            List<BoundedMean> all, double centre, double tolerance, BiFunction<Integer, Double, String> meaning) {
        return Evidence.worst(
                all.size(),
                i -> new Evidence(
                        all.get(i).p(centre, tolerance),
                        () -> meaning.apply(i + 1, all.get(i).mean())));
    }

    public void add(double value) {
        double clipped = value < min ? min : value > max ? max : value;
        count++;
        unclipped += clipped == value ? 1 : 0;
        sum += clipped;
        squares += clipped * clipped;
    }

    /** Returns the mean of the clipped values. */
    public double mean() {
        return sum / count;
    }

    /** Returns the p-value of the hypothesis that the mean lies within the tolerance of the centre. */
    public double p(double centre, double tolerance) {
        double limit = centre + Math.copySign(tolerance, mean() - centre);
        double excess = Math.abs(mean() - centre) - tolerance;
        double reach = mean() > centre ? limit - min : max - limit;
        double meanSquare = variance() + (mean() - limit) * (mean() - limit);
        double best = 0;
        for (int j = 0; j < GRID; j++) {
            double stake = Math.scalb(MAX_STAKE, -j);
            best = Math.max(best, stake / reach * excess - psi(stake, reach) * meanSquare);
        }
        return Math.min(1, 2 * GRID * Math.exp(-count * best));
    }

    /**
     * Returns how far beyond the tolerance a mean must lie for {@link #p} to fall to this threshold, with the power of
     * {@link SequentialTest#POWER_QUANTILE}, in a sample of this size and spread.
     */
    public double detectable(double centre, double tolerance, double threshold) {
        double reach = Math.max(centre - min, max - centre) + tolerance;
        double variance = VARIANCE_MARGIN * variance();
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
        return least * count / Math.max(1, unclipped);
    }

    private double variance() {
        return Math.max(0, squares / count - mean() * mean());
    }

    private static double psi(double stake, double reach) {
        return -(Math.log1p(-stake) + stake) / (reach * reach);
    }
}
