package org.ipla.checks.internal.statistics;

/**
 * Tests that two streams of independent values share a law, by their means.
 *
 * <p>If they do, each pair's difference is symmetric about 0. Given the sizes of the differences their signs are fair
 * coins, so Hoeffding's inequality bounds the sum over the root of the sum of squares, whatever the law.
 */
public final class PairedMeans {
    private double count;
    private double firstSum;
    private double secondSum;
    private double squaredDifferences;

    public void add(double first, double second) {
        count++;
        firstSum += first;
        secondSum += second;
        squaredDifferences += (first - second) * (first - second);
    }

    public double firstMean() {
        return firstSum / count;
    }

    public double secondMean() {
        return secondSum / count;
    }

    /** {@code error} is how far numerical error may have moved each difference. */
    public double p(double error) {
        double excess = Math.abs(firstSum - secondSum) - error * count;
        return excess <= 0 ? 1 : Math.min(1, 2 * Math.exp(-excess * excess / (2 * squaredDifferences)));
    }

    /**
     * Returns how far the means must differ for {@link #p} to fall to this threshold, with the power of {@link
     * SequentialTest#POWER_QUANTILE}, in a sample of this size and spread.
     */
    public double detectable(double error, double threshold) {
        double deviations = Math.sqrt(2 * Math.log(2 / threshold)) + SequentialTest.POWER_QUANTILE;
        return error + deviations * Math.sqrt(squaredDifferences) / count;
    }
}
