package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Separable;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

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
        List<ProductEvolution.Factor> factors = ProductEvolution.factors(DoubleStream.of(5, 3, 5, 4, 5), from -> {
            made.add(from);
            return any;
        });
        assertThat(factors).map(ProductEvolution.Factor::count).containsExactly(1.0, 1.0, 3.0);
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
    @Tag("slow")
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
}
