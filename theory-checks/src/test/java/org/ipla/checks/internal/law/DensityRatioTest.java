package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.normalCdf;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;
import static org.ipla.checks.internal.law.Fixtures.normalLaw;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.ipla.checks.internal.law.Fixtures.Progress;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Divergences of laws that are laid on a grid directly, against the target N(0, 1). */
class DensityRatioTest {
    // Sums of some hundreds of terms, whose densities are interpolated to 1e-12.
    private static final double ROUNDING = 1e-11;

    private final Progress progress = new Progress();
    private final Reduction line = Reduction.isotropic(1, 1, new Work(progress, false));

    @ParameterizedTest
    @CsvSource({"0.3, 0.9", "-0.77, 1.1", "2, 0.4", "0.01, 1"})
    void aNormalLawHasItsClosedFormsWhetherItIsDrawnOrNot(double mean, double sd) {
        Normal truth = new Normal(1, mean, sd);
        GridMeasure drawn = new GridMeasure(line, normalLaw(10, 4), t -> mean + sd * (t - 10) / 4);
        for (DensityRatio ratio : List.of(of(normalLaw(mean, sd)), drawn.ratio())) {
            assertThat(ratio.kl().value()).isCloseTo(truth.of(Quantity.KL), within(ROUNDING));
            assertThat(ratio.totalVariation()).isCloseTo(truth.of(Divergence.TV), within(ROUNDING));
            // A derivative loses two digits.
            assertThat(ratio.fisher().value()).isCloseTo(truth.of(Divergence.FISHER), within(100 * ROUNDING));
            for (double q : new double[] {0.9, 1.3}) {
                assertThat(ratio.renyi(q).value()).isCloseTo(truth.of(new Renyi(q)), within(10 * ROUNDING));
                assertThat(ratio.renyi(q).cancels())
                        .as("only far from the target is it a plain sum")
                        .isEqualTo((q - 1) * truth.of(new Renyi(q)) > Math.log(1.5));
            }
        }
    }

    /** A shift by m has the Rényi divergence qm²/2. A rounding ε in the masses enters it as εm, which is 1e-7 of it. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 3})
    void nothingCancelsNearTheTarget(double q) {
        DensityRatio ratio = of(new Grid(1).law(-12, 12, x -> normalDensity(x, 1e-8, 1)));
        assertThat(ratio.kl().value()).isCloseTo(0.5e-16, withinPercentage(1e-4));
        assertThat(ratio.renyi(q).value()).isCloseTo(q * 0.5e-16, withinPercentage(1e-4));
        assertThat(ratio.kl().cancels()).isFalse();
        assertThat(ratio.renyi(q).cancels()).isFalse();
    }

    /** Conditioning on a set of mass p gives every divergence the value −log p, and TV the value 1 − p. */
    @ParameterizedTest
    @CsvSource({"-2, 2", "0, 12", "-1, 0"})
    void theTargetBeyondTheLawsPanelsCounts(double low, double high) {
        DensityRatio ratio = of(new Grid(1).law(low, high, x -> normalDensity(x, 0, 1)));
        double p = normalCdf(high) - normalCdf(low);
        assertThat(ratio.kl().value()).isCloseTo(-Math.log(p), within(ROUNDING));
        for (double q : new double[] {0.3, 1.2, 3}) {
            assertThat(ratio.renyi(q).value()).isCloseTo(-Math.log(p), within(ROUNDING));
        }
    }

    @Test
    void aGridTooCoarseForTheTargetStillGivesKlAsAPlainSum() {
        DensityRatio ratio = of(normalLaw(3, 100));
        assertThat(ratio.kl().value())
                .isCloseTo(new Normal(1, 3, 100).of(Quantity.KL), withinPercentage(100 * ROUNDING));
        assertThat(ratio.kl().cancels()).isTrue();
        assertThat(ratio.renyi(0.99).cancels()).isTrue();
    }

    /** On [0, 1] the law is the target, and on [1, 2] it is the target times 1e-20 eˣ. */
    @Test
    void theFringeIsWhatTheLightPanelAdds() {
        DensityRatio ratio = of(new Grid(1).law(0, 2, x -> normalDensity(x, 0, 1) * (x < 1 ? 1 : 1e-20 * Math.exp(x))));
        double heavy = normalCdf(1) - 0.5;
        // Tilting by e^(qx) moves the normal by q.
        DoubleUnaryOperator share =
                q -> Math.pow(1e-20, q) * Math.exp(q * q / 2) * (normalCdf(2 - q) - normalCdf(1 - q)) / heavy;
        assertThat(ratio.fisher().fringe()).isCloseTo(share.applyAsDouble(1), withinPercentage(1e-6));
        assertThat(ratio.renyi(0.75).fringe()).isCloseTo(4 * share.applyAsDouble(0.75), withinPercentage(1e-6));
        assertThat(ratio.renyi(0.1).fringe())
                .as("here that panel holds a hundredth of the integral")
                .isInfinite();
        assertThat(ratio.kl().fringe() / share.applyAsDouble(1))
                .as("the logarithm of the ratio")
                .isBetween(42.9, 44.0);
    }

    /** Beyond 7 the draw is flat, so it hides a mass of 1.3e-12. */
    @Test
    void massOnWhichTheDrawIsFlatIsOwedAtTheLargestLogRatio() {
        DensityRatio ratio = new GridMeasure(line, normalLaw(0, 1), t -> Math.min(t, 7)).ratio();
        double owed = DensityRatio.MAX_LOG_RATIO * normalCdf(-7);
        assertThat(ratio.kl().fringe()).isCloseTo(owed, withinPercentage(1e-3));
        assertThat(ratio.renyi(2).fringe()).isCloseTo(owed, withinPercentage(1e-3));
    }

    @Test
    void aNodeWithNoMassHidesTheScoreOnlyInAPanelThatHasSome() {
        Grid grid = new Grid(1);
        assertThat(of(grid.law(-9, 9, x -> x > 1 && x < 1.02 ? 0 : normalDensity(x, 0, 1)))
                        .fisher()
                        .fringe())
                .isInfinite();
        assertThat(of(grid.law(-9, 9, x -> x > 8.98 ? 0 : normalDensity(x, 0.5, 1)))
                        .fisher()
                        .value())
                .isCloseTo(0.25, within(ROUNDING));
    }

    @Test
    void totalVariationSearchesOnlyWhereTheDensitiesCross() {
        Density base = normalLaw(0.3, 0.6);
        Counted draw = new Counted(5000, t -> t);
        DensityRatio ratio = new GridMeasure(line, base, draw).ratio();
        assertThat(progress.of("comparing with the target"))
                .hasSize(base.size())
                .isSorted()
                .allMatch(share -> share < 1);
        draw.points.clear();
        ratio.totalVariation();
        // Two crossings, each of 64 golden sections.
        assertThat(draw.points.size() - base.size()).isBetween(2 * 64, 2 * 70);
    }

    /** Against V = |x − c|, the score of N(0, 1) is sign(x − c) − x, whose mean square is 2 − 4φ(c). */
    @Test
    void fishersPanelsAreSplitAtAKinkOfV() {
        GridMeasure law = new GridMeasure(convex("abs(x-0.3)", 0), normalLaw(0, 1));
        assertThat(law.closeRatio().fisher().value()).isCloseTo(2 - 4 * normalDensity(0.3, 0, 1), within(1e-8));
    }

    @Test
    void aPeakHalfWayBetweenTwoNodesIsFound() {
        Density near = new Grid(1).law(-9, 9, x -> 1);
        assertThat(near.nodesAndEnds())
                .hasSize(near.size() + 2)
                .isSorted()
                .startsWith(-9)
                .endsWith(9);
        assertThat(DensityRatio.halfVariation(
                        x -> Math.max(0, 1 - Math.rint(1e12 * Math.abs(x)) / 1e12), near, DensityRatio.SEARCH_ROUNDS))
                .isCloseTo(1, within(ROUNDING));
    }

    private DensityRatio of(Density law) {
        return new GridMeasure(line, law).ratio();
    }
}
