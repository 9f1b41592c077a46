package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;
import static org.ipla.checks.internal.law.Fixtures.normalLaw;

import org.ipla.checks.internal.law.Fixtures.Counted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** W₂² between laws whose quantile functions are known. */
class TransportTest {
    private final Reduction line = Reduction.isotropic(1, 1);

    /** The two laws have 40 panels, so some 40 bands of ranks. A band that needs no splitting takes 19 quantiles. */
    @ParameterizedTest
    @CsvSource({"1, 3, 0.5", "1e-9, 3, 0.5", "1e9, 3, 0.5", "1, 1e-7, 1", "1e9, 1e-7, 1", "1e-9, 1e-7, 1"})
    void twoNormalLawsAreTheirMeansAndDeviationsApartInAnyUnit(double unit, double mean, double sd) {
        Counted draw = new Counted(1500, t -> t);
        GridMeasure law = new GridMeasure(line, normalLaw((5 + mean) * unit, sd * unit), draw);
        double truth = (mean * mean + (sd - 1) * (sd - 1)) * unit * unit;
        // The quantiles are interpolated to 1e-12, which enters by the root.
        assertThat(Transport.squaredDistance(law, new GridMeasure(line, normalLaw(5 * unit, unit))))
                .isCloseTo(truth, within(Transport.ERROR * truth + 1e-12 * unit * Math.sqrt(truth)));
    }

    /** A quarter of the uniform law on [0, 1] goes to [0, 1], as 4u, and the rest to [100, 101]. */
    @Test
    void massThatCrossesAGapCountsInFull() {
        Density wells = new Grid(1).law(0, 101, x -> x < 1 ? 1 : x > 100 ? 3 : 0);
        double far = (Math.pow(100, 3) - Math.pow(99.75, 3)) / 3 * 3;
        assertThat(new GridMeasure(line, new Grid(1).law(0, 1, x -> 1)).accurateW2Squared(new GridMeasure(line, wells)))
                .isCloseTo(9.0 / 192 + far, withinPercentage(100 * Transport.ERROR));
    }

    /** The density 4x³ has the quantile u^¼, which is singular at the first rank, and ∫(u^¼ − u)² = 1/9. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void aSingularQuantileIsSplitTowardItsEnd(double side) {
        Grid grid = new Grid(1);
        double low = Math.min(0, side);
        GridMeasure steep =
                new GridMeasure(line, grid.law(low, low + 1, x -> Math.abs(x * x * x)), new Counted(600, t -> t));
        assertThat(Transport.squaredDistance(steep, new GridMeasure(line, grid.law(low, low + 1, x -> 1))))
                .isCloseTo(1.0 / 9, withinPercentage(100 * Transport.ERROR));
    }

    /** E(e^3Z − Z)² = e¹⁸ − 6e^4.5 + 1, of which a sixth comes from ranks below 1e-12. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void aLongTailCountsDownToItsLastRanks(double unit) {
        Density normal = new Grid(0.25).law(-9, 14, x -> normalDensity(x, 0, 1));
        assertThat(Transport.squaredDistance(
                        new GridMeasure(line, normal, t -> unit * Math.exp(3 * t)),
                        new GridMeasure(line, normal, t -> unit * t)))
                .isCloseTo(
                        (Math.exp(18) - 6 * Math.exp(4.5) + 1) * unit * unit, withinPercentage(100 * Transport.ERROR));
    }

    @Test
    void aBandInWhoseMiddleTheQuantilesCrossIsStillIntegrated() {
        Density uniform = new Grid(1).law(0, 1, x -> 1);
        assertThat(Transport.squaredDistance(
                        new GridMeasure(line, uniform, t -> 2 * t - 0.25), new GridMeasure(line, uniform)))
                .isCloseTo(7.0 / 48, withinPercentage(100 * Transport.ERROR));
    }

    /** Each half may be split 6000 times, at 24 quantiles a split. */
    @Test
    void aQuantileThatIsAllDetailEndsTheSplitting() {
        Density uniform = new Grid(1).law(0, 1, x -> 1);
        GridMeasure rippled =
                new GridMeasure(line, uniform, new Counted(2 * 6100 * 24, t -> t + 1e-9 * Math.sin(1e9 * t)));
        assertThat(Transport.squaredDistance(rippled, new GridMeasure(line, uniform)))
                .isBetween(0.0, 1e-18);
    }
}
