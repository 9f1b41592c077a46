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
        // This route leaves out the minimiser's error, which would cover the rounding by itself.
        Summary law = Evolutions.of(Potentials.separable(d, "(x+1e8-1e8)^2/2"), Dynamics.exactProx(0.5), new double[d])
                .at(2);
        Figure moment = new Figure.CentredMoment(order);
        assertThat(law.value(moment)).isCloseTo(chi(d, order), within(law.error(moment)));
        assertThat(law.error(moment)).isBetween(1e-9, 1e-3);
    }

    @Test
    void aMomentThatTheEndOfTheGridDecidesIsCoveredOrRefused() {
        Figures law =
                ExactLaw.ofIpla(Potentials.separable(1, "x^2/2"), 0.5).from(0).after(2);
        Value high = law.centredMoment(36);
        assertThat(high.value()).isCloseTo(chi(1, 36), within(high.error()));
        assertThatThrownBy(() -> law.centredMoment(80)).hasMessageContaining("tail");
    }

    private static double chi(int d, double order) {
        return Math.pow(2 * 13.0 / 9, order / 2) * Math.exp(Gamma.logGamma((d + order) / 2) - Gamma.logGamma(d / 2.0));
    }
}
