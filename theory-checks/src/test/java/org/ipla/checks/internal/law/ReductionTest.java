package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.profile;
import static org.ipla.checks.internal.law.Fixtures.quadratic;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.testpotential.Ripple;
import org.ipla.prox.Constants;
import org.ipla.prox.Model;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Separable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    @Test
    void onlyWhatIsProvedSmoothAndConvexEverywhereIsSparedTheScan() {
        assertThat(Stream.of("x^2+exp(x)", "x^2-log(x)", "x^2-log(-x)", "x^4-x^2")
                        .map(v -> Reduction.needsNoScan(Potentials.separable(1, v))))
                .containsExactly(true, false, false, false);
        assertThat(Reduction.needsNoScan(new Separable(1, new Ripple(0.5, 3, 0.3, 1), Constants.none())))
                .isTrue();
        assertThat(Reduction.needsNoScan(
                        Model.parse("parameter x\nV = x^2", Map.of()).potential()))
                .isTrue();
        assertThat(Reduction.needsNoScan(new Scalar(x -> x * x, x -> 2 * x))).isFalse();
        assertThat(Reduction.needsNoScan(quadratic(1)))
                .as("with no expression to show that it has no wall")
                .isFalse();
    }

    /** Both end at a height of 800, where only an expression can tell a wall from an overflow. */
    @Test
    void anExpressionsWallIsAWallAtAnyHeight() {
        assertThat(convex("x^2/2+sqrt(x+40)^3/1e6", 0).domain.walls()).containsExactly(-40.0);
        assertThat(Reduction.radial(
                                1,
                                Potentials.radial(1, "r^2/2+sqrt(40-r)^3/1e6").profile())
                        .domain
                        .walls())
                .containsExactly(-40.0, 40.0);
        assertThat(convex(x -> x < -40 ? Double.NaN : x * x / 2, x -> x, 0)
                        .domain
                        .hasWall())
                .isFalse();
    }

    @Test
    void theAllowedIntervalIsInTheCoordinate() {
        Reduction box = convex(x -> x < 1 || x > 7 ? Double.NaN : x * x / 2, x -> x, 2);
        assertThat(box.intervalNear(0)).isEqualTo(new Interval(-1, 5));
        Reduction gapped = line(x -> x > 40 && x < 80 ? Double.NaN : 20 * Math.abs(x), x -> 20 * Math.signum(x), 10);
        assertThat(gapped.intervalNear(55).low()).isEqualTo(70);
        assertThat(gapped.nearestPoint(55)).isEqualTo(80);
    }

    /** Two wells with a deviation of 8 lie at ±80. */
    @Test
    void farWellsInflateTheVarianceButNotTheScale() {
        Reduction wells = line(x -> Math.pow(Math.abs(x) - 80, 2) / 128, x -> (x - 80 * Math.signum(x)) / 64, 0);
        assertThat(wells.isLogConcave()).isFalse();
        assertThat(wells.variance()).isCloseTo(80 * 80 + 64, withinPercentage(1e-10));
        assertThat(wells.squaredScale()).isBetween(64.0, 4 * 64.0);
        assertThat(convex(Math::abs, Math::signum, 0).squaredScale()).isCloseTo(2, withinPercentage(1e-10));
    }

    /** V′ falls by 1 at a height of 450, and again at 800. */
    @ParameterizedTest
    @CsvSource({"0, 1", "35, 2"})
    void concavityCountsUpTo600AboveTheStart(double start, int secants) {
        Potential dented = new Scalar(x -> 5000 + x * x / 2, x -> x - (x > 30 ? 1 : 0) - (x > 40 ? 1 : 0));
        assertThat(Reduction.line(dented, OptionalDouble.of(0), start).concavities)
                .hasSize(secants);
    }

    @Test
    void aFlatSlopeOrOneThatFallsByRoundingIsNoConcavity() {
        assertThat(line(x -> Math.max(0, Math.abs(x) - 1), x -> Math.abs(x) < 1 ? 0 : Math.signum(x), 0)
                        .isLogConcave())
                .isTrue();
        assertThat(line(Math::abs, x -> Math.signum(x) + (Math.abs(x) > 9 ? 1e-12 * Math.sin(x) : 0), 0)
                        .isLogConcave())
                .isTrue();
        assertThat(line(Math::abs, x -> Math.signum(x) + 1e9 + Math.sin(x) - 1e9 - Math.sin(x), 0)
                        .isLogConcave())
                .isTrue();
    }

    /** Doubles near 2³⁰ are 2⁻²² apart, and the well is 2⁻¹⁰ wide. */
    @Test
    void roundingInXCountsInWidthsOfTheWell() {
        Reduction narrow = Reduction.isotropic(1, 0x1p20);
        assertThat(narrow.rounding(0x1p30)).isBetween(0x1p-12, 0x1.01p-11);
        Reduction far = convex(x -> 0x1p19 * (x - 0x1p30) * (x - 0x1p30), x -> 0x1p20 * (x - 0x1p30), 0x1p30);
        assertThat(far.rounding(0x1p30)).isGreaterThan(far.rounding(0) + 0x1p-13);
        Reduction coarseSlope = convex(x -> 0x1p19 * x * x, x -> (0x1p20 * x + 0x1p40) - 0x1p40, 0);
        assertThat(coarseSlope.rounding(0)).as("the slope is rounded to 2⁻¹²").isBetween(0x1p-25, 0x1p-20);
    }

    @Test
    void aSlopeBeyondAWallIsNotMeasuredAndAConstantInVIsRounded() {
        assertThat(convex(x -> x < 0 ? Double.NaN : x, x -> x < 0 ? Math.sin(1e9 * x) : 1, 0).slopeNoise)
                .isZero();
        assertThat(convex(x -> Math.abs(x) > 1 ? Double.NaN : 1e9, x -> 0, 0).valueNoise)
                .isBetween(Math.ulp(1e9) / 2, 2 * Math.ulp(1e9));
    }

    @Test
    void aWideWellFarOutIsResolved() {
        assertThat(convex("((x-1e12)/1e6)^2/2", 1e12).variance()).isCloseTo(1e12, withinPercentage(1e-6));
    }

    @Test
    void aProfilesOverflowIsNoWall() {
        assertThat(Reduction.radial(1, profile(r -> Math.cosh(r * r * r * r * r), r -> 0, r -> 0))
                        .domain
                        .hasWall())
                .isFalse();
    }

    @Test
    void aConstantInVMakesNoOverflowAndAKinksSlopeIsTakenJustBesideIt() {
        Reduction raised = convex(x -> 1000 + x * x / 2, x -> x == 0 ? Double.NaN : x + Math.signum(x), 0);
        assertThat(raised.slope(0)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e12})
    void aDentIsFoundInAnyUnit(double unit) {
        assertThat(line(x -> Math.pow(x / unit, 2) / 2, x -> (x / unit - (x > unit ? 0.1 : 0)) / unit, 0).concavities)
                .hasSize(1);
    }

    private static Reduction line(DoubleUnaryOperator value, DoubleUnaryOperator slope, double origin) {
        return Reduction.line(new Scalar(value, slope), OptionalDouble.of(origin), origin);
    }
}
