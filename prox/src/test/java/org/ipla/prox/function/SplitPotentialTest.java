package org.ipla.prox.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ipla.prox.function.ConvexFunctions.compose;
import static org.ipla.prox.function.ConvexFunctions.huber;
import static org.ipla.prox.function.ConvexFunctions.l1;
import static org.ipla.prox.function.ConvexFunctions.orthant;
import static org.ipla.prox.function.ConvexFunctions.pinball;
import static org.ipla.prox.function.ConvexFunctions.polyhedron;
import static org.ipla.prox.function.ConvexFunctions.scale;
import static org.ipla.prox.function.ConvexFunctions.select;
import static org.ipla.prox.function.ConvexFunctions.shift;
import static org.ipla.prox.function.ConvexFunctions.simplex;
import static org.ipla.prox.function.ConvexFunctions.sum;
import static org.ipla.prox.function.ConvexFunctions.totalVariation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Problems built from their answer: y, a subgradient w of G there, and x = y + τ(∇F(y) + w). */
class SplitPotentialTest {
    private static final int D = 8;

    /** G, with a point on its kinks or walls and a subgradient there that follows from its definition. */
    private static final class Kink {
        final ConvexFunction g;
        final double[] y;
        final double[] w;

        Kink(ConvexFunction g, double[] y, double[] w) {
            this.g = g;
            this.y = y;
            this.w = w;
        }
    }

    enum Problem {
        LASSO(1e-9),
        FUSED_NONNEGATIVE(1e-5),
        QUANTILE(1e-5),
        POLYHEDRON(1e-5),
        HUBER_OF_MATRIX(1e-9);

        /** The share of the problem's size that can be certified: about √ε where a kink is met only to rounding. */
        final double reach;

        Problem(double reach) {
            this.reach = reach;
        }
    }

    private static Kink kink(Problem problem, Random random, double centre) {
        double[] y = random.doubles(D)
                .map(u -> u < 0.4 ? 0 : centre + Math.rint(4 * u))
                .toArray();
        double[] w = new double[D];
        if (problem == Problem.LASSO) {
            Arrays.setAll(w, i -> y[i] == 0 ? random.nextInt(-2, 3) : 2);
            return new Kink(scale(l1(D), 2), y, w);
        }
        if (problem == Problem.FUSED_NONNEGATIVE) {
            Arrays.setAll(w, i -> y[i] == 0 ? -random.nextInt(3) : 0);
            for (int i = 1; i < D; i++) {
                double p = y[i] == y[i - 1] ? random.nextInt(-2, 3) / 2.0 : Math.signum(y[i] - y[i - 1]);
                w[i] += p;
                w[i - 1] -= p;
            }
            return new Kink(sum(totalVariation(D), orthant(D)), y, w);
        }
        // Whole numbers, so that the rows meant to be on their kink are on it exactly.
        double[][] a = new double[40][];
        double[] b = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            a[i] = random.ints(D, -4, 5).asDoubleStream().toArray();
            int gap = i < 5 ? 0 : random.nextInt(1, 9) * (problem != Problem.POLYHEDRON && i % 2 == 0 ? -1 : 1);
            b[i] = Vectors.dot(a[i], y) + gap;
            double p = switch (problem) {
                case POLYHEDRON -> gap == 0 ? random.nextInt(3) : 0;
                case QUANTILE -> gap == 0 ? random.nextInt(-3, 2) / 4.0 : gap > 0 ? -0.75 : 0.25;
                default -> Math.max(-2, Math.min(2, -gap));
            };
            Vectors.addScaled(w, p, a[i], w);
        }
        ConvexFunction loss = problem == Problem.QUANTILE ? pinball(a.length, 0.25) : huber(a.length, 2);
        return new Kink(problem == Problem.POLYHEDRON ? polyhedron(a, b) : compose(shift(loss, b), a), y, w);
    }

    /** Σ c(x_i − m)² + (x_i − x_(i−1))², over 2. */
    private record Chain(double stiffness, double mean) implements Potential {
        @Override
        public int dimension() {
            return D;
        }

        @Override
        public double value(double[] x) {
            double sum = 0;
            for (int i = 0; i < D; i++) {
                sum += stiffness * Math.pow(x[i] - mean, 2) + (i > 0 ? Math.pow(x[i] - x[i - 1], 2) : 0);
            }
            return sum / 2;
        }

        @Override
        public void gradient(double[] x, double[] out) {
            for (int i = 0; i < D; i++) {
                out[i] = stiffness * (x[i] - mean) + (i > 0 ? x[i] - x[i - 1] : 0) + (i < D - 1 ? x[i] - x[i + 1] : 0);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void boundsHoldAndReachDelta(Problem problem) {
        Random random = new Random(1);
        for (int trial = 0; trial < 24; trial++) {
            double centre = trial % 3 == 0 ? 1024 : 0;
            Kink kink = kink(problem, random, centre);
            double tau = Math.scalb(1.0, random.nextInt(-20, 5));
            Potential smooth = new Chain(Math.scalb(1.0, random.nextInt(-6, 7)), centre);
            boolean alone = trial % 2 == 0;
            double[] slope = new double[D];
            if (!alone) {
                smooth.gradient(kink.y, slope);
            }
            // Every number has few binary digits, so x is exact.
            double[] x = Vectors.along(kink.y, tau, Vectors.along(slope, 1, kink.w));
            Prox prox = alone ? kink.g::prox : SplitPotential.of(smooth, kink.g).prox();
            double size = Vectors.norm(x) + Vectors.norm(kink.y) + tau * 100;
            for (double delta : new double[] {1e-2, problem.reach * size, 0}) {
                double[] out = x.clone();
                double bound = prox.approximate(out, tau, delta, out);
                assertThat(Vectors.distance(out, kink.y)).as("trial %d", trial).isLessThanOrEqualTo(bound);
                assertThat(bound).as("trial %d", trial).isLessThanOrEqualTo(Math.max(delta, problem.reach * size));
            }
        }
    }

    @Test
    void theSmoothPartMayBeUndefinedOnAndBeyondTheWall() {
        Prox prox = SplitPotential.of(Potentials.separable(1, "x-2*log(x)"), orthant(1))
                .prox();
        for (double x : new double[] {-50, -1, 0, 1e-9, 3, 1e6}) {
            for (double tau : new double[] {1e-4, 0.1, 30}) {
                double[] out = new double[1];
                double bound = prox.solve(new double[] {x}, tau, 1e-6, out);
                // The positive root of y² − (x − τ)y − 2τ.
                double root = Math.sqrt((x - tau) * (x - tau) + 8 * tau);
                double y = x > tau ? (x - tau + root) / 2 : 4 * tau / (root - (x - tau));
                assertThat(Math.abs(out[0] - y)).isLessThanOrEqualTo(bound + 4 * Math.ulp(y));
            }
        }
    }

    /** The two solvers share only the measurement of rounding. */
    @Test
    void aCompositeSplitsIntoTheSamePotential() {
        double[] x = new Random(1).doubles(D, -1, 1).toArray();
        for (Penalty penalty : List.of(
                Penalty.l1(2), Penalty.huber(2, 0.3), Penalty.box(-0.5, 0.4), Penalty.totalVariation(0.5, 2, 4))) {
            Composite whole = Composite.of(new Chain(1, 2), penalty);
            double[] y = new double[D];
            double[] z = new double[D];
            double error =
                    whole.prox().solve(x, 0.3, 1e-6, y) + whole.split().prox().solve(x, 0.3, 1e-6, z);
            assertThat(Vectors.distance(y, z)).isLessThanOrEqualTo(error);
            assertThat(whole.split().value(y) / whole.value(y)).isBetween(1 - 1e-14, 1 + 1e-14);
        }
    }

    @Test
    void aSetWithNoVolumeIsNoTarget() {
        assertThatThrownBy(() -> SplitPotential.of(new Chain(1, 0), sum(l1(D), simplex(D, 1))))
                .hasMessageContaining("no volume");
    }

    @Test
    void anEmptyIntersectionCertifiesNothing() {
        ConvexFunction empty = polyhedron(new double[][] {{1}, {-1}}, new double[] {0, -1});
        Prox prox = empty::prox;
        assertThatThrownBy(() -> prox.solve(new double[] {3}, 1, 1, new double[1]))
                .isInstanceOf(NumericalException.class);
    }

    @Test
    void saysWhatABoundRestsOn() {
        double[][] a = {{1, 2}, {3, 1}, {0, 1}};
        assertThat(BoundBasis.statedBy(compose(l1(3), a)).isProven()).isTrue();
        assertThat(BoundBasis.statedBy(compose(orthant(3), a)).labels()).containsExactly("estimated-multiplier");
        assertThat(BoundBasis.of(SplitPotential.of(new Chain(1, 0), l1(D))).labels())
                .containsExactly("assumed-convexity", "measured-rounding");
    }

    @Test
    void termsOnSeparateCoordinatesKeepTheirClosedForm() {
        ConvexFunction g = sum(scale(select(l1(2), 4, 3, 0), 2), compose(orthant(1), new double[][] {{0, 1, 0, 0}}));
        double[] x = {5, -1, -7, -1};
        assertThat(g.prox(x, 1, 1, x)).isLessThan(1e-13);
        assertThat(x).containsExactly(3, 0, -7, 0);
    }
}
