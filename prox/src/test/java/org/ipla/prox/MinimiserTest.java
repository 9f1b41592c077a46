package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class MinimiserTest {
    @Test
    void aDeclaredMinimiserIsTrustedIfItHasTheRightLength() {
        Profile profile = new PowerProfile(4, 0);
        assertThat(Minimiser.of(new Separable(2, profile, Constants.none().withMinimiser(3, 4))))
                .containsExactly(3, 4);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Minimiser.of(new Separable(2, profile, Constants.none().withMinimiser(3))))
                .withMessageContaining("the declared minimiser");
    }

    @Test
    void aSlowApproachUnderNegativeCurvatureGetsEnoughRounds() {
        // τ may not pass 1/(2·25), so a round gains only 1/(1 + 1/50): 2000 of them leave 6e-18 of the distance.
        Profile parabola = Potentials.separable(1, "(x - 3)^2/2").profile();
        assertThat(Minimiser.of(new Separable(1, parabola, Constants.none().withCurvature(-25))))
                .containsExactly(new double[] {3}, within(1e-12));
    }

    @Test
    void aFarMinimiserSettlesRelativeToItsSize() {
        // A round gains 1/(1 + 1/200): the last one moves by 2.3e-7 of 1e9, and 4.7e-5 of it is left.
        Profile parabola = Potentials.separable(1, "(x - 1e9)^2/2").profile();
        assertThat(Minimiser.of(new Separable(1, parabola, Constants.none().withCurvature(-100)))[0])
                .isCloseTo(1e9, withinPercentage(5e-3));
    }

    @Test
    void aSteadyFallIsNoMinimiser() {
        assertThatThrownBy(() -> Minimiser.of(new Separable(
                        1,
                        Potentials.separable(1, "x").profile(),
                        Constants.none().withCurvature(-1))))
                .hasMessageContaining("still falling at (-1000)");
    }

    @Test
    void aStepTooLargeForTheCurvatureNamesTheLimit() {
        assertThatThrownBy(() -> Certificate.modulus(0.25, -4)).hasMessageEndingWith("tau < 0.25");
    }
}
