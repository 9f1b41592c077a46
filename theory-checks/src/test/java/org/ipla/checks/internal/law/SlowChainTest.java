package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.impatient;

import java.util.OptionalDouble;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;

/** Where V is not convex, a law that has stopped moving need not be the limit. The errors must say what is left. */
class SlowChainTest {
    private static final Dynamics STEP = Dynamics.exactProx(0.02);

    @Test
    void aLawThatCrossesBetweenItsWellsSettlesOnTheSymmetricLimit() {
        GridChain chain = new GridChain(line("x^4-2*x^2"), STEP, 1, 0);
        assertThat(chain.at(1e12).expectation(x -> x)).isCloseTo(0, within(1e-10));
        assertThat(chain.hasSettledBy(1e12)).isTrue();
        assertThat(chain.strayMass(1e12)).isZero();
    }

    /** Rounding moves a limit by about ε over the spectral gap, which falls like e^−barrier (Kramers). */
    @Test
    void theLimitsErrorGrowsWithTheBarrierAndCoversItsAsymmetry() {
        GridChain low = new GridChain(line("x^4-2*x^2"), STEP, 1, 0);
        low.at(Double.POSITIVE_INFINITY);
        assertThat(low.limitError()).isBetween(1e-15, 1e-11);

        Reduction wells = line("x^4-8*x^2");
        GridChain high = new GridChain(wells, STEP, 1, 0);
        double imbalance = high.at(Double.POSITIVE_INFINITY).expectation(Math::signum);
        assertThat(high.limitError()).isBetween(Math.abs(imbalance), 1e-4).isGreaterThan(1e3 * low.limitError());
        Summary figures = high.figures(high.at(Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY)
                .summary();
        assertThat(figures.error(Quantity.W2_SQUARED))
                .as("that mass lies in the wrong well, 4 away")
                .isGreaterThan(16 * Math.abs(imbalance) / 2);
    }

    @Test
    void aTrappedLawStaysInItsWellWithAStrayMassThatGrowsWithTime() {
        Reduction wells = line("x^4-16*x^2");
        GridChain chain = new GridChain(wells, STEP, 3, 0);
        assertThat(chain.at(1e8).expectation(Math::signum)).isCloseTo(1, within(1e-14));
        assertThat(chain.hasSettledBy(1e8)).isFalse();
        double stray = chain.strayMass(1e8);
        assertThat(stray).isBetween(1e-9, 1e-6);
        assertThat(chain.strayMass(5e7)).isCloseTo(stray / 2, withinPercentage(0.01));
        assertThat(chain.strayMass(5e7))
                .as("none strays before the law is trapped")
                .isLessThan(stray / 2);

        // Moved to the other well, that mass would change W₂² by its share of the squared gap, which is 32.
        Summary figures = chain.figures(chain.at(1e8), 1e8).summary();
        assertThat(figures.error(Quantity.W2_SQUARED)).isGreaterThan(32 * stray);
        assertThat(figures.error(Quantity.SECOND_MOMENT)).isGreaterThan(8 * stray);
        assertThat(figures.error(Quantity.KL)).isGreaterThan(-stray * Math.log(stray));
        assertThatThrownBy(() -> chain.at(Double.POSITIVE_INFINITY)).hasMessageContaining("mixes too slowly");
    }

    @Test
    void aLimitWithNoSixthMomentIsRefusedWithTheFirstInfiniteOrder() {
        assertThatThrownBy(() -> new GridChain(line("3*log(1+x^2)"), STEP, 0, 0).at(Double.POSITIVE_INFINITY))
                .hasMessageContaining("falls like |x|^-6, so its moments are infinite from order 5 on");
    }

    /** The far well holds e⁻¹⁶ of the mass, behind a barrier of 36, so the law moves by less than 1e-12 long before it is there. */
    @Test
    void aLawThatHasStoppedMovingIsNotTheLimitWhileAFarWellIsEmpty() {
        Potential wells =
                new Scalar(x -> Math.min(x * x / 2, 16 + Math.pow(x - 14.84, 2) / 2), x -> x < 8.5 ? x : x - 14.84);
        GridChain chain = new GridChain(Reduction.line(wells, OptionalDouble.of(0)), exact(Scheme.ULA, 0.1), 0, 0);
        chain.at(400);
        assertThat(chain.hasSettledBy(400)).isFalse();
    }

    private static Reduction line(String formula) {
        return Reduction.line(Potentials.separable(1, formula), false, impatient(10_000), OptionalDouble.of(0));
    }
}
