package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.junit.jupiter.api.Test;

/** How figures and their errors are combined, on values worked by hand. */
class SummaryTest {
    @Test
    void interpolationIsExactForAParabolaAndAddsErrorsWithoutCancelling() {
        // At 4, the Lagrange weights of 1, 2 and 3 are 1, −3 and 3.
        Summary at4 = Summary.interpolate(new double[] {1, 2, 3}, List.of(flat(1, 1), flat(4, 10), flat(9, 100)), 4);
        assertThat(at4.value(Quantity.KL)).isEqualTo(16);
        assertThat(at4.error(Quantity.KL)).isEqualTo(331);
    }

    @Test
    void aCruderAnswerAddsItsDistanceToTheError() {
        assertThat(flat(5, 1).checkedAgainst(flat(7, 100)).error(Quantity.KL)).isEqualTo(3);
        Summary infinite = flat(Double.POSITIVE_INFINITY, 0);
        assertThat(infinite.checkedAgainst(infinite).error(Quantity.KL)).isZero();
    }

    @Test
    void onlyTheDistancesAreRescaled() {
        Summary scaled = flat(5, 2).times(figure -> figure.isDistance() ? 3 : 1);
        assertThat(Arrays.stream(Quantity.values()).map(scaled::value)).containsExactly(5.0, 5.0, 5.0, 15.0, 15.0);
        assertThat(Arrays.stream(Quantity.values()).map(scaled::error)).containsExactly(2.0, 2.0, 2.0, 6.0, 6.0);
    }

    @Test
    void agreementIsWithinAShareOfTheValuePlusItsError() {
        assertThat(new Estimate(8, 3).agreesWith(new Estimate(13, 9), 0.25)).isTrue();
        assertThat(new Estimate(8, 3).agreesWith(new Estimate(13.001, 9), 0.25)).isFalse();
    }

    @Test
    void independentCoordinatesAddUp() {
        // Two coordinates whose squares are exponential with mean 2, and one fixed at 0: |X|² is Gamma(2, scale 2).
        Evolution product = new ProductEvolution(
                List.of(List.of(
                        new ProductEvolution.Factor(() -> new Fixed(new double[] {2, 8, 48, 5, 7}, 0.5), 2),
                        new ProductEvolution.Factor(() -> new Fixed(new double[] {0, 0, 0, 1, 1}, 0.25), 1))),
                new Work());
        Summary law = product.at(3);
        assertThat(Arrays.stream(Quantity.values()).map(law::value)).containsExactly(4.0, 24.0, 192.0, 11.0, 15.0);
        // With each coordinate's moments raised by their errors, the binomial theorem gives 5.25, 32.25 and 250.625.
        assertThat(Arrays.stream(Quantity.values()).mapToDouble(law::error).toArray())
                .containsExactly(new double[] {1.25, 8.25, 58.625, 1.25, 1.25}, within(1e-12));
        assertThat(product.at(Double.POSITIVE_INFINITY).value(Quantity.SECOND_MOMENT))
                .as("the limit, in which all coordinates have the first one's law")
                .isEqualTo(6);
    }

    @Test
    void anInfiniteTermMakesASumInfiniteAndAnUnknownOneUnknown() {
        assertThat(new Estimate(1, 1).plus(-2, Estimate.INFINITE)).isEqualTo(Estimate.INFINITE);
        assertThat(new Estimate(1, 1).plus(2, Estimate.UNKNOWN)).isEqualTo(new Estimate(1, Double.POSITIVE_INFINITY));
        assertThat(Estimate.between(3, Double.POSITIVE_INFINITY)).isEqualTo(new Estimate(3, Double.POSITIVE_INFINITY));
        assertThat(new Estimate(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY).low())
                .isZero();
    }

    @Test
    void aPointMeetsJensensInequalityWithEquality() {
        assertThat(flat(1, 0).verified().value(Quantity.KL)).isEqualTo(1);
        assertThat(flat(0, 0).verified().value(Quantity.KL)).isZero();
        Summary negative = new Summary(figure -> new Estimate(figure == Quantity.SECOND_MOMENT ? -1 : 1, 0));
        assertThatThrownBy(negative::verified).hasMessageContaining("SECOND_MOMENT is negative");
    }

    @Test
    void anUncertainMinimiserMovesOnlyTheCentredMoments() {
        Summary law = flat(4, 1).withMinimiserError(() -> 1);
        assertThat(law.error(new CentredMoment(2))).isCloseTo(1 + 3 * 3 - 4, within(1e-14));
        assertThat(law.error(Quantity.SECOND_MOMENT)).isEqualTo(1);
    }

    @Test
    void pinskersBoundIsTakenWhereItIsBelowLeCams() {
        Summary law = new Summary(figure -> new Estimate(figure == Quantity.KL ? 0.18 : 0.17, 0));
        assertThat(law.totalVariationWithin(0, 1).high()).isCloseTo(0.3, within(1e-15));
    }

    @Test
    void tenThousandExactCoordinatesLeaveOnlyTheRoundingOfTheirSum() {
        Evolution tenth = new Fixed(new double[] {0.1, 0.01, 0.001, 0, 0}, 0);
        Summary law = new ProductEvolution(
                        List.of(List.of(new ProductEvolution.Factor(() -> tenth, 10_000))), new Work())
                .at(1);
        // One rounding or a few for each of 13 doublings.
        assertThat(law.error(Quantity.SECOND_MOMENT) / Math.ulp(1000.0)).isBetween(13.0, 20 * 13.0);
        assertThatCode(() -> new ProductEvolution(
                                List.of(Collections.nCopies(10_000, new ProductEvolution.Factor(() -> tenth, 1))),
                                new Work())
                        .averages(1, 2))
                .doesNotThrowAnyException();
    }

    /** On x³ the quartic and the cubic agree. The parabola through 1, 2 and 4 misses it at 0 by their product. */
    @Test
    void anExtrapolationThatAgreesByChanceStillOwesAShareOfTheNextDegree() {
        double[] steps = {1, 2, 4, 8, 16};
        Summary law = Summary.extrapolate(
                steps,
                Arrays.stream(steps).mapToObj(x -> flat(5 + x * x * x, 0)).toList(),
                0);
        assertThat(law.value(Quantity.KL)).isCloseTo(5, within(1e-12));
        assertThat(law.error(Quantity.KL)).isStrictlyBetween(8e-2, 8.0);
    }

    private record Fixed(double[] values, double error) implements Evolution {
        @Override
        public Summary at(Number k) {
            return new Summary(
                    q -> new Estimate(values[List.of(Quantity.values()).indexOf((Quantity) q)], error));
        }

        @Override
        public Summary between(double i, double j) {
            throw new AssertionError("one step is asked for");
        }

        @Override
        public List<ProductEvolution.Term> averages(long i, long j) {
            return List.of();
        }

        @Override
        public Map<Figure, String> notes() {
            return Map.of();
        }

        @Override
        public double targetMoment(double m) {
            throw new AssertionError("a summary needs no moment of the target");
        }
    }

    private static Summary flat(double value, double error) {
        return new Summary(quantity -> new Estimate(value, error));
    }
}
