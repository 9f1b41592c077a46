package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.normalCdf;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Fixtures.Progress;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The target's quadrature: its mass, its tails, and what it costs. */
class TargetTest {
    /** V = x²/2 + 2|x − 0.7|, whose two sides are normal tails. A unit that is a power of 16 changes no digit. */
    @Test
    void aKinkCostsAsManyPanelsInAnyUnitOnEitherSideAndFromAnyOrigin() {
        double mass = Math.sqrt(2 * Math.PI) * (Math.exp(0.6) * normalCdf(-1.3) + Math.exp(3.4) * normalCdf(-2.7));
        int panels = kinked(1, 0, 0).density.panels();
        // The kink takes a panel for each halving from 1 to √1e-15, and the tails a few for each e⁻¹⁰.
        assertThat(panels).isBetween(30, 100);
        for (double unit : new double[] {0x1p-24, -1, 0x1p24}) {
            Target target = kinked(unit, 0, 0);
            assertThat(target.logNormaliser()).isCloseTo(Math.log(mass * Math.abs(unit)), within(1e-14));
            assertThat(target.density.panels()).isCloseTo(panels, within(2));
        }
        for (double origin : new double[] {0, 1000}) {
            Target target = kinked(1, 1000, origin);
            assertThat(target.logNormaliser()).isCloseTo(Math.log(mass), within(4 * Math.ulp(1000.0)));
            assertThat(target.density.panels()).isBetween(30, panels + 5);
        }
    }

    @Test
    void roundingInVOrInXIsNotMistakenForDetail() {
        int panels = Reduction.isotropic(1, 1).target.density.panels();
        assertThat(convex(x -> x * x / 2 + 1e9, x -> x, 0).target.density.panels())
                .isLessThanOrEqualTo(panels);
        assertThat(convex(x -> (x - 1e9) * (x - 1e9) / 2, x -> x - 1e9, 1e9)
                        .target
                        .density
                        .panels())
                .isLessThanOrEqualTo(panels);
    }

    /** The density x⁻⁴ on x > 1 has the variance ¾. It has fallen by e⁶⁰ at e¹⁵, where 1e-6 of that is still to come. */
    @ParameterizedTest
    @CsvSource({"1e-9, 0", "1e9, 0", "1, 1e6"})
    void aLongTailIsFollowedAsFarAsItsVarianceNeeds(double unit, double shift) {
        Reduction pareto = convex(
                x -> x < shift ? Double.NaN : 4 * Math.log1p((x - shift) / unit), x -> 4 / (x - shift + unit), shift);
        assertThat(pareto.variance()).isCloseTo(0.75 * unit * unit, withinPercentage(1e-10 + 100 * Math.ulp(shift)));
        assertThat(pareto.target.hasMoment(2.99)).isTrue();
        assertThat(pareto.target.hasMoment(3)).isFalse();
    }

    @Test
    void aTailThatBarelyHasAnIntegralIsRefused() {
        assertThatThrownBy(() -> convex(x -> 1.2 * Math.log1p(Math.abs(x)), x -> 0, 0))
                .hasMessageContaining("falls like |x|^-1.2");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.7, 1.9, 2.3, -2.3})
    void aWallThatRoundingMovesCostsNoPanels(double origin) {
        Target flat = convex(x -> x < 1e-3 || x > 2.3 ? Double.NaN : 0, x -> 0, origin).target;
        assertThat(flat.logNormaliser()).isCloseTo(Math.log(2.299), within(1e-15));
        assertThat(flat.density.panels()).isLessThan(8);
    }

    @Test
    void aWellTooHighToHoldMassSetsNoScale() {
        Potential wells =
                new Scalar(x -> Math.min(x * x / 2, 70 + 50 * (x - 40) * (x - 40)), x -> x < 38 ? x : 100 * (x - 40));
        assertThat(Reduction.line(wells, OptionalDouble.of(0)).target.narrowest).isBetween(0.5, 1.0);
    }

    @Test
    void eachStageOfASurveyTellsItsShare() {
        Progress progress = new Progress();
        Reduction.line(new Scalar(x -> x * x / 2, x -> x), false, new Work(progress, false), OptionalDouble.of(0));
        assertThat(progress.tasks).containsOnlyKeys("scanning V", "scanning the slope of V", "integrating the target");
        progress.tasks.values().forEach(shares -> {
            DoubleSummaryStatistics all = shares.stream().mapToDouble(x -> x).summaryStatistics();
            assertThat(all.getMin()).isNotNegative();
            assertThat(all.getMax()).isBetween(0.5, 1.0);
        });
    }

    @Test
    void anEnergyThatFallsForEverHasNoIntegral() {
        assertThatThrownBy(() -> convex(x -> -x, x -> -1, 0)).hasMessageContaining("no finite integral");
    }

    /** Nothing but the seeds around the well shows it to a rule whose first panel is 1e6 times as wide. */
    @ParameterizedTest
    @CsvSource({"-1, 0", "1, 300"})
    void aNarrowWellOnAPlateauIsWeighedFromAnyOrigin(double side, double origin) {
        DoubleUnaryOperator density = x ->
                Math.abs(x - 5000 * side) > 1000 ? 0 : 1 + 1e4 * Math.exp(-Math.pow((x - 5000 * side) / 1e-3, 2) / 2);
        Target target = Reduction.line(
                        new Scalar(x -> -Math.log(density.applyAsDouble(x)), x -> 0),
                        true,
                        new Work(),
                        OptionalDouble.of(origin),
                        5000 * side)
                .target;
        assertThat(target.logNormaliser())
                .isCloseTo(Math.log(2000 + 10 * Math.sqrt(2 * Math.PI)), within(Math.ulp(5000.0) / 1e-3));
    }

    /** A plateau is a polynomial, so only the seeds of a full scan, a tenth apart out to 30 widths, can show a bump on it. */
    @ParameterizedTest
    @CsvSource({"1e-6, -12.3", "1e6, 12.3", "1, 13.7", "1, -13.7"})
    void aShallowBumpOnAPlateauNearAWellIsWeighed(double unit, double place) {
        DoubleUnaryOperator density = u -> Math.abs(u) > 1e6
                ? 0
                : 1 + 9 * Math.exp(-u * u / 2) + 0.1 * Math.exp(-Math.pow((u - place) / 0.015, 2) / 2);
        double[] samples = Vectors.of(1001, i -> unit * i / 1000);
        Target target = Reduction.line(
                        new Scalar(x -> -Math.log(density.applyAsDouble(x / unit)), x -> 0),
                        true,
                        new Work(),
                        OptionalDouble.of(0),
                        samples)
                .target;
        assertThat(target.logNormaliser())
                .isCloseTo(Math.log(unit * (2e6 + 9.0015 * Math.sqrt(2 * Math.PI))), within(1e-13));
        // On each side 43 seeds reach 30 widths and 15 more the wall. The bump takes a few for each of its deviations.
        assertThat(target.density.panels()).isBetween(2 * 57, 2 * 59 + 30);
    }

    private static Target kinked(double unit, double shift, double origin) {
        DoubleUnaryOperator u = x -> (x - shift) / unit;
        return convex(
                        u.andThen(t -> t * t / 2 + 2 * Math.abs(t - 0.7)),
                        u.andThen(t -> (t + 2 * Math.signum(t - 0.7)) / unit),
                        origin)
                .target;
    }
}
