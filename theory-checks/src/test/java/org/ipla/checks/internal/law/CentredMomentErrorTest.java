package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Gamma;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Figures;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On |x|²/2 at τ = ½, two steps from 0 give N(0, 13/9 I), whose moments are the χ law's. */
class CentredMomentErrorTest {
    /** Adding 1e8 and taking it away rounds the slope by 1e-8, on every grid alike. */
    @ParameterizedTest
    @CsvSource({"1, 1.5", "3, 1.5", "3, 4"})
    void roundingThatNoFinerGridRevealsIsCovered(int d, double order) {
        Value moment = twoSteps(d, "(x+1e8-1e8)^2/2").centredMoment(order);
        assertThat(moment.value()).isCloseTo(chi(d, order), within(moment.error()));
        assertThat(moment.error()).isBetween(1e-9, 1e-3);
    }

    @Test
    void aMomentThatTheEndOfTheGridDecidesIsCoveredOrRefused() {
        Figures law = twoSteps(1, "x^2/2");
        Value high = law.centredMoment(36);
        assertThat(high.value()).isCloseTo(chi(1, 36), within(high.error()));
        assertThatThrownBy(() -> law.centredMoment(80)).hasMessageContaining("tail");
    }

    private static Figures twoSteps(int d, String formula) {
        return ExactLaw.ofIpla(Potentials.separable(d, formula), 0.5)
                .from(new double[d])
                .after(2);
    }

    private static double chi(int d, double order) {
        return Math.pow(2 * 13.0 / 9, order / 2) * Math.exp(Gamma.logGamma((d + order) / 2) - Gamma.logGamma(d / 2.0));
    }
}
