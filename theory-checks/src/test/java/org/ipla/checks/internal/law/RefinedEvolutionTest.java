package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.LIMIT;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Figure.Renyi;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.ipla.checks.internal.law.Fixtures.Progress;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How many grids a figure takes, and what a chain's limit costs. */
class RefinedEvolutionTest {
    private final Progress progress = new Progress();
    private final Work work = new Work(progress, false);

    @Test
    void aSmoothLawTakesTwoGridsAndAFractionalMomentThree() {
        Summary law =
                new RefinedEvolution(Reduction.isotropic(1, 1, work), Dynamics.exactProx(0.01), GridStart.at(0)).at(30);
        Normal truth = new Normal(1, 0, 0).after(30, 1 / 1.01, 0.02);
        assertCovers(law, Quantity.KL, truth.of(Quantity.KL), 1e-8);
        assertCovers(law, new CentredMoment(2), truth.of(Quantity.SECOND_MOMENT), 1e-8);
        assertThat(grids()).containsExactly("stepping on grid 1", "stepping on grid 2");
        assertThat(progress.of("stepping on grid 1")).hasSize(29).endsWith(29 / 30.0);
        assertCovers(
                law,
                new CentredMoment(0.5),
                Math.pow(2 * truth.sd() * truth.sd(), 0.25) * Gamma.gamma(0.75) / Math.sqrt(Math.PI),
                1e-7);
        assertThat(grids()).hasSize(3);
    }

    /** One step's density is as narrow as the noise, so the coarsest grid interpolates it to only about 1e-6. */
    @Test
    void aFigureThatHasNotConvergedTakesMoreGridsThanTheMoments() {
        Summary law =
                new RefinedEvolution(Reduction.isotropic(1, 1, work), Dynamics.exactProx(0.5), GridStart.at(3)).at(1);
        law.value(Quantity.SECOND_MOMENT);
        double spent = work.spent();
        assertThat(spent).as("the figures of two grids at least").isGreaterThan(2e7);
        assertCovers(law, Divergence.TV, new Normal(1, 2, 1).of(Divergence.TV), 1e-7);
        assertThat(work.spent()).isBetween(spent + 1e7, 8e7);
    }

    /** A unit that is a power of 16 changes no digit but those of logarithms. */
    @ParameterizedTest
    @CsvSource({"IPLA, 0", "TRAPEZOID, 0.3", "ULA, 3"})
    void theUnitOfLengthChangesNeitherTheWorkNorTheRelativeErrors(Scheme scheme, double sd) {
        List<double[]> outcomes = new ArrayList<>();
        for (double unit : new double[] {0x1p-12, 0x1p12}) {
            Counted slope = new Counted(200_000, x -> (x / unit + Math.signum(x / unit - 1.3)) / unit);
            Reduction line = convex(x -> x * x / (2 * unit * unit) + Math.abs(x / unit - 1.3), slope, unit);
            Evolution chain = new GridEvolution(line, exact(scheme, 0.5 * unit * unit), new GridStart(unit, sd * unit));
            DoubleStream.Builder outcome = DoubleStream.builder();
            for (Figure figure : List.of(Quantity.SECOND_MOMENT, new CentredMoment(1.5))) {
                outcome.add(chain.at(sd == 0 ? 2 : 0).error(figure)
                        / chain.at(sd == 0 ? 2 : 0).value(figure));
            }
            outcomes.add(outcome.add(line.work.spent())
                    .add(slope.points.size())
                    .build()
                    .toArray());
        }
        for (int i = 0; i < outcomes.get(0).length; i++) {
            assertThat(outcomes.get(1)[i]).as("outcome %d", i).isCloseTo(outcomes.get(0)[i], withinPercentage(0.1));
        }
    }

    /** A window that is too small grows by half its width, on the side where mass leaves it. */
    @ParameterizedTest
    @CsvSource({"0, 1", "10, 2", "-10, 2"})
    void theWindowOfALimitGrowsOnlyTowardTheLaw(double push, int windows) {
        // The slope is that of a well at twice the push, which V does not show.
        Reduction line = convex(new Scalar(x -> x * x / 2, new Counted(10_000, x -> x - 2 * push)), 0, work);
        GridMeasure law = new GridChain(line, exact(Scheme.ULA, 0.125), 0, 0).at(LIMIT);
        assertThat(law.expectation(x -> x)).isCloseTo(2 * push, within(1e-8));
        // The bulk and ten noise scales reach to ±16, in panels of 2.
        assertThat(progress.of("solving for the limit"))
                .filteredOn(share -> share == 0)
                .hasSize(windows);
        assertThat(progress.of("solving for the limit"))
                .hasSize(windows == 1 ? 16 : 16 + 24)
                .allMatch(share -> share < 1);
    }

    @Test
    void anExplicitChainThatCrossesAWallHasNoLimit() {
        assertThatThrownBy(() -> new GridChain(convex("x^2/2+sqrt(x+1)^3", 0), exact(Scheme.ULA, 0.1), 0, 0).at(LIMIT))
                .hasMessageEndingWith("steps to where V has no gradient: V is infinite or undefined beyond -1");
    }

    /** A step of 50 variances forgets its start at once; the window of a solve would have to grow to a mean of 1e6. */
    @Test
    void aLongImplicitStepIsFollowedToItsLimit() {
        Dynamics far = new Dynamics(Scheme.IPLA, 50, ProxError.CONSTANT, 1e6);
        GridMeasure law = new GridChain(Reduction.isotropic(1, 1, work), far, 0, 0).at(LIMIT);
        assertThat(law.expectation(x -> x)).isCloseTo(1.02e6, withinPercentage(1e-9));
        assertThat(progress.of("solving for the limit")).isEmpty();
    }

    /** On a normal law of variance v the order q is finite while (q − 1)av < q. */
    @ParameterizedTest
    @CsvSource({
        // The scheme, τa, the start's deviation, the step, and av there.
        "ULA, 0.5, 3, 0, 9",
        "ULA, 0.5, 3, 1, 3.25",
        "ULA, 1.5, 0, 2, 3.75",
        "ULA, 2, 0.5, 3, 12.25",
        "IPLA, 1, 0, Infinity, 2.6666667"
    })
    void theTailsAreLightUpToTheOrderThatANormalLawAllows(
            Scheme scheme, double tau, double sd, double k, double variance) {
        for (int d : new int[] {1, 3}) {
            GridChain chain = new GridChain(
                    new Drift(Reduction.isotropic(d, 4), exact(scheme, tau / 4)), new GridStart(0, sd / 2), 0);
            double critical = variance / (variance - 1);
            assertThat(chain.hasLightTails(0.999 * critical, k)).isTrue();
            assertThat(chain.hasLightTails(1.001 * critical, k)).isFalse();
        }
    }

    @Test
    void theCriticalOrderAndASteepSideFarOutAreHeavy() {
        assertThat(new GridChain(Reduction.isotropic(1, 0.5), exact(Scheme.ULA, 2), 0, 0).hasLightTails(2, 1))
                .isFalse();
        Reduction steep = convex("x^2/2+max(0,-x-1000)^4", 0);
        assertThat(new GridChain(steep, Dynamics.exactProx(0.1), 0, 0).hasLightTails(1.1, 1))
                .isFalse();
    }

    /** Step 1 has the variance 2, so its divergences are infinite from the order 2. Those of step 3 are finite up to 3.7. */
    @Test
    void aMeanHasTheTailsOfItsWidestLaw() {
        Evolution chain = new GridEvolution(Reduction.isotropic(1, 1), exact(Scheme.ULA, 0.5), new GridStart(0, 2));
        Summary mean = Average.of(chain, 1, 3);
        assertThat(mean.error(new Renyi(1.2))).isLessThan(1e-6);
        assertThat(mean.of(new Renyi(2.1))).isEqualTo(Estimate.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource({"0x1p-12, 0", "0x1p12, 3"})
    void aRoughLawIsCheaperAndItsErrorsStillCover(double unit, double start) {
        double a = 1 / (unit * unit);
        Normal truth = new Normal(a, start * unit, 0).after(20, 0.9, 0.2 / a);
        Work rough = new Work(progress, true);
        Summary law = new RefinedEvolution(
                        Reduction.isotropic(1, a, rough), exact(Scheme.ULA, 0.1 / a), GridStart.at(start * unit))
                .at(20);
        for (Quantity quantity : Quantity.values()) {
            assertCovers(law, quantity, truth.of(quantity), 0.01);
        }
        assertThat(grids()).containsExactly("stepping on grid 0", "stepping on grid 1");
    }

    /** Step 1 is N(0, 102), whose divergence of order 1.02 is infinite. On a grid, step 2 at 100 would outweigh it. */
    @Test
    void aWideFirstStepCountsThoughALaterOneHidesIt() {
        Evolution chain = new GridEvolution(
                Reduction.isotropic(1, 1),
                new Dynamics(Scheme.ULA, 0.9, ProxError.CONSTANT, 100),
                new GridStart(-1000, 100));
        assertThat(chain.averages(1, 2).get(0).summary().of(new Renyi(1.02))).isEqualTo(Estimate.UNKNOWN);
    }

    private List<String> grids() {
        return progress.tasks.keySet().stream()
                .filter(task -> task.startsWith("stepping"))
                .toList();
    }
}
