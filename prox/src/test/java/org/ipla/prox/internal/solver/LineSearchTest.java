package org.ipla.prox.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.FromSlope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lengths that the search tries, on slopes simple enough to follow by hand. */
class LineSearchTest {
    private static final double UNIT = 0x1p-300;

    private final List<Double> lengths = new ArrayList<>();
    private DoubleUnaryOperator slopes = t -> 0;
    private final Objective objective = new Objective(new FromSlope(1, y -> {
        lengths.add(y / UNIT);
        return slopes.applyAsDouble(y / UNIT);
    }));
    private final LineSearch lineSearch = new LineSearch(objective);

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.25, 1.5, 5000})
    void aQuadraticTakesOneSecantStep(double root) {
        assertFinds(t -> 3 * (t - root), 1, root);
    }

    @Test
    void aTenthOfTheFirstSlopeCountsAsLevel() {
        assertFinds(t -> t == 0 ? -10 : 1, 1);
    }

    @Test
    void aSecantIsTrustedForFourDecades() {
        assertFinds(t -> t - 1e6, 1, 1e4, 1e6);
    }

    @Test
    void aFlatteningTailIsCrossedByDoubling() {
        assertFinds(t -> -1 / (1 + t), 1, 2, 4, 8, 16);
    }

    @Test
    void anOvershootIsCutByDecades() {
        assertFinds(t -> Math.sqrt(t) - 0.1, 1, 0.1, 0.01);
    }

    @Test
    void anOverflowIsCutByEightDecades() {
        assertFinds(t -> t > 1e-4 ? Double.NEGATIVE_INFINITY : 1e8 * t - 1, 1, 1e-8);
    }

    @Test
    void aBracketIsCutByItsGeometricMeanAndItsSecantInTurn() {
        assertFinds(t -> t < 1 ? t / 4 - 1 : 1.5 * (t - 1.5), 1, 4, 2, 1.5);
    }

    @Test
    void aSecantThatRoundsToAnEndIsNotTried() {
        assertFinds(t -> t < 1 ? t / 16 - 1 : t < 1.5 ? -15.0 / 16 : t < 3 ? 0 : 1e30, 1, 16, 4, 2);
        assertFinds(t -> t == 0 ? -1 : t < 0.5 ? 0 : Double.NaN, 1, 1e-8);
    }

    @Test
    void aSmallEnoughResidualIsTakenAtOnce() {
        assertThat(search(t -> t - 2, 1)).isTrue();
        assertThat(lengths).containsExactly(1.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aDirectionThatDoesNotDescendCostsOneTrial(double firstSlope) {
        assertThat(search(t -> firstSlope + t, -1)).isFalse();
        assertThat(lengths).hasSize(1);
    }

    @Test
    void aSlopeThatNeverLevelsEndsTheSearch() {
        assertThat(search(t -> t == 0 ? -2 : -1, -1)).isFalse();
        assertThat(lengths).hasSize(100);
        for (double jump : new double[] {0.3, 0.4, 0.7, 0.9}) {
            assertThat(search(t -> t < jump ? -1 : 1, -1)).isFalse();
            assertThat(lengths)
                    .doesNotHaveDuplicates()
                    .last()
                    .satisfies(t -> assertThat(t).isCloseTo(jump, within(4 * EPSILON)));
        }
    }

    @Test
    void aSlopeThatFallsUpToAWallEndsAPercentShortOfIt() {
        assertThat(search(t -> t < 0.5 ? -1 : Double.NaN, -1)).isTrue();
        assertThat(lengths.get(lengths.size() - 1)).isBetween(0.99 * 0.99 * 0.5, 0.99 * 0.5);
    }

    @Test
    void aDescentTakes32ShortStepsACoordinateAndThenStaysBeyondTheWall() {
        for (int descent = 0; descent < 2; descent++) {
            lineSearch.reset();
            for (int step = 1; step <= 33; step++) {
                assertThat(search(t -> t < 0.5 ? -1 : Double.NaN, -1)).isEqualTo(step <= 32);
            }
            assertThat(lengths.get(lengths.size() - 1)).isBetween(0.5, 0.5 / 0.99);
        }
    }

    private void assertFinds(DoubleUnaryOperator slope, double... expected) {
        assertThat(search(slope, -1)).isTrue();
        // A secant over a nearly constant slope loses up to four digits.
        assertThat(lengths).hasSize(expected.length);
        for (int i = 0; i < expected.length; i++) {
            assertThat(lengths.get(i)).isCloseTo(expected[i], withinPercentage(1e-9));
        }
    }

    /** Searches from 0 along so short a direction that the term |y − x|²/2 rounds away. */
    private boolean search(DoubleUnaryOperator slope, double goodEnough) {
        slopes = slope;
        objective.tau = 1;
        Iterate from = new Iterate(1);
        objective.evaluate(from);
        lengths.clear();
        Iterate trial = new Iterate(1);
        double[] direction = {UNIT};
        objective.step(from, 1, direction, trial);
        return lineSearch.search(from, direction, goodEnough, trial);
    }
}
