package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalDouble;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The target's law of one coordinate, against closed forms. */
class ReductionTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 3, 1e12})
    void theSupportEndsWhereTheDensityHasFallenByE60(double precision) {
        Reduction normal = Reduction.isotropic(1, precision);
        double edge = Math.sqrt(120 / precision);
        assertThat(normal.target().bulk().high()).isCloseTo(edge, withinPercentage(1e-10));
        assertThat(normal.target().bulk().low()).isCloseTo(-edge, withinPercentage(1e-10));
        assertThat(normal.variance()).isCloseTo(1 / precision, withinPercentage(1e-11));
    }

    @Test
    void aThinShellIsFound() {
        // The radius is nearly N(√d, 1/2), so the density falls by e^60 within √60 of √d.
        Reduction shell = Reduction.isotropic(100_000_000, 1);
        assertThat(shell.target().bulk().high() - 1e4).isBetween(0.99 * Math.sqrt(60), 1.1 * Math.sqrt(60));
        assertThat(1e4 - shell.target().bulk().low()).isBetween(0.99 * Math.sqrt(60), 1.1 * Math.sqrt(60));
        assertThat(shell.variance()).isCloseTo(0.5, withinPercentage(1e-3));
    }

    @Test
    void aSkewedTargetHasItsVarianceAndNormaliser() {
        // The logarithm of an exponential variable, moved to 2, with a constant in V.
        Reduction gumbel = Reduction.line(Potentials.separable(1, "exp(x - 2) - x + 40"), OptionalDouble.of(2));
        assertThat(gumbel.variance()).isCloseTo(Math.PI * Math.PI / 6, withinPercentage(1e-6));
        assertThat(gumbel.logNormaliser()).isCloseTo(1, within(1e-13));
        assertThat(gumbel.value(1)).isCloseTo(Math.E - 2, within(1e-13));
        assertThat(gumbel.slope(1)).isCloseTo(Math.E - 1, within(1e-14));
    }

    @Test
    void aRadialProfileIsEvenOnTheLine() {
        Reduction cone = Reduction.radial(1, Potentials.radial(1, "r + r^3").profile());
        assertThat(cone.value(-2)).isEqualTo(10);
        assertThat(cone.slope(-2)).isEqualTo(-13);
        assertThat(cone.slope(0)).isZero();
    }

    @Test
    void aTailLikeOneOverXHasNoIntegral() {
        assertThatThrownBy(() -> Reduction.line(Potentials.separable(1, "log(1 + x^2)/2"), OptionalDouble.of(0)))
                .hasMessageContaining("no finite integral");
    }

    @Test
    void aPotentialThatIsNowhereFiniteIsRefused() {
        assertThatThrownBy(() -> Reduction.isotropic(1, Double.NaN))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("value is NaN");
    }
}
