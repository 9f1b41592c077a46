package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Moments of a point and of an exponential variable, and what a shift can do to one. */
class NormMomentTest {
    @ParameterizedTest
    @CsvSource({"0.25, 1e-6", "1.5, 1", "3.9, 1e6"})
    void aFractionalMomentOfAnExponentialVariableIsAGammaFunction(double power, double mean) {
        List<Double> rates = new ArrayList<>();
        double found = NormMoment.of(power, (n, rate) -> {
            rates.add(rate);
            assertThat(n).as("the highest whole moment").isLessThanOrEqualTo((int) power + 5);
            return IntStream.rangeClosed(0, n)
                    .mapToDouble(j -> Gamma.gamma(j + 1) * Math.pow(mean, j) / Math.pow(1 + rate * mean, j + 1))
                    .toArray();
        });
        assertThat(found)
                .isCloseTo(Gamma.gamma(power + 1) * Math.pow(mean, power), withinPercentage(100 * NormMoment.ERROR));
        // Four nodes for each factor of e: from 1e-4, until t^−(power + 1) is 1e-15.
        assertThat(rates.size()).isLessThan((int) (4 * (10 + 36 / (power + 1))));
    }

    /** A point at 2 that moves to 2.5 attains Minkowski's bound, and a point at 0 Hölder's. */
    @Test
    void aShiftChangesAMomentByWhatItDoesToAPoint() {
        assertThat(NormMoment.changeUnder(0.5, 3, 8)).isCloseTo(2.5 * 2.5 * 2.5 - 8, within(1e-14));
        assertThat(NormMoment.changeUnder(0.5, 3, 0)).isEqualTo(0.125);
        assertThat(NormMoment.changeUnder(4, 0.5, 1e-9)).isEqualTo(2);
        assertThat(NormMoment.changeUnder(1e-6, 0.5, 2)).isBetween(Math.sqrt(4 + 1e-6) - 2, 1e-6);
        assertThat(NormMoment.changeUnder(0, 3, Double.POSITIVE_INFINITY)).isZero();
        assertThat(NormMoment.changeUnder(0.5, 0, 1)).isZero();
    }
}
