package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ipla.checks.internal.law.Transition.Row;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One step on a grid: the drift, the rows of the kernel, and what they cost. */
class TransitionTest {
    private final Reduction line = Reduction.isotropic(1, 1);

    @ParameterizedTest
    @CsvSource({"IPLA, -6, -4", "ULA, -6, -3", "TULA, -6, -5.25", "TULA, 6, 5.25", "IPLA, 0, 0"})
    void eachSchemeHasItsDrift(Scheme scheme, double x, double expected) {
        assertThat(drift(scheme, 0.5, ProxError.NONE, 0).scheme(x)).isCloseTo(expected, within(1e-14));
    }

    /** Beyond the barrier of a double well, the prox moves away from the minimiser that the coordinate starts at. */
    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"1, -1.5", "-1, 1.5"})
    void theProxIsFoundOutsideTheConvexBracket(double minimiser, double t) {
        Potential wells = Potentials.separable(1, "1e6*(x^4/4 - 1e4*x^2/2)");
        double tau = 5e-11;
        double x = 100 * (minimiser + t);
        // The root is a million noise scales from the bracket, which must therefore grow geometrically.
        double root = new BisectionSolver(1e-13).solve(200, y -> y - x + tau * 1e6 * (y * y * y - 1e4 * y), -100, 100);
        Drift drift = new Drift(Reduction.line(wells, OptionalDouble.of(100 * minimiser)), Dynamics.exactProx(tau));
        assertThat(drift.scheme(100 * t)).isCloseTo(root - 100 * minimiser, within(1e-12));
    }

    /** ULA with τ = 1 lands on the minimiser, and the push then follows the side that it came from. */
    @ParameterizedTest
    @CsvSource({"0.5, 2, 1.25", "0.5, -2, -1.25", "1.5, -2, 1.25", "1, 2, 0.25", "1, -2, -0.25", "1, 0, 0.25"})
    void anOutwardErrorPointsAwayFromTheMinimiser(double tau, double x, double expected) {
        assertThat(drift(Scheme.ULA, tau, ProxError.OUTWARD, 0.25).withError(x)).isEqualTo(expected);
    }

    /** ULA multiplies x by 1 − τ, and the noise scale at τ = 8 is 4. */
    @ParameterizedTest
    @CsvSource({"ULA, 8, -4.1, true", "ULA, 8, 4, false", "ULA, 2, 9, false", "ULA, 2.1, 9, true", "IPLA, 8, 9, false"})
    void onlyAnOvershootFromBeyondTheNoiseEscapes(Scheme scheme, double tau, double x, boolean escapes) {
        assertThat(drift(scheme, tau, ProxError.NONE, 0).escapesFrom(x)).isEqualTo(escapes);
    }

    @Test
    void anotherStepKeepsTheErrorsDriftOrItsVariance() {
        assertThat(new Dynamics(Scheme.IPLA, 2, ProxError.OUTWARD, 3)
                        .withStep(8)
                        .delta())
                .isEqualTo(12);
        assertThat(new Dynamics(Scheme.IPLA, 2, ProxError.RANDOM, 3).withStep(8).delta())
                .isEqualTo(6);
        assertThatThrownBy(() -> new Dynamics(Scheme.IPLA, 2, ProxError.SOLVER, 3))
                .hasMessageContaining("a real solver's error");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 40})
    void theDirectionsHaveTheMomentsOfTheSphere(int d) {
        Geometry.Cosine[] rule = new Geometry(d).uniformDirections(5);
        // E c^(m+2) = E c^m (m + 1)/(d + m), and five nodes are exact up to degree 9.
        double exact = 1;
        for (int m = 0; m <= 8; m += 2) {
            double sum = 0;
            for (Geometry.Cosine node : rule) {
                sum += node.weight() * Math.pow(node.value(), m);
            }
            assertThat(sum).isCloseTo(exact, within(1e-14));
            exact *= (m + 1.0) / (d + m);
        }
    }

    @Test
    void aMoveFollowsTheLawOfCosines() {
        assertThat(new Geometry(3).moved(3, 5, 0.5)).isCloseTo(7, within(8 * EPSILON));
        assertThat(new Geometry(1).moved(3, 5, -1)).isEqualTo(-2);
    }

    @Test
    void theNoiseOnTheLineIsStandardNormal() {
        assertThat(new Geometry(1).densityAfterNoise().applyAsDouble(2, 3.5))
                .isCloseTo(new NormalDistribution(null, 2, 1).density(3.5), within(4 * EPSILON));
        // The mode of the chi law with d degrees of freedom is √(d − 1).
        assertThat(new Geometry(10).centreAfterNoise(0)).isEqualTo(3);
    }

    /** An error of ten noise scales in a random direction needs many more nodes on the sphere than a small one. */
    @ParameterizedTest
    @CsvSource({"0.01, 0", "0.01, 2", "2, 0", "2, 2"})
    void aRowWithARandomErrorHasItsClosedForm(double delta, int level) {
        double tau = 0.02;
        Transition transition = new Transition(
                new Drift(Reduction.isotropic(3, 1), new Dynamics(Scheme.IPLA, tau, ProxError.RANDOM, delta)), level);
        Row row = transition.rowFrom(5 * (1 + tau));
        Density law = new Density(transition.grid, row.firstPanel(), row.masses());
        // In three dimensions E sin(k|X|)/(k|X|) is the characteristic function, a product over independent terms.
        for (double k : new double[] {1, 4, 8}) {
            assertThat(law.expectation(r -> sinc(k * r)))
                    .isCloseTo(sinc(5 * k) * sinc(delta * k) * Math.exp(-tau * k * k), within(1e-10));
        }
    }

    @Test
    void workCountsDensitiesOnceAndProductsAtEveryStep() {
        Transition transition = new Transition(drift(Scheme.IPLA, 0.5, ProxError.RANDOM, 1), 0);
        Density from = uniformOn(transition, 0);
        int entries = Arrays.stream(transition.rowsOf(0))
                .mapToInt(row -> row.masses().length)
                .sum();
        // Two directions, and a density costs as much as 60 products.
        assertThat(transition.work()).isEqualTo(2 * 60.0 * entries);
        transition.apply(from);
        transition.apply(from);
        assertThat(transition.work()).isEqualTo((2 * 60.0 + 2) * entries);
    }

    @Test
    void rowsThatTheLawHasLeftAreDroppedOnlyWhenManyPileUp() {
        Transition transition = new Transition(drift(Scheme.ULA, 0.5, ProxError.NONE, 0), 0);
        List<Row[]> first = IntStream.range(0, 66).mapToObj(transition::rowsOf).toList();
        transition.apply(uniformOn(transition, 10));
        assertThat(transition.rowsOf(9)).isSameAs(first.get(9));
        transition.rowsOf(66);
        transition.apply(uniformOn(transition, 10));
        assertThat(transition.rowsOf(10)).isSameAs(first.get(10));
        assertThat(transition.rowsOf(9)).isNotSameAs(first.get(9));
        assertThat(transition.rowsOf(11)).isNotSameAs(first.get(11));
    }

    @Test
    void whatIsOutOfReachIsRefused() {
        assertThat(Transition.allocate(-2500, 2500)).hasSize(60_000);
        assertThatThrownBy(() -> Transition.allocate(-2500, 2501)).hasMessageContaining("reach");
        assertThatThrownBy(new Row(0, new double[Grid.NODES])::normalised).hasMessageContaining("reach");
        assertThatThrownBy(() -> Transition.allocate(7, 7)).hasMessageContaining("reach");
        // A hundred noise scales need 504 directions: too many on a sphere, while the line has only two.
        Dynamics wide = new Dynamics(Scheme.IPLA, 0.5, ProxError.RANDOM, 100);
        assertThatThrownBy(() -> new Transition(new Drift(Reduction.isotropic(2, 1), wide), 0))
                .hasMessageContaining("reach");
        assertThat(Arrays.stream(new Transition(new Drift(line, wide), 0)
                                .rowFrom(0)
                                .masses())
                        .sum())
                .isCloseTo(1, within(1e-13));
    }

    @Test
    void aWideLawKeepsAsManyRowsAgainAsItUses() {
        Transition transition = new Transition(drift(Scheme.ULA, 0.5, ProxError.NONE, 0), 0);
        List<Row[]> first = IntStream.range(0, 70).mapToObj(transition::rowsOf).toList();
        transition.apply(transition.grid.law(0, 12, x -> 1));
        assertThat(transition.rowsOf(69)).isSameAs(first.get(69));
    }

    private static Density uniformOn(Transition transition, long panel) {
        double[] masses = new double[Grid.NODES];
        Arrays.setAll(masses, i -> transition.grid.weight(panel, i));
        return new Density(transition.grid, panel, masses);
    }

    private static double sinc(double x) {
        return Math.sin(x) / x;
    }

    private Drift drift(Scheme scheme, double tau, ProxError error, double delta) {
        return new Drift(line, new Dynamics(scheme, tau, error, delta));
    }
}
