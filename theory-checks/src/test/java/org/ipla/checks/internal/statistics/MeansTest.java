package org.ipla.checks.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The level and the power of the two tests of means, on a law as skewed as the exponential. */
class MeansTest {
    private static final int REPEATS = 1000;
    private static final int SIZE = 1000;
    private static final double LEVEL = 0.01;
    // A binomial with 1000 trials and chance 0.01 exceeds this with probability below 1e-6.
    private static final int MAX_ERRORS = 29;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aBoundedMeanKeepsItsLevelAndPower() {
        assertThat(rejections(() -> bounded(0.05).evidence(i -> "").p())).isLessThanOrEqualTo(MAX_ERRORS);
        assertThat(rejections(() -> bounded(-0.05).evidence(i -> "").p())).isLessThanOrEqualTo(MAX_ERRORS);
        BoundedMeans sample = bounded(0);
        // The true mean is known here, so the sample's own offset from it is taken off.
        double shift = sample.detectable(LEVEL) - Math.abs(sample.mean(0) - 1);
        assertThat(rejections(() -> bounded(shift).evidence(i -> "").p())).isGreaterThanOrEqualTo(REPEATS - MAX_ERRORS);
        assertThat(rejections(() -> bounded(-shift).evidence(i -> "").p()))
                .isGreaterThanOrEqualTo(REPEATS - MAX_ERRORS);
    }

    /** The mean is 0, but nearly a tenth of the samples never see the rare value, and have no spread at all. */
    @Test
    void aRareValueDoesNotFoolABoundedMean() {
        assertThat(rejections(() -> {
                    BoundedMeans mean = new BoundedMeans(1, -1, 1, 0, 0);
                    random.doubles(SIZE).forEach(u -> mean.add(0, u < 0.0025 ? 0.9975 : -0.0025));
                    return mean.evidence(i -> "").p();
                }))
                .isLessThanOrEqualTo(MAX_ERRORS);
    }

    @Test
    void pairedMeansKeepTheirLevelAndPower() {
        assertThat(rejections(() -> paired(0).p(0))).isLessThanOrEqualTo(MAX_ERRORS);
        double shift = paired(0).detectable(0, LEVEL);
        assertThat(rejections(() -> paired(shift).p(0))).isGreaterThanOrEqualTo(REPEATS - MAX_ERRORS);
    }

    private BoundedMeans bounded(double shift) {
        BoundedMeans mean = new BoundedMeans(1, -1, 12, 1, 0.05);
        for (int n = 0; n < SIZE; n++) {
            mean.add(0, random.nextExponential() + shift);
        }
        return mean;
    }

    private PairedMeans paired(double shift) {
        PairedMeans means = new PairedMeans(1, 0);
        for (int n = 0; n < SIZE; n++) {
            means.add(new double[] {random.nextExponential() + shift}, new double[] {random.nextExponential()});
        }
        return means;
    }

    private static long rejections(DoubleSupplier p) {
        return DoubleStream.generate(p)
                .limit(REPEATS)
                .filter(value -> value <= LEVEL)
                .count();
    }
}
