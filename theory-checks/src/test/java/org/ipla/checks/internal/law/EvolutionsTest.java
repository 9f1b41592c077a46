package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.LIMIT;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.normalCdf;
import static org.ipla.checks.internal.law.Fixtures.profile;
import static org.ipla.checks.internal.law.Fixtures.quadratic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Fixtures.Progress;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Profile;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a law tells besides its figures, and the routes that are rarely taken. */
class EvolutionsTest {
    private static final Dynamics STEP = Dynamics.exactProx(0.1);

    @Test
    void theNaturalStepIsTheLeastVariance() {
        assertThat(new Evolutions(Gaussian.diagonal(new double[] {2, 8}, new double[2]), new double[2]).naturalStep())
                .isEqualTo(0.125);
        assertThat(new Evolutions(Potentials.separable(2, "4*x^2"), new double[2]).naturalStep())
                .isCloseTo(0.125, withinPercentage(1e-9));
    }

    @Test
    void workIsCountedOnALineAndOnARadius() {
        for (Potential potential : List.of(Potentials.separable(2, "x^4"), Potentials.quartic(2))) {
            Evolutions laws = new Evolutions(potential, new double[2]);
            assertThat(laws.work()).isZero();
            Evolution law = laws.under(STEP);
            law.at(1).value(Quantity.SECOND_MOMENT);
            double first = laws.work();
            law.at(1).value(Quantity.SECOND_MOMENT);
            assertThat(laws.work()).isPositive().isEqualTo(first);
            law.at(3).value(Quantity.SECOND_MOMENT);
            assertThat(laws.work())
                    .as("a later step costs as much again, and its rows")
                    .isGreaterThan(2 * first);
        }
    }

    @Test
    void aProductSharesItsCoordinatesNotesAndAddsTheirMinimisersErrors() {
        Evolution one = Evolutions.of(Potentials.separable(1, "x-2*log(x)"), STEP, new double[] {1});
        Evolution four = Evolutions.of(Potentials.separable(4, "x-2*log(x)"), STEP, new double[] {1, 1, 1, 1});
        assertThat(four.notes()).hasSize(1).isEqualTo(one.notes());
        assertThat(four.minimiserError()).isPositive().isCloseTo(2 * one.minimiserError(), withinPercentage(1e-9));
    }

    @Test
    void equalStartsShareALawWhereverTheyStandAndEachIsMadeOnceWhenItIsNeeded() {
        List<Double> made = new ArrayList<>();
        Evolution any = Evolutions.of(Gaussian.standard(1), STEP, new double[1]);
        List<ProductEvolution.Factor> factors =
                ProductEvolution.factors(DoubleStream.of(5, 0.0, 5, 4, 5, -0.0), from -> {
                    made.add(from);
                    return any;
                });
        assertThat(factors).map(ProductEvolution.Factor::count).containsExactly(2.0, 1.0, 3.0);
        assertThat(made).isEmpty();
        assertThat(factors.get(2).coordinate().get())
                .isSameAs(factors.get(2).coordinate().get());
        assertThat(made).containsExactly(5.0);
    }

    @Test
    void theMinimisersErrorCoversAnOriginThatIsOff() {
        Potential normal = Potentials.separable(1, "x^2/2");
        assertThat(MinimiserBracket.radius(Reduction.line(normal, OptionalDouble.of(1e-3))))
                .isBetween(4e-3, 1.2 * 4e-3);
        assertThat(MinimiserBracket.radius(Reduction.line(normal, OptionalDouble.of(3))))
                .as("beyond the well's width, the whole bulk")
                .isCloseTo(3 + Math.sqrt(120), within(1e-9));
    }

    @Test
    void aRefusalSaysWhatWouldWork() {
        // The trapezoid's prox has half the step.
        Potential wells = new Separable(
                1,
                Potentials.separable(1, "x^4-2*x^2").profile(),
                Constants.none().withCurvature(-4));
        assertThatThrownBy(() -> ExactLaw.of(Scheme.TRAPEZOID, wells, 1).after(1))
                .hasMessageContaining("unique only for tau < 0.5");
        assertThatThrownBy(() -> ExactLaw.of(Scheme.MALA, Gaussian.standard(1), 1))
                .hasMessageContaining("its stationary law is the target itself");
    }

    /** The mean from 2 is 2/(1 + τ)^k, and the variance is the sum of 2τ/(1 + τ)^2j. */
    @Test
    @Tag("slow")
    void manyTinyStepsAreExtrapolatedToTheirTime() {
        double tau = 1e-6;
        double k = 100_003;
        double decay = Math.exp(-2 * k * Math.log1p(tau));
        double second = 4 * decay + 2 * (1 + tau) * (1 + tau) / (2 + tau) * (1 - decay);
        Summary law = new GridEvolution(Reduction.isotropic(1, 1), Dynamics.exactProx(tau), GridStart.at(2)).at(k);
        assertThat(law.value(Quantity.SECOND_MOMENT)).isCloseTo(second, within(law.error(Quantity.SECOND_MOMENT)));
        assertThat(law.error(Quantity.SECOND_MOMENT)).isLessThan(1e-8);
    }

    /** At a drift of ±1 the limit is the law ∝ exp(−x²/2 + |x|), whose kink makes the figures rough in τ. */
    @Test
    void anOutwardErrorsJumpIsCoveredAtAVanishingStep() {
        Summary law = new GridEvolution(
                        Reduction.isotropic(1, 1),
                        new Dynamics(Scheme.IPLA, 1e-12, ProxError.OUTWARD, 1e-12),
                        GridStart.at(0))
                .at(Double.POSITIVE_INFINITY);
        // |X| is N(1, 1) above 0, so E X² = 2 + φ(1)/Φ(1).
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        assertThat(law.value(Quantity.SECOND_MOMENT))
                .isCloseTo(
                        2 + normal.density(1) / normal.cumulativeProbability(1),
                        within(law.error(Quantity.SECOND_MOMENT)));
        assertThat(law.error(Quantity.SECOND_MOMENT)).isLessThan(1e-3);
    }

    @Test
    void distinctTermsOfAModelAreFollowedEachOnItsLine() {
        Potential model = Model.parse("parameter x, y, z\nV = x^2/2 + 2*y^2 + z^2/2", Map.of())
                .potential();
        Summary law = Evolutions.of(model, exact(Scheme.ULA, 0.125), new double[] {8, 2, 0})
                .at(1);
        assertCovers(law, Quantity.SECOND_MOMENT, 7 * 7 + 1 + 3 * 0.25, 1e-8);
    }

    /** A descent starts from 0, where this slope is undefined. */
    @Test
    void withoutAMinimiserAChainStartsInTheDeepestWellAndTakesNoOutwardError() {
        Evolutions laws = new Evolutions(new Scalar(x -> (x - 3) * (x - 3) / 2, x -> x * (x - 3) / x), null);
        assertThat(laws.start()).containsExactly(new double[] {3}, within(1e-6));
        assertThatThrownBy(() -> laws.under(new Dynamics(Scheme.ULA, 0.1, ProxError.OUTWARD, 0.1)))
                .hasMessageContaining("gradient is NaN");
    }

    @Test
    void copiesNeedIndependentCoordinatesAndAtMostAThousand() {
        Dynamics outward = new Dynamics(Scheme.IPLA, 0.1, ProxError.OUTWARD, 0.1);
        assertThatThrownBy(() -> new Evolutions(quadratic(1), null).under(outward, new double[] {2}))
                .hasMessageContaining("couples");
        Gaussian coupled = Gaussian.of(new double[][] {{2, 1}, {1, 2}}, new double[2]);
        assertThatThrownBy(() -> new Evolutions(coupled, null).under(STEP, new double[] {2, 2}))
                .hasMessageContaining("diagonal");
        assertThatThrownBy(() -> new Evolutions(Gaussian.standard(1001), null).under(STEP, Vectors.filled(1001, 1)))
                .hasMessageContaining("at most 1000");
        Summary law = new Evolutions(Gaussian.standard(3), null)
                .under(STEP, new double[] {1, 2, 3})
                .at(1);
        assertCovers(law, Quantity.SECOND_MOMENT, 6 * 0.2, 1e-12);
        assertThatThrownBy(() -> new Evolutions(Potentials.quartic(1000), null).under(STEP, Vectors.filled(1000, 1)))
                .as("a thousand are not too many")
                .hasMessageContaining("diagonal");
    }

    /** After one step |X|² is χ² with d degrees of freedom. Its moments are from mpmath. */
    @ParameterizedTest
    @CsvSource({
        "3, 3, 6.3830764864229228, 1e-11",
        "1e5, 3, 31623013.77181656, 1e-8",
        "1e6, 2.6, 63095759.055347434, 1e-5",
        "1e6, 4, 1000002e6, 1e-12",
        "1e16, 1, 1e8, 1e-12"
    })
    void copiesHaveTheMomentsOfChi(double d, double m, double truth, double share) {
        Summary law = new Evolutions(quadratic(1), null)
                .under(exact(Scheme.ULA, 0.5), new double[] {d})
                .at(1);

        assertCovers(law, new CentredMoment(m), truth, share);
    }

    @Test
    void upToThreePartsShowTheirOwnTasks() {
        Progress progress = new Progress();
        Work work = new Work(progress, false);
        for (int parts = 3; parts <= 4; parts++) {
            work.each("all of " + parts, Collections.nCopies(parts, "one of " + parts), part -> {
                work.reach(part, 0);
                return part;
            });
        }
        assertThat(progress.tasks).containsOnlyKeys("one of 3", "all of 4");
    }

    @Test
    void aFlatBottomIsAllMinimisersAndAWallBracketsOne() {
        for (double side : new double[] {-1, 1}) {
            Reduction flat = convex(
                    x -> Math.max(0, Math.abs(x - 0.01 * side) - 0.01),
                    x -> Math.abs(x - 0.01 * side) <= 0.01 ? 0 : Math.signum(x),
                    0);
            assertThat(MinimiserBracket.radius(flat)).isBetween(4 * 0.02, 4 * 1.2 * 0.02);
            assertThat(MinimiserBracket.radius(
                            convex(x -> side * x < 0 ? Double.NaN : side * x, x -> side, 1e-3 * side)))
                    .isBetween(4e-3, 1.2 * 4e-3);
        }
    }

    @Test
    void aRadialPotentialIsScannedUnlessItIsProvedOrDeclaredConvex() {
        Profile parabola = profile(r -> r * r, r -> 2 * r, r -> 2);
        Stream<Potential> potentials = Stream.of(
                Potentials.radial(2, "r^2"),
                new Radial(2, parabola, Constants.none().withTails(1, 1)),
                new Radial(2, parabola, Constants.none()));
        assertThat(potentials.map(v -> {
                    Progress progress = new Progress();
                    new Evolutions(v, new double[2]).anew(progress).naturalStep();
                    return progress.tasks.containsKey("scanning the slope of V");
                }))
                .containsExactly(false, false, true);
    }

    @Test
    void aScheduleHasNoLimit() {
        Scheme falling = Scheme.parse("falling", "x = x - tau/(1 + k)*grad(x) + sqrt(2*tau/(1 + k))*normal()");
        assertThatThrownBy(() -> Evolutions.of(quadratic(1), exact(falling, 0.1), new double[1])
                        .at(LIMIT))
                .isInstanceOf(NoExactLawException.class);
    }

    @Test
    void aRankIsTheNormalLawsInATinyUnit() {
        RankOfDraw rank = new RankOfDraw(Potentials.separable(1, "(x/1e-9)^2/2"), exact(Scheme.ULA, 0.5e-18), 0, 1);
        assertThat(rank.of(1e-9, 0.9)).isCloseTo(normalCdf(1), within(1e-8));
    }

    @Test
    void copiesAreWholeNumbersFromOneTo1e100() {
        Evolutions laws = new Evolutions(Gaussian.standard(2), null);
        assertThat(laws.requireCopies(new double[] {1, 1e100})).containsExactly(1, 1e100);
        for (double count : new double[] {0, 2.5, 2e100}) {
            assertThatThrownBy(() -> laws.requireCopies(new double[] {1, count}))
                    .hasMessageContaining("must be whole and from 1 to 1e100");
        }
    }
}
