package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.internal.law.Fixtures.profile;

import org.apache.commons.math3.special.Gamma;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potentials;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On r⁴/4, E r^m = 4^(m/4) Γ((d + m)/4)/Γ(d/4). The gradient is r³ long, and the Hessian has 3r² once and r² across. */
class CurvatureMomentsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 40})
    void aRadialTargetsAreBoundedClosely(int d) {
        CurvatureMoments found = CurvatureMoments.of(Potentials.quartic(d)).orElseThrow();
        assertJustAbove(found.g2(), moment(d, 6) / d);
        assertJustAbove(found.h2(), (8 + d) * moment(d, 4) / d);
    }

    /** For V = eˣ − 5x, eˣ is a Gamma variable with mean and variance 5. */
    @Test
    void aSeparableTargetsAreThoseOfOneCoordinate() {
        CurvatureMoments found =
                CurvatureMoments.of(Potentials.separable(7, "exp(x)-5*x")).orElseThrow();
        assertJustAbove(found.g2(), 5);
        // A share of 1e-9 of EV″ may have been missed, at the greatest curvature. The law ends where eˣ is about 90.
        assertThat(found.h2() - 30).isBetween(1e-9 * 5 * 60, 1e-9 * 5 * 120);
    }

    @Test
    void curvatureThatTheRuleMissesWidensTheBounds() {
        Profile understated = profile(r -> r * r, r -> 2 * r, r -> 1.998);
        assertThat(CurvatureMoments.of(new Radial(1, understated, Constants.none()))
                        .orElseThrow()
                        .h2())
                .isBetween(4.0, 5.0);
    }

    @Test
    void anyOtherTargetHasNone() {
        assertThat(CurvatureMoments.of(Gaussian.standard(2))).isEmpty();
    }

    private static double moment(int d, double m) {
        return Math.pow(4, m / 4) * Math.exp(Gamma.logGamma((d + m) / 4) - Gamma.logGamma(d / 4.0));
    }

    /** The quadrature's goal is 1e-8. */
    private static void assertJustAbove(double bound, double truth) {
        assertThat(bound).isBetween(truth, truth * (1 + 1e-8));
    }
}
