package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TV, Fisher and Rényi in closed form, against the textbook's formulas and their leading terms. */
class GaussianFiguresTest {
    @ParameterizedTest
    @CsvSource({
        "4, 0.7, 0.3",
        "0.3, -2, 2.1",
        "9, 0, 0.34",
        "4, 0.8, 0.5",
        "2, 0.1, 0.69",
        "0.25, -3, 0.1",
        "1, 4e-4, 1.0003",
        "1, 0.2, 1.044"
    })
    void theyAreTheTextbooks(double a, double mean, double sd) {
        Summary law = start(a, sd, mean);
        for (Figure figure : List.of(Divergence.TV, Divergence.FISHER, new Renyi(0.3), new Renyi(2.5))) {
            // The textbook's formulas cancel, to some roundings of 1.
            assertThat(law.value(figure))
                    .as("%s", figure)
                    .isCloseTo(new Normal(a, mean, sd).of(figure), within(law.error(figure) + 1e-13));
            assertThat(law.error(figure)).as("%s", figure).isBetween(0.0, 1e-10 * (law.value(figure) + 1e-3));
        }
    }

    @Test
    void theTargetIsAtNoDistanceAndAPointAtTheLargest() {
        assertThat(start(4, 0.5, 0).value(Divergence.TV)).isCloseTo(0, within(1e-15));
        assertThat(start(4, 0, 1).value(Divergence.TV)).isCloseTo(1, within(1e-10));
        assertThat(start(4, 0, 1).of(new Renyi(0.5))).isEqualTo(Estimate.INFINITE);
    }

    /** With four times the target's variance, the order 4/3 is the first that is infinite; with twice, 2 is. */
    @Test
    void aRenyiDivergenceIsInfiniteFromTheOrderAtWhichItsIntegrandStopsFalling() {
        assertThat(start(1, 2, 0).value(new Renyi(1.33))).isFinite();
        assertThat(start(1, 2, 0).of(new Renyi(1.34))).isEqualTo(Estimate.INFINITE);
        assertThat(start(0.5, 2, 0).of(new Renyi(2))).isEqualTo(Estimate.INFINITE);
    }

    /** The law is known only to within a neighbour, so KL's error is its distance from that neighbour's. */
    @ParameterizedTest
    @CsvSource({"100, 0.2, 0.1, 2", "0.01, 20, 10, 0.5", "100, 0.1, 0.14, 2", "1, 1e-3, 1, 3", "4, 9, 0.1, 0.5"})
    void theyInheritTheErrorOfKl(double a, double mean, double sd, double q) {
        Normal near = new Normal(a, mean * (1 + 1e-6), sd);
        GaussianMeasure law = new GaussianMeasure(
                new double[] {a}, new double[] {mean}, new double[] {sd * sd}, new double[] {a * sd * sd - 1});
        Summary known = new Summary((figure, all) -> figure == Quantity.KL
                ? new Estimate(law.kl(), near.of(figure) - law.kl())
                : GaussianFigures.ofRatio(law, figure, all));
        for (Figure figure : List.of(Divergence.FISHER, new Renyi(q))) {
            double change = near.of(figure) - known.value(figure);
            assertThat(known.error(figure)).as("%s", figure).isBetween(change, 200 * change);
        }
        double change = near.of(Divergence.TV) - new Normal(a, mean, sd).of(Divergence.TV);
        assertThat(known.of(Divergence.TV).high()).isGreaterThanOrEqualTo(near.of(Divergence.TV) - 1e-15);
        assertThat(known.error(Divergence.TV)).isBetween(change, 1e-4);
    }

    /** In any dimension, a shift by m has the TV of one coordinate shifted by |m|. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.1, 1})
    void inManyCoordinatesTheBoundsAreTheBestOfLeCamsPinskersAndTheirOwn(double each) {
        Estimate tv = start(1, 1, Vectors.filled(16, each)).of(Divergence.TV);
        double own = new Normal(1, each, 1).of(Divergence.TV);
        double affinity = Math.exp(-16 * each * each / 8);
        assertThat(new Normal(1, 4 * each, 1).of(Divergence.TV)).isBetween(tv.low(), tv.high());
        assertThat(tv.low()).isCloseTo(Math.max(own, 1 - affinity), within(1e-10));
        assertThat(tv.high()).isCloseTo(Math.sqrt(1 - affinity * affinity), within(1e-10));
    }

    private static Summary start(double a, double sd, double... mean) {
        Gaussian target = Gaussian.diagonal(Vectors.filled(mean.length, a), new double[mean.length]);
        return new Evolutions(target, null)
                .from(mean, sd)
                .under(Dynamics.exactProx(1))
                .at(0);
    }
}
