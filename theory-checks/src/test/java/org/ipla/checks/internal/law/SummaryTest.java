package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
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
        Summary scaled = flat(5, 2).withDistancesTimes(3);
        assertThat(Arrays.stream(Quantity.values()).map(scaled::value)).containsExactly(5.0, 5.0, 5.0, 15.0, 15.0);
        assertThat(Arrays.stream(Quantity.values()).map(scaled::error)).containsExactly(2.0, 2.0, 2.0, 6.0, 6.0);
    }

    @Test
    void accuracyIsAShareOfTheValuePlusTwiceTheFloor() {
        assertThat(flat(8, 8).isAccurateTo(Quantity.KL, 0.25, flat(0, 3))).isTrue();
        assertThat(flat(8, 8.001).isAccurateTo(Quantity.KL, 0.25, flat(0, 3))).isFalse();
    }

    @Test
    void independentCoordinatesAddUp() {
        // Two coordinates whose squares are exponential with mean 2, and one fixed at 0: |X|² is Gamma(2, scale 2).
        Evolution product = new ProductEvolution(List.of(List.of(
                new ProductEvolution.Factor(() -> new Fixed(new double[] {2, 8, 48, 5, 7}, 0.5), 2),
                new ProductEvolution.Factor(() -> new Fixed(new double[] {0, 0, 0, 1, 1}, 0.25), 1))));
        Summary law = product.at(3);
        assertThat(Arrays.stream(Quantity.values()).map(law::value)).containsExactly(4.0, 24.0, 192.0, 11.0, 15.0);
        // The worst factor is off by a quarter, which a product of three triples to first order.
        assertThat(Arrays.stream(Quantity.values()).map(law::error)).containsExactly(3.0, 18.0, 144.0, 1.25, 1.25);
        assertThat(product.at(Double.POSITIVE_INFINITY).value(Quantity.SECOND_MOMENT))
                .as("the limit, in which all coordinates have the first one's law")
                .isEqualTo(6);
    }

    private record Fixed(double[] values, double error) implements Evolution {
        @Override
        public Summary at(double k) {
            return new Summary(q -> values[List.of(Quantity.values()).indexOf((Quantity) q)], q -> error);
        }

        @Override
        public double targetMoment(double m) {
            throw new AssertionError("a summary needs no moment of the target");
        }
    }

    private static Summary flat(double value, double error) {
        return new Summary(quantity -> value, quantity -> error);
    }
}
