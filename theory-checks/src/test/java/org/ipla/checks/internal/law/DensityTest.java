package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.normalCdf;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Densities on a grid, against the normal law of Commons Math and against polynomials, for which they are exact. */
class DensityTest {
    private static final Grid LATTICE = new Grid(0.5);
    // Degree 11 on half a standard deviation interpolates a normal density to rounding; a sum has some 500 terms.
    private static final double ROUNDING = 1e-13;

    @Test
    void theDistributionFunctionAndItsInverseAreTheNormalLaws() {
        NormalDistribution exact = new NormalDistribution(null, 3, 1);
        Density density = normal(3);
        for (double x = -0.9; x < 6; x += 0.37) {
            assertThat(density.cumulative(x)).isCloseTo(exact.cumulativeProbability(x), within(ROUNDING));
            assertThat(density.quantile(exact.cumulativeProbability(x)))
                    .isCloseTo(x, within(ROUNDING / exact.density(x)));
        }
        for (int i = 0; i < density.size(); i += 7) {
            assertThat(density.level(i)).isCloseTo(exact.cumulativeProbability(density.node(i)), within(ROUNDING));
        }
    }

    @Test
    void aUniformLawEndsWhereItsPanelsEnd() {
        Density uniform = sampled(-8, 16, x -> x > 1 && x < 2 ? 1e30 : 1);
        assertThat(uniform.firstPanel).isEqualTo(2);
        assertThat(uniform.panels()).isEqualTo(2);
        for (double x : new double[] {-7, 0.9, 1, 1.2, 1.5, 1.9, 2, 2.1, 7}) {
            double level = Math.max(0, Math.min(1, x - 1));
            assertThat(uniform.cumulative(x)).isCloseTo(level, within(ROUNDING));
            assertThat(uniform.quantile(level)).isCloseTo(1 + level, within(ROUNDING));
        }
    }

    @Test
    void aPanelIsKeptForOneNodeAndEmptyNodesAreNotEvaluated() {
        double[] masses = new double[4 * Grid.NODES];
        masses[2 * Grid.NODES - 1] = 1;
        masses[2 * Grid.NODES] = 3;
        Density density = new Density(LATTICE, -2, masses);
        assertThat(density.firstPanel).isEqualTo(-1);
        assertThat(density.panels()).isEqualTo(2);
        assertThat(density.expectation(x -> Math.abs(x) < 0.01 ? Math.signum(x) : Double.NaN))
                .isEqualTo(0.5);
    }

    /** Plain false position keeps one end of the bracket on such a law, and crawls. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.02, 0.3, 0.9})
    void quantilesConvergeWhereTheDensityIsSteep(double level) {
        double root = Math.pow(level, 1.0 / 12) / 2;
        double tolerance = ROUNDING / (12 * level / root);
        assertThat(sampled(0, 1, x -> Math.pow(x, 11)).quantile(level)).isCloseTo(root, within(tolerance));
        assertThat(sampled(-1, 1, x -> Math.pow(-x, 11)).quantile(1 - level)).isCloseTo(-root, within(tolerance));
    }

    @Test
    void theDistanceIsTwiceTheTotalVariation() {
        // The densities cross at 1/2, the end of a panel.
        double exact = 4 * new NormalDistribution(null, 0, 1).cumulativeProbability(0.5) - 2;
        assertThat(normal(0).distanceTo(normal(1))).isCloseTo(exact, within(ROUNDING));
        assertThat(normal(1).distanceTo(normal(0))).isCloseTo(exact, within(ROUNDING));
        assertThat(sampled(0, 4, x -> 1).distanceTo(sampled(1, 1, x -> 1))).isCloseTo(1.5, within(ROUNDING));
    }

    @Test
    void panelsOfUnequalWidthCarryALinearDensity() {
        // The density is 2(x − 1) on [1, 2].
        Grid cut = new Grid(0.5, 1.1, 1.7);
        double[] masses = new double[4 * Grid.NODES];
        Arrays.setAll(masses, i -> cut.weight(2, i) * (cut.node(2, i) - 1));
        Density ramp = new Density(cut, 2, masses);
        for (double u : new double[] {0.04, 0.3, 0.6, 0.8}) {
            assertThat(ramp.cumulative(1 + u)).isCloseTo(u * u, within(ROUNDING));
            assertThat(ramp.upperQuantile(1 - u * u)).isCloseTo(1 + u, within(ROUNDING / u));
            // The other law covers [0, 1], which the map takes to [1 + u/2, 1 + u].
            assertThat(ramp.massOutside(sampled(0, 2, x -> 1), x -> 1 + u * (1 + x) / 2))
                    .isCloseTo(1 - 0.75 * u * u, within(ROUNDING));
        }
        assertThat(ramp.massOutside(ramp, x -> x - 5)).isEqualTo(1);
        assertThat(ramp.massOutside(ramp, x -> x + 5)).isEqualTo(1);
        assertThat(ramp.massOutside(ramp, x -> x)).isCloseTo(0, within(ROUNDING));
    }

    @Test
    void aGradedRuleIntegratesARootAtTheOrigin() {
        // With the density (1 + x)/2 on [−1, 1], E√|x| is 2/3, and E√|x| x is 2/7.
        Density ramp = sampled(-2, 4, x -> 1 + x);
        assertThat(ramp.graded(1e-12).expectation(x -> Math.sqrt(Math.abs(x)) * (1 + x)))
                .isCloseTo(2.0 / 3 + 2.0 / 7, within(ROUNDING));
    }

    @Test
    void theFringeIsWhatTheLightNodesAdd() {
        Density steps = sampled(0, 2, x -> x < 0.5 ? 1 : 1e-20);
        assertThat(new GridMeasure(Reduction.isotropic(1, 1), steps).fringeMoment(1))
                .isCloseTo(0.75e-20, within(1e-20 * ROUNDING));
    }

    @Test
    void theEndsOfTheSupportHaveTheRanksZeroAndOneExactly() {
        Density ramp = sampled(2, 3, x -> Math.exp(x));
        assertThat(ramp.cumulative(1)).isZero();
        assertThat(ramp.cumulative(2.5)).isEqualTo(1);
        assertThat(ramp.quantile(0)).isEqualTo(1);
        assertThat(ramp.upperQuantile(0)).isEqualTo(2.5);
        assertThat(ramp.massOutside(ramp, x -> x)).isZero();
        assertThat(ramp.ranks(false).toArray()[1]).isCloseTo(Math.expm1(0.5) / Math.expm1(1.5), within(ROUNDING));
        assertThat(ramp.ranks(true).toArray()[1]).isCloseTo(Math.expm1(-0.5) / Math.expm1(-1.5), within(ROUNDING));
    }

    /** The density e^−x, which panels of width 1 interpolate to rounding, has the quantile −log rank. */
    @ParameterizedTest
    @ValueSource(doubles = {0.4, 0.136, 0.135, 1e-3, 1e-9, 1e-15})
    void aQuantileInEitherTailKeepsItsDigits(double rank) {
        Grid grid = new Grid(1);
        assertThat(grid.law(0, 80, x -> Math.exp(-x)).upperQuantile(rank)).isCloseTo(-Math.log(rank), within(ROUNDING));
        assertThat(grid.law(-80, 0, Math::exp).quantile(rank)).isCloseTo(Math.log(rank), within(ROUNDING));
    }

    @Test
    void aNodeAtTheNegligibleMassKeepsItsPanel() {
        double[] masses = new double[3 * Grid.NODES];
        masses[0] = 1;
        masses[Grid.NODES] = 6;
        masses[2 * Grid.NODES] = 1;
        assertThat(new Density(LATTICE, 0, masses, 0.125).panels()).isEqualTo(3);
        assertThat(new Density(LATTICE, 0, masses, 0.126).panels()).isEqualTo(1);
    }

    @Test
    void aMeanGivesEachLawAnEqualShare() {
        Density mean = Density.mean(List.of(sampled(4, 2, x -> 1), sampled(-2, 1, x -> 1), sampled(5, 1, x -> 1)));
        assertThat(mean.expectation(x -> x)).isCloseTo((2.5 - 0.75 + 2.75) / 3, within(ROUNDING));
        assertThat(mean.cumulative(2.5)).isCloseTo(0.5, within(ROUNDING));
    }

    @Test
    void gradingHalvesUnequalPanelsDownToTheFinestAndKeepsTheLaw() {
        Density graded = new Grid(4, 1).law(0, 4, x -> x).graded(0.125);
        assertThat(IntStream.rangeClosed(0, graded.panels()).mapToDouble(n -> graded.grid.edge(graded.firstPanel + n)))
                .containsExactly(0.0, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0);
        assertThat(graded.cumulative(1)).isCloseTo(1.0 / 16, within(ROUNDING));
    }

    /** A normal density falls by e²⁴ over the panel from 4 to 8, but its logarithm is a parabola. */
    @Test
    void splittingKeepsTheDigitsOfATail() {
        Density coarse = new Grid(4).law(-12, 12, x -> normalDensity(x, 0, 1));
        Density fine = coarse.split(new Subdivision(x -> x, 2, (low, high, size) -> 0.2), new Geometry(1));
        assertThat(fine.cumulative(-7)).isCloseTo(normalCdf(-7), withinPercentage(1e-6));
    }

    /** The density e^(rt) on [−1, 1] has its quantile in closed form. Newton's method doubles its digits at each value, once it is near; bisection would take 50. */
    @ParameterizedTest
    @CsvSource({"0, 0.3, 1", "0.5, 0.3, 5", "0.5, 0.8, 5", "4, 0.01, 6", "-4, 0.99, 6", "12, 1e-6, 10", "-12, 0.999, 10"
    })
    void aPanelIsInvertedInAFewNewtonSteps(double r, double share, int most) {
        DoubleUnaryOperator mass = t -> r == 0 ? 1 + t : Math.expm1(r * (1 + t)) / r;
        double whole = mass.applyAsDouble(1);
        Counted counted = new Counted(most, mass);
        double t = Legendre.invert(
                u -> new Legendre.Sum(counted.applyAsDouble(u), 2 * Math.exp(r * (1 + u))),
                share * whole,
                (1 - share) * whole);
        assertThat(t).isCloseTo(r == 0 ? 2 * share - 1 : Math.log1p(r * share * whole) / r - 1, within(ROUNDING));
    }

    @Test
    void aPanelsEndsTakeNoSearch() {
        DoubleFunction<Legendre.Sum> unused = t -> {
            throw new AssertionError("evaluated at " + t);
        };
        assertThat(Legendre.invert(unused, 0, 1)).isEqualTo(-1);
        assertThat(Legendre.invert(unused, 1, 0)).isEqualTo(1);
    }

    private static Density normal(double mean) {
        return sampled(-40, 80, x -> Math.exp(-(x - mean) * (x - mean) / 2));
    }

    private static Density sampled(long firstPanel, int panels, DoubleUnaryOperator density) {
        double[] masses = new double[panels * Grid.NODES];
        Arrays.setAll(masses, i -> LATTICE.weight(firstPanel, i) * density.applyAsDouble(LATTICE.node(firstPanel, i)));
        return new Density(LATTICE, firstPanel, masses);
    }
}
