package org.ipla.checks.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class SequentialTestTest {
    @Test
    void uniformPValuesAreRejectedAtTheLevel() {
        // With one exact p-value a round, Gandy and Scott's bound is attained, so the count is binomial.
        SplittableRandom random = new SplittableRandom(1);
        int runs = 200_000;
        long alarms = IntStream.range(0, runs)
                .filter(run -> SequentialTest.run(0.01, 1, size -> List.of(new Evidence(random.nextDouble(), () -> "")))
                        .isBroken())
                .count();
        BinomialDistribution law = new BinomialDistribution(runs, 0.01);
        assertThat((int) alarms)
                .isBetween(law.inverseCumulativeProbability(1e-9), law.inverseCumulativeProbability(1 - 1e-9));
    }

    @Test
    void tailsAreAccurateFarOut() {
        // From SciPy: 2*norm.sf(7), and 2*chi2.sf(1300, 1000).
        assertThat(PValues.normal(-7.5, 0.5)).isCloseTo(2.55962508777167e-12, withinPercentage(1e-6));
        assertThat(PValues.chi(Math.sqrt(1300), 1000, 0)).isCloseTo(7.779472998973673e-10, withinPercentage(1e-6));
        assertThat(PValues.binomial(30, 1000, 0.005, 0.01))
                .isBetween(2 * (1 - new BinomialDistribution(1000, 0.01).cumulativeProbability(29)), 1e-5);
    }
}
