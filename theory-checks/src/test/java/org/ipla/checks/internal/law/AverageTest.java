package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;
import static org.ipla.checks.internal.law.Fixtures.quadratic;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.ProductEvolution.Term;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Gaussian;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Means of consecutive laws: mixtures of normals on a lattice, and the cases in which each bound is attained. */
class AverageTest {
    private static final List<Figure> DISTANCES =
            List.of(Quantity.KL, Quantity.W2_SQUARED, Divergence.TV, Divergence.FISHER, new Renyi(0.5), new Renyi(1.5));

    @ParameterizedTest
    @CsvSource({"4, 1.5, 0.3", "0.01, -9, 11", "1, -3, 0.01"})
    void theMeanOfOneNormalLawIsThatLaw(double a, double mean, double sd) {
        Summary law = ofOne(a, mean, sd).get(0).summary();
        DISTANCES.forEach(figure -> assertCovers(law, figure, new Normal(a, mean, sd).of(figure), 1e-4));
    }

    /** The divergence of order q is finite while the variance is below q/(q − 1), which is 4 at q = 4/3. */
    @Test
    void aWideLawHasTheDivergencesThatItsTailAllows() {
        assertCovers(ofOne(1, 0, 2).get(0).summary(), new Renyi(1.1), new Normal(1, 0, 2).of(new Renyi(1.1)), 1e-6);
    }

    @Test
    void aPointOrALawLostInRoundingHasNoQuadrature() {
        assertThat(ofOne(1, 3, 0)).isEmpty();
        assertThat(ofOne(1, 1e6, 1e-3)).isEmpty();
    }

    /** From 2, ULA with τa = ½ gives N(1, ¼) and N(½, 5/16). The trapezoid rule sums analytic functions to rounding. */
    @Test
    void everyRouteGivesTheMixturesDivergence() {
        double kl = 0;
        for (double x = -6; x < 8; x += 1.0 / 32) {
            double mixture = (normalDensity(x, 1, 0.5) + normalDensity(x, 0.5, Math.sqrt(5) / 4)) / 2;
            kl += mixture * Math.log(mixture / normalDensity(x, 0, 0.5)) / 32;
        }
        Dynamics ula = exact(Scheme.ULA, 0.125);
        Evolution closed = Evolutions.of(quadratic(4), ula, new double[] {2});
        Evolution grid = new GridEvolution(Reduction.isotropic(1, 4), ula, GridStart.at(2));
        for (Evolution law : List.of(closed, grid)) {
            assertCovers(Average.of(law, 1, 2), Quantity.KL, kl, 1e-7);
            assertCovers(Average.of(law, 1, 2), Quantity.SECOND_MOMENT, (1.25 + 0.5625) / 2, 1e-7);
            assertCovers(Average.of(law, 0, 1), Quantity.SECOND_MOMENT, (4 + 1.25) / 2, 1e-7);
            assertThat(law.averages(0, 1)).isEmpty();
        }
        Evolution three = new Evolutions(quadratic(4), new double[] {2}).under(ula, new double[] {3});
        assertThat(Average.of(three, 1, 2).of(Quantity.KL).low())
                .as("a product target makes KL superadditive")
                .isGreaterThan(3 * kl - 1e-7);
    }

    /**
     * Step k is the target conditioned on a set of mass p_k, so each of its divergences is −log p_k. The sets are disjoint,
     * which makes the mean's divergences as small as they can be.
     */
    @Test
    void disjointLawsAttainTheLowerBounds() {
        Summary uneven = Average.of(conditioned(1e-30, 0.1, 0.01), 0, 2);
        assertBounds(uneven, Quantity.KL, 11 * Math.log(10) - Math.log(3), 11 * Math.log(10));
        assertBounds(uneven, new Renyi(3), Math.log(1e60 / 27) / 2, 30 * Math.log(10));
        Summary even = Average.of(conditioned(0.01, 0.01, 0.01), 0, 2);
        assertBounds(even, new Renyi(0.5), -Math.log(0.03), -Math.log(0.01));
        assertThat(uneven.of(new Renyi(0.5)).high()).as("convexity").isCloseTo(11 * Math.log(10), within(1e-13));
        assertBounds(even, Quantity.W2_SQUARED, 0, -Math.log(0.01));
    }

    @Test
    void coordinatesAddToTheLowerBoundOnlyWhereTheDistanceIsSuperadditive() {
        List<Term> terms = List.of(new Term(flat(0.25), 1), new Term(flat(0.125), 4));
        Summary mean = Average.of(new Given(List.of(0.8, 0.8, 0.8), terms), 0, 2);
        assertBounds(mean, Quantity.W2_SQUARED, 0.75, 0.8);
        assertBounds(mean, Divergence.TV, 0.25, 0.8);
        assertBounds(mean, new Renyi(2), 0.25, 0.8);
    }

    @Test
    void theRangeIsFromStepZeroUpAndAtMostTenThousandLong() {
        Evolution law = new Given(Collections.nCopies(10_010, 2.0), List.of());
        assertCovers(Average.of(law, 0, 0), Quantity.W2_SQUARED, 2, 0);
        assertCovers(Average.of(law, 5, 10_004), Quantity.SECOND_MOMENT, 2, 0);
        assertThatThrownBy(() -> Average.of(law, 5, 10_005)).hasMessageContaining("at most 10000 steps");
        assertThatThrownBy(() -> Average.of(law, -1, 3)).hasMessageContaining("not from -1 to 3");
        assertThatThrownBy(() -> Average.of(law, 4, 3)).hasMessageContaining("not from 4 to 3");
    }

    /** The far part decides the integral as far as the grid goes, but the wide one makes it infinite from the order 9/8. */
    @Test
    void aWidePartsTailCountsThoughNoGridShowsIt() {
        Summary mean =
                Average.ofGaussians(List.of(part(20, 1), part(0, 3)), 0).get(0).summary();
        assertThat(mean.value(new Renyi(1.12))).isCloseTo(1.12 * 200 - 1.12 / 0.12 * Math.log(2), within(1e-6));
        assertThat(mean.of(new Renyi(1.125)).error()).isInfinite();
    }

    @Test
    void roundingInThePartsIsPassedOn() {
        assertThat(Average.ofGaussians(List.of(part(1, 1)), 1e-3)
                        .get(0)
                        .summary()
                        .error(Quantity.KL))
                .isBetween(1e-3, 1e-2);
    }

    @Test
    void aHundredCoordinatesAreTheMost() {
        IntFunction<List<Term>> terms = d -> Evolutions.of(Gaussian.standard(d), Dynamics.exactProx(1), new double[d])
                .averages(1, 1);
        assertThat(terms.apply(100)).hasSize(100);
        assertThat(terms.apply(101)).isEmpty();
    }

    /** A chain all of whose figures have one value at each step. */
    private record Given(List<Double> values, List<Term> coordinates) implements Evolution {
        @Override
        public Summary at(Number k) {
            return flat(values.get(k.intValue()));
        }

        @Override
        public Summary between(double i, double j) {
            throw new AssertionError("a mean compares no steps");
        }

        @Override
        public List<Term> averages(long i, long j) {
            return coordinates;
        }

        @Override
        public double targetMoment(double m) {
            throw new AssertionError("a mean needs no moment of the target");
        }

        @Override
        public Map<Figure, String> notes() {
            return Map.of();
        }
    }

    private static Evolution conditioned(double... masses) {
        return new Given(Arrays.stream(masses).mapToObj(p -> -Math.log(p)).toList(), List.of());
    }

    private static GaussianMeasure part(double mean, double sd) {
        return new GaussianMeasure(
                new double[] {1}, new double[] {mean}, new double[] {sd * sd}, new double[] {sd * sd - 1});
    }

    private static Summary flat(double value) {
        return new Summary(figure -> new Estimate(value, 0));
    }

    private static List<Term> ofOne(double a, double mean, double sd) {
        return new Evolutions(quadratic(a), null)
                .from(new double[] {mean}, sd)
                .under(Dynamics.exactProx(1))
                .averages(0, 0);
    }

    /** The figures are below 100, and each takes a few roundings. */
    private static void assertBounds(Summary mean, Figure figure, double low, double high) {
        assertThat(mean.of(figure).low()).isCloseTo(low, within(1e-13));
        assertThat(mean.of(figure).high()).isCloseTo(high, within(1e-13));
    }
}
