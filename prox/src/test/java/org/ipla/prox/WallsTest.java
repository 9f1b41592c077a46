package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The general solver, on potentials whose gradient goes on where their value does not. */
class WallsTest {
    record Sum(int dimension, DoubleUnaryOperator term, DoubleUnaryOperator slope) implements Potential {
        @Override
        public double value(double[] x) {
            return Arrays.stream(x).map(term).sum();
        }

        @Override
        public void gradient(double[] x, double[] out) {
            Arrays.setAll(out, i -> slope.applyAsDouble(x[i]));
        }
    }

    private static final Sum GAMMA = new Sum(2, t -> t - 2 * Math.log(t), t -> 1 - 2 / t);

    @ParameterizedTest
    @ValueSource(doubles = {-30, -0.4, 0, 0.01, 5})
    void theProxLiesInsideEvenAfterASolveThatMetNoWall(double x) {
        Prox prox = Prox.of(GAMMA);
        double[] y = new double[2];
        prox.solve(new double[] {3, 3}, 0.01, 1e-9, y);
        double bound = prox.solve(new double[] {x, 2}, 0.01, 1e-9, y);
        // The positive root of y² − (x − τ)y − 2τ, good to a few ε|x|.
        double root = (x - 0.01 + Math.sqrt((x - 0.01) * (x - 0.01) + 0.08)) / 2;
        assertThat(y).containsExactly(new double[] {root, 2}, within(bound + 1e-14));
    }

    @Test
    void theMinimiserIsFoundInside() {
        assertThat(Minimiser.of(GAMMA)).containsExactly(new double[] {2, 2}, within(1e-12));
        Sum beta = new Sum(1, t -> -Math.log(t) - 3 * Math.log(1 - t), t -> -1 / t + 3 / (1 - t));
        assertThat(Minimiser.of(beta)[0]).isCloseTo(0.25, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, -1e6})
    void aDescentThatRunsIntoAHardWallNamesIt(double wall) {
        Sum exponential = new Sum(3, t -> t < wall ? Double.POSITIVE_INFINITY : t, t -> 1);
        double[] x = {wall + 0.3, wall + 5, wall + 0.7};
        assertThatThrownBy(() -> Prox.of(exponential).solve(x, 1, 1e-6, new double[3]))
                .hasMessageContaining("lie on that wall");
    }

    /** A step can move the second coordinate while the first, which is on the wall, rounds back onto it. */
    @Test
    void aDescentDoesNotCreepAlongAHardWall() {
        int[] slopes = {0};
        Sum truncated = new Sum(2, t -> t > 35 ? Double.POSITIVE_INFINITY : Math.pow(t, 4) / 4, t -> {
            assertThat(++slopes[0]).isLessThan(100_000);
            return t * t * t;
        });
        assertThatThrownBy(() -> Prox.of(truncated).solve(new double[] {106, -500}, 1e-5, 1e-6, new double[2]))
                .hasMessageContaining("lie on that wall");
    }

    @Test
    void aProxOnAHardWallIsRefusedWithTheCause() {
        Sum halfNormal = new Sum(1, t -> t < 0 ? Double.POSITIVE_INFINITY : t * t / 2, t -> t);
        assertThatThrownBy(() -> Prox.of(halfNormal).solve(new double[] {-1}, 0.1, 1e-6, new double[1]))
                .hasMessageContaining("wall")
                .hasMessageContaining("Penalty.box");
        assertThat(Minimiser.of(halfNormal)).containsExactly(0);
        Sum exponential = new Sum(1, t -> t < 3 ? Double.POSITIVE_INFINITY : t, t -> 1);
        // A step that would cross the wall is not taken, so the descent only closes in on it.
        assertThat(Minimiser.of(exponential)[0]).isBetween(3.0, 3 + 1e-6);
    }

    @Test
    void aWallWithinAStepOfTheOriginIsSeenAndItsInsideIsShown() {
        Sum exponential = new Sum(1, t -> t < -1 ? Double.POSITIVE_INFINITY : t, t -> 1);
        assertThatThrownBy(() -> Prox.of(exponential).solve(new double[1], 4, 1e-6, new double[1]))
                .hasMessageContaining("just beyond (-1)");
    }

    /** The prox solves y² + 0.7y = 1e-12, which takes several steps that stop short of the wall. */
    @Test
    void eachSolveHasItsOwnAllowanceOfShortSteps() {
        Prox prox = Prox.of(new Sum(1, t -> t - 1e-12 * Math.log(t), t -> 1 - 1e-12 / t));
        double[] y = new double[1];
        for (int i = 0; i < 40; i++) {
            double bound = prox.solve(new double[] {0.3}, 1, 1e-6, y);
            assertThat(y[0]).isPositive().isCloseTo(1e-12 / 0.7, within(bound));
        }
    }

    @Test
    void theLastAnswerLeadsBackIntoANarrowDomain() {
        Prox prox = Prox.of(new Sum(
                1, t -> -Math.log(t - 1000.1) - Math.log(1000.3 - t), t -> 1 / (1000.3 - t) - 1 / (t - 1000.1)));
        double[] y = new double[1];
        prox.solve(new double[] {1000.2}, 1, 1e-6, y);
        prox.solve(new double[] {1003}, 1, 1e-6, y);
        assertThat(y[0]).isStrictlyBetween(1000.2, 1000.3);
    }
}
