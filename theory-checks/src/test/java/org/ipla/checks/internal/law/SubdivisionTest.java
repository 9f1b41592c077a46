package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bisection by Chebyshev coefficients. */
class SubdivisionTest {
    /** The rule counts the last coefficient twice, since it cannot tell that one from its alias. */
    @ParameterizedTest
    @CsvSource({"6, 0", "7, 1", "8, 2"})
    void theMisfitOfAChebyshevPolynomialIsItsCoefficient(int n, double coefficient) {
        Subdivision rule =
                new Subdivision(x -> 3 * Math.cos(n * Math.acos((x - 5) / 2)), 8, (low, high, size) -> size / 4);
        assertThat(rule.misfit(3, 7)).isCloseTo(4 * coefficient, within(1e-13));
    }

    /** At degree 2 the misfit of x is half the width. */
    @Test
    void aPieceThatJustMeetsItsToleranceIsKept() {
        assertThat(new Subdivision(x -> x, 2, (low, high, size) -> 1).bisections(-2, 2))
                .containsExactly(0.0);
    }

    @Test
    void aJumpIsClosedInOnToSixteenDoublesAndThenHasOnePanel() {
        Subdivision rule = new Subdivision(x -> x < 1.3 ? 0 : 1, 8, (low, high, size) -> 1e-9);
        assertThat(rule.bisections(1, 2)).isSorted().hasSize(52 - 4);
        assertThat(rule.breaks(1, 2)).hasSize(2).allMatch(x -> Math.abs(x - 1.3) <= 16 * Math.ulp(1.3));
    }

    @Test
    void oneDeepestPointLiesBesideEachKink() {
        Subdivision rule = new Subdivision(x -> Math.abs(x - 0.3) + Math.abs(x - 0.9), 8, (low, high, size) -> 1e-9);
        assertThat(rule.deepest(0, 1).stream().mapToDouble(x -> x).toArray())
                .containsExactly(new double[] {0.3, 0.9}, within(1e-6));
    }

    @Test
    void sixtyThousandPiecesAreTheMost() {
        Subdivision rule = new Subdivision(x -> x, 2, (low, high, size) -> 1);
        IntStream.range(0, 60_000).forEach(i -> rule.misfit(0, 1));
        assertThatThrownBy(() -> rule.misfit(0, 1)).hasMessageContaining("too much fine detail");
    }
}
