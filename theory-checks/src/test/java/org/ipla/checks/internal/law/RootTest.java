package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each prox of a quadrature is one of these searches, so their counts matter as much as their results. */
class RootTest {
    private static final Interval LINE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void aLineTakesOneStepWithItsSlopeAndTwoWithout(double side) {
        DoubleUnaryOperator line = y -> 4 * (y - 13 * side);
        assertThat(root(2, line).from(10 * side, 4, 0)).isEqualTo(13 * side);
        assertThat(root(3, line).from(10 * side, 8, 0)).isEqualTo(13 * side);
        assertThat(root(3, line).from(10 * side, 1, 0)).isEqualTo(13 * side);
        assertThat(root(1, line).from(10 * side, 4, 12))
                .as("a value at the residual is within it")
                .isEqualTo(10 * side);
    }

    /** The secant method has the order 1.6, so eight steps take one digit to sixteen. */
    @ParameterizedTest
    @CsvSource({"2.3, 10", "1.8, 10", "-2.3, 10", "40, 30", "-0.01, 30"})
    void aSmoothRootIsFoundSuperlinearly(double guess, int most) {
        double side = Math.signum(guess);
        assertThat(root(most, y -> y * y * y + y - 10 * side).from(guess, 13, 1e-15))
                .isCloseTo(2 * side, within(1e-15));
    }

    /** A double has 64 bits, and at most two secant steps stall between two bisections. */
    @ParameterizedTest
    @ValueSource(doubles = {-7.3, 0.37, 11})
    void aJumpIsPlacedToRounding(double at) {
        assertThat(root(3 * 64, y -> y < at ? -1 : 1e3).from(at / 2, 1, 0)).isCloseTo(at, within(2 * Math.ulp(at)));
    }

    @Test
    void aCoarseResolutionEndsTheBisectionEarly() {
        Counted jump = new Counted(30, y -> y < 1.3 ? -1 : 1);
        assertThat(new Root(jump, LINE, 1e-3).from(1, 1, 0)).isCloseTo(1.3, within(2e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void aKinkAtZeroIsTriedBeforeItIsCrossed(double side) {
        assertThat(root(2, y -> y + 5 * Math.signum(y)).from(3 * side, 1, 0)).isZero();
        assertThat(root(3, y -> y + 2 * side).from(3 * side, 1, 0)).isEqualTo(-2 * side);
    }

    @Test
    void aRootBeyondTheIntervalIsItsEndAndANanIsPassedOn() {
        assertThat(new Root(new Counted(2, y -> y - 9), new Interval(1, 2), 0).from(1.5, 1, 0))
                .isEqualTo(2);
        assertThat(new Root(new Counted(1, y -> y + 9), new Interval(1, 2), 0).from(-5, 1, 0))
                .isEqualTo(1);
        assertThat(root(2, y -> y > 2 ? Double.NaN : y - 9).from(1, 1, 0)).isNaN();
    }

    private static Root root(int most, DoubleUnaryOperator function) {
        return new Root(new Counted(most, function), LINE, 0);
    }
}
