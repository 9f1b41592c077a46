package org.ipla.prox.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.FromSlope;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a descent gives up, and what it then returns. The directions are chosen to make no progress. */
class StalledDescentTest {
    /** The residual of 100ε is above the floor of about 20ε, and far below the unprobed allowance. */
    @Test
    void aStallNearTheFloorEndsSoonAndIsProbedOnce() {
        int patience = 5 * (10 + 2);
        int[] turns = {0};
        // Each choice turns the residual by a right angle, so that a step too short to move y is taken as level.
        Direction useless = (at, tau, out) -> {
            Vectors.scale(-1e-10, at.residual, out);
            turns[0]++;
        };
        int[] nearby = {0};
        FromSlope potential = new FromSlope(2, t -> {
            nearby[0] += Math.abs(t - 1) < 1e-10 ? 1 : 0;
            return (t > 0.75) == (turns[0] % 2 == 0) ? 100 * EPSILON : 0;
        });
        Prox prox = descent(potential, useless);
        prox.approximate(new double[] {1, 0.5}, 1, 0, new double[2]);
        assertThat(prox.iterations()).isEqualTo(patience + 1);
        assertThat(nearby[0])
                .as("one for each iterate, one for the best, the probes at the start, and one at the end")
                .isEqualTo(patience + 3 + 13 + 1);
    }

    @Test
    void aSolverThatCannotMoveRoundsItsResidualUp() {
        double slope = 0x1p30;
        Prox stuck = descent(new FromSlope(1, t -> slope), (at, tau, out) -> Arrays.fill(out, 0));
        assertThat((stuck.approximate(new double[1], 1, 0, new double[1]) / slope - 1) / EPSILON)
                .as("6ε for the norm and 5ε for τ∇V")
                .isBetween(11.0, 13.0);
    }

    @ParameterizedTest
    @CsvSource({"2, 1200", "300, 21000"})
    void aDescentThatGainsNothingReturnsItsBestPoint(int d, int patience) {
        // No gradient of a function: whatever the point, the residual turns by a right angle, so each step is taken.
        // It is shortest at the third point, which the first two steps of 3 and 2 reach; a later tie is no gain.
        Potential turning = new Potential() {
            private int calls;

            @Override
            public int dimension() {
                return d;
            }

            @Override
            public double value(double[] x) {
                return 0;
            }

            @Override
            public void gradient(double[] y, double[] out) {
                Vectors.scale(-1, y, out);
                if (calls > patience + 3) {
                    out[0] += Math.hypot(y[0] + 3, y[1] + 2) < 1e-3 ? 1 : 2;
                } else {
                    out[calls % 2] += (calls % 4 < 2 ? 1 : -1) * (calls == 0 ? 3 : calls == 2 || calls == 7 ? 1 : 2);
                }
                calls++;
            }
        };
        Prox prox = descent(turning, (at, tau, out) -> Vectors.scale(-1, at.residual, out));
        double[] y = new double[d];
        assertThat(prox.approximate(y, 1, 1e-3, y)).isBetween(1.0, 1 + 1e-12);
        assertThat(prox.iterations()).isEqualTo(2 + patience + 1);
        assertThat(y).startsWith(-3, -2);
    }

    private static Prox descent(Potential potential, Direction directions) {
        return new DescentProx(potential, directions, 0, BoundBasis.PROVEN, true);
    }
}
