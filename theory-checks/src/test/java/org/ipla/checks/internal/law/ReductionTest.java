package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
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
        assertThat(normal.target.bulk.high()).isCloseTo(edge, withinPercentage(1e-10));
        assertThat(normal.target.bulk.low()).isCloseTo(-edge, withinPercentage(1e-10));
        assertThat(normal.variance()).isCloseTo(1 / precision, withinPercentage(1e-11));
    }

    @Test
    void aThinShellIsFound() {
        // The radius is nearly N(√d, 1/2), so the density falls by e^60 within √60 of √d.
        Reduction shell = Reduction.isotropic(100_000_000, 1);
        assertThat(shell.target.bulk.high() - 1e4).isBetween(0.99 * Math.sqrt(60), 1.1 * Math.sqrt(60));
        assertThat(1e4 - shell.target.bulk.low()).isBetween(0.99 * Math.sqrt(60), 1.1 * Math.sqrt(60));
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

    @Test
    void theVarianceIsAboutTheMeanWhereverTheOriginLies() {
        assertThat(line(x -> (x - 7) * (x - 7) / 8, x -> (x - 7) / 4, 3).variance())
                .isCloseTo(4, withinPercentage(1e-10));
    }

    /** Between 1 and 2 floats are 2⁻²³ apart, and a fourth difference over 4 is within twice the spacing. */
    @Test
    void singlePrecisionIsMeasuredInTheValueAndInTheSlope() {
        Reduction coarseValue = line(x -> (float) (1 + x * x / 8), x -> x / 4, 0);
        assertThat(coarseValue.valueNoise).isBetween(0x1p-25, 0x1p-22);
        assertThat(coarseValue.slopeNoise).isLessThan(0x1p-50);
        assertThat(coarseValue.rounding(0)).isCloseTo(coarseValue.valueNoise, withinPercentage(1e-4));

        Reduction coarseSlope = line(x -> x * x / 8, x -> (float) (1.5 + x / 4) - 1.5, 0);
        assertThat(coarseSlope.slopeNoise).isBetween(0x1p-25, 0x1p-21);
        assertThat(coarseSlope.rounding(0) / coarseSlope.slopeNoise)
                .as("the slope's error acts over the well's width")
                .isBetween(1.0, 2.001);
    }

    @Test
    void roundingInAWellThatHoldsNoMassDoesNotCount() {
        Reduction wells =
                line(x -> Math.min(x * x / 2, (float) (40 + (x - 50) * (x - 50) / 2)), x -> x < 25.8 ? x : x - 50, 0);
        assertThat(wells.hasSeveralWells()).isTrue();
        assertThat(wells.valueNoise).isLessThan(1e-14);
    }

    @Test
    void aWellThatDoublesCannotResolveIsRefused() {
        // Doubles near 1e15 are 1/8 apart.
        assertThatThrownBy(() -> line(x -> Math.pow((x - 1e15) / 2, 2) / 2, x -> (x - 1e15) / 4, 1e15))
                .hasMessageContaining("lost in rounding");
    }

    @Test
    void aSingleUndefinedPointIsNoWall() {
        Reduction cone = line(x -> (x - 3) * (x - 3) / Math.abs(x - 3), x -> (x - 3) / Math.abs(x - 3), 2);
        assertThat(cone.domain.hasWall()).isFalse();
        assertThat(cone.value(1)).isCloseTo(-1, within(1e-15));
        assertThat(cone.slope(1)).isEqualTo(1);
    }

    @Test
    void aSlopeThatIsUndefinedOnAWallIsTakenFromInside() {
        Reduction ramp = line(x -> x > 5 ? Double.NaN : -x, x -> x < 5 ? -1 : Double.NaN, 4);
        assertThat(ramp.slope(9)).isEqualTo(-1);
    }

    @Test
    void aSlopeThatIsNanIsAnOverflowFarUpAndAFaultElsewhere() {
        Reduction normal = line(x -> x * x / 2, x -> Math.abs(x) > 30 ? Double.NaN : x, 0);
        assertThat(normal.slope(-40)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThatThrownBy(() -> normal.slope(31)).hasMessageContaining("derivative is NaN at 31");
    }

    @Test
    void theConcaveStretchIsWhereTheSlopeFalls() {
        // V″ = 3(x − 10)² − 3 is negative from 9 to 11, and samples there are at most 0.011 apart.
        List<Reduction.Secant> secants = line(
                        x -> Math.pow(x - 10, 4) / 4 - 1.5 * Math.pow(x - 10, 2),
                        x -> Math.pow(x - 10, 3) - 3 * (x - 10),
                        8)
                .concavities;
        assertThat(secants.get(0).low()).isCloseTo(1, within(0.011));
        assertThat(secants.get(secants.size() - 1).high()).isCloseTo(3, within(0.011));
        assertThat(line(x -> x * x / 2, x -> (float) (x + 100) - 100, 0).isLogConcave())
                .isTrue();
    }

    /** Beyond R, the density c|x|^−p holds cR^(3−p)/(p − 3) of the second moment, which is counted for both sides. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void theLongerTailGivesThePowerAndWhatLiesBeyondTheScan(double side) {
        // The halves have masses 1/2.1 and 1/4.
        DoubleUnaryOperator power = x -> side * x > 0 ? 3.1 : 5;
        Target target = line(
                        x -> power.applyAsDouble(x) * Math.log1p(Math.abs(x)),
                        x -> Math.signum(x) * power.applyAsDouble(x) / (1 + Math.abs(x)),
                        0)
                .target;
        double c = 1 / (1 / 2.1 + 0.25);
        assertThat(target.tailPower).isCloseTo(3.1, within(1e-12));
        assertThat(target.logNormaliser()).isCloseTo(-Math.log(c), within(1e-13));
        assertThat(target.unseenSecondMoment())
                .isCloseTo(2 * c * Math.pow(Scan.FARTHEST / 2, -0.1) / 0.1, withinPercentage(1e-8));
    }

    /** The bump is no well, and lies between the nodes of panels that double in width. */
    @ParameterizedTest
    @ValueSource(doubles = {-5.1, 5.1})
    void aShallowNarrowBumpIsWeighed(double place) {
        double width = 0.005;
        DoubleUnaryOperator density =
                x -> Math.exp(-Math.abs(x)) + 1e-4 * Math.exp(-Math.pow((x - place) / width, 2) / 2);
        Target target = line(x -> -Math.log(density.applyAsDouble(x)), Math::signum, 0).target;
        assertThat(target.logNormaliser())
                .isCloseTo(Math.log(2 + 1e-4 * width * Math.sqrt(2 * Math.PI)), within(1e-13));
    }

    private static Reduction line(DoubleUnaryOperator value, DoubleUnaryOperator slope, double origin) {
        return Reduction.line(new Scalar(value, slope), OptionalDouble.of(origin), origin);
    }
}
