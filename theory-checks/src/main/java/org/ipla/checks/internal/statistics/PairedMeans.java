package org.ipla.checks.internal.statistics;

/**
 * Tests that two streams of independent vectors share a law, by the means of their entries.
 *
 * <p>If they do, each pair's difference is symmetric about 0. Given the sizes of the differences their signs are fair
 * coins, so Hoeffding's inequality bounds the sum over the root of the sum of squares, whatever the law.
 */
public final class PairedMeans {
    private final double error;
    private final double[] firstSums;
    private final double[] secondSums;
    private final double[] squaredDifferences;
    private double count;

    /** {@code error} is how far numerical error may have moved each difference. */
    public PairedMeans(int entries, double error) {
        this.error = error;
        firstSums = new double[entries];
        secondSums = new double[entries];
        squaredDifferences = new double[entries];
    }

    public void add(double[] first, double[] second) {
        count++;
        for (int i = 0; i < first.length; i++) {
            firstSums[i] += first[i];
            secondSums[i] += second[i];
            squaredDifferences[i] += (first[i] - second[i]) * (first[i] - second[i]);
        }
    }

    public double firstMean(int entry) {
        return firstSums[entry] / count;
    }

    public double secondMean(int entry) {
        return secondSums[entry] / count;
    }

    public double p(int entry) {
        double excess = Math.abs(firstSums[entry] - secondSums[entry]) - error * count;
        return excess <= 0 ? 1 : Math.min(1, 2 * Math.exp(-excess * excess / (2 * squaredDifferences[entry])));
    }

    /**
     * Returns how far an entry's means must differ for {@link #p} to fall to this threshold, with the power of {@link
     * SequentialTest#POWER_QUANTILE}, in a sample of this size and spread.
     */
    public double detectable(int entry, double threshold) {
        double deviations = Math.sqrt(2 * Math.log(2 / threshold)) + SequentialTest.POWER_QUANTILE;
        return error + deviations * Math.sqrt(squaredDifferences[entry]) / count;
    }
}
