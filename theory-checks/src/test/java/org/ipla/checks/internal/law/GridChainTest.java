package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.impatient;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quadrature on |x|²/2, where IPLA multiplies by g = 1/(1 + τ) and every law is normal. */
class GridChainTest {
    private static final double LIMIT = Double.POSITIVE_INFINITY;
    private final Reduction line = Reduction.isotropic(1, 1, impatient(10_000));

    @Test
    void theFirstStepIsNormalAboutTheProx() {
        GridChain chain = new GridChain(line, Dynamics.exactProx(0.5), 3, 2);
        assertThat(chain.at(0).moment(2)).isCloseTo(9, within(1e-13));
        assertThat(chain.at(0).kl()).isEqualTo(LIMIT);
        assertThat(chain.cumulative(1).applyAsDouble(2.7))
                .isCloseTo(new NormalDistribution(null, 2, 1).cumulativeProbability(2.7), within(1e-10));
    }

    @Test
    void aTinyDivergenceKeepsItsDigits() {
        // From 1e-6, one step of ULA with τ = 1/2 gives N(5e-7, 1), whose KL is half the squared mean.
        Measure law = new GridChain(line, new Dynamics(Scheme.ULA, 0.5, ProxError.NONE, 0), 1e-6, 2).at(1);
        // A rounding of 1e-15 in each mass enters by the root of KL.
        assertThat(law.kl()).isCloseTo(1.25e-13, within(1e-15 * 5e-7 + 1e-19));
    }

    @Test
    void momentsAreAboutTheOriginWhereverTheMinimiserIs() {
        // From 4, one step towards the minimiser 1 gives N(3, 1).
        Summary law = Evolutions.of(Potentials.separable(1, "(x - 1)^2/2"), Dynamics.exactProx(0.5), new double[] {4})
                .at(1);
        assertThat(law.value(Quantity.SECOND_MOMENT)).isCloseTo(10, within(law.error(Quantity.SECOND_MOMENT)));
        assertThat(law.value(Quantity.FOURTH_MOMENT)).isCloseTo(138, within(law.error(Quantity.FOURTH_MOMENT)));
        assertThat(law.value(Quantity.SIXTH_MOMENT)).isCloseTo(2364, within(law.error(Quantity.SIXTH_MOMENT)));
    }

    @Test
    void aLawSettlesOnceItsMeanHasDecayedAndThenCostsNothing() {
        GridChain chain = new GridChain(line, Dynamics.exactProx(0.11), 3, 0);
        assertThat(chain.hasSettledBy(LIMIT)).isFalse();
        chain.at(1000);
        double work = chain.work();
        // The law moves by about 3g^k, which is 1e-12 at k = 275; it is compared every 4 + ⌊1/τ⌋ = 13 steps.
        int settled =
                IntStream.range(0, 1000).filter(chain::hasSettledBy).findFirst().orElseThrow();
        assertThat(settled).isBetween(270, 275 + 2 * 13);
        assertThat(settled % 13).isZero();
        assertThat(chain.at(1e15).moment(2)).isCloseTo(0.22 / (1 - Math.pow(1.11, -2)), within(1e-10));
        assertThat(chain.work()).isPositive().isEqualTo(work);
    }

    /** The mean δ(1 + τ)/τ lies far outside the target's support, so the window has to grow. */
    @ParameterizedTest
    @CsvSource({"0.5, 20", "3, 300"})
    void theStationaryLawFollowsALargeConstantError(double tau, double delta) {
        GridMeasure law =
                new GridChain(line, new Dynamics(Scheme.IPLA, tau, ProxError.CONSTANT, delta), 0, 1).at(LIMIT);
        double mean = delta * (1 + tau) / tau;
        double variance = 2 * tau / (1 - Math.pow(1 + tau, -2));
        assertThat(law.expectation(t -> t)).isCloseTo(mean, withinPercentage(1e-7));
        assertThat(law.expectation(t -> (t - mean) * (t - mean))).isCloseTo(variance, withinPercentage(1e-7));
        assertThat(law.kl()).isCloseTo((mean * mean + variance - 1 - Math.log(variance)) / 2, withinPercentage(1e-7));
    }

    @Test
    void theWindowGrowsBothWaysForALawWiderThanTheTarget() {
        // ULA's stationary variance is 2/(2 − τ).
        GridMeasure law = new GridChain(line, new Dynamics(Scheme.ULA, 1.96, ProxError.NONE, 0), 0, 1).at(LIMIT);
        assertThat(law.moment(2)).isCloseTo(50, withinPercentage(1e-7));
        assertThat(law.moment(6)).isCloseTo(15 * 50 * 50 * 50, withinPercentage(1e-7));
    }

    @Test
    void twoWellsThatNeverMixHaveNoStationaryLawInReach() {
        // The barrier is 28 high, so the spectral gap is far below the shift of the inverse iteration.
        Reduction wells = Reduction.line(Potentials.separable(1, "28*(x^2 - 1)^2 + x/10"), OptionalDouble.of(-1));
        assertThatThrownBy(() -> new GridChain(wells, Dynamics.exactProx(1e-3), 0, 0).at(LIMIT))
                .hasMessageContaining("mixes too slowly");
    }

    @Test
    void ulaHasAMetastableLawWhileEscapeIsRare() {
        // On the quartic ULA escapes from beyond √(2/τ), here 6.3.
        Reduction quartic = Reduction.radial(1, Potentials.quartic(1).profile(), true, impatient(10_000));
        GridChain chain = new GridChain(quartic, new Dynamics(Scheme.ULA, 0.05, ProxError.NONE, 0), 0, 1);
        assertThat(chain.at(LIMIT).moment(4)).isCloseTo(chain.at(1e4).moment(4), within(1e-10));
        assertThatThrownBy(() -> new GridChain(quartic, new Dynamics(Scheme.ULA, 0.05, ProxError.NONE, 0), 7, 0).at(5))
                .hasMessageContaining("from step 1 on");
        // From 6.3 the first step lands at −6.2, half a noise scale from the brink.
        assertThatThrownBy(
                        () -> new GridChain(quartic, new Dynamics(Scheme.ULA, 0.05, ProxError.NONE, 0), 6.3, 0).at(5))
                .hasMessageContaining("from step 2 on");
    }

    @Test
    @Tag("slow")
    void aTinyStepIsExtrapolatedWithItsErrorsDrift() {
        double tau = 1e-6;
        Evolution evolution =
                new GridEvolution(line, new Dynamics(Scheme.IPLA, tau, ProxError.CONSTANT, 2 * tau), GridStart.at(0));
        Summary law = evolution.at(LIMIT);
        assertThat(evolution.at(LIMIT)).isSameAs(law);
        // The mean is 2(1 + τ), and the variance's share of KL is below τ².
        assertThat(law.value(Quantity.KL)).isCloseTo(2 * (1 + tau) * (1 + tau), within(law.error(Quantity.KL)));
        assertThat(law.error(Quantity.KL)).isLessThan(1e-7);
    }

    @Test
    void aSmoothLawStopsRefiningWithAnErrorNearRounding() {
        // ρ_1 = N(2, 1).
        Summary law = new RefinedEvolution(line, Dynamics.exactProx(0.5), GridStart.at(3)).at(1);
        assertThat(law.value(Quantity.SIXTH_MOMENT)).isCloseTo(499, within(law.error(Quantity.SIXTH_MOMENT)));
        assertThat(law.value(Quantity.KL)).isCloseTo(2, within(law.error(Quantity.KL)));
        assertThat(law.value(Quantity.W2_SQUARED)).isCloseTo(4, within(law.error(Quantity.W2_SQUARED)));
        for (Quantity quantity : Quantity.values()) {
            assertThat(law.error(quantity) / law.value(quantity)).isBetween(1e-11, 1.1e-8);
        }
    }

    @Test
    void errorsScaleWithTheUnitOfLength() {
        // A power of two changes no digit of the computation.
        double unit = 1024;
        Summary plain = new RefinedEvolution(line, Dynamics.exactProx(0.5), GridStart.at(3)).at(0);
        Summary scaled = new RefinedEvolution(
                        Reduction.isotropic(1, 1 / (unit * unit)),
                        Dynamics.exactProx(0.5 * unit * unit),
                        GridStart.at(3 * unit))
                .at(0);
        assertThat(scaled.error(Quantity.W2_SQUARED))
                .isCloseTo(unit * unit * plain.error(Quantity.W2_SQUARED), withinPercentage(1));
    }

    @Test
    void aFarStartsRoundingIsForgottenOnceTheLawHasSettled() {
        GridChain chain = new GridChain(line, Dynamics.exactProx(1000), 1e12, 0);
        GridFigures early = chain.figures(chain.at(3), 3);
        GridFigures late = chain.figures(chain.at(50), 50);
        assertThat(early.isLimit()).isFalse();
        assertThat(early.rounding()).isGreaterThan(Math.ulp(1e12));
        assertThat(late.isLimit()).isTrue();
        assertThat(late.rounding()).isLessThan(1e-11);
    }

    @Test
    void aSolvedLimitCarriesTheErrorOfItsSolve() {
        GridChain chain = new GridChain(line, Dynamics.exactProx(0.01), 0, 0);
        GridMeasure law = chain.at(LIMIT);
        // A rounding in each row, over a spectral gap of τ.
        assertThat(chain.limitError()).isBetween(Math.ulp(1.0) / 0.01 / 10, 100 * Math.ulp(1.0) / 0.01);
        assertThat(chain.figures(law, LIMIT).rounding() - chain.figures(law, 1).rounding())
                .isCloseTo(chain.limitError(), withinPercentage(1e-6));
    }

    /** The noise scale is 100, and the level 2 has panels of 178 where there is no cut. */
    @ParameterizedTest
    @CsvSource({"TRAPEZOID, 25", "IPLA, 100"})
    void onlyForADrawIsAPanelBetweenCutsHalvedAtEachLevel(Scheme scheme, double width) {
        Grid grid = new GridChain(new Drift(Reduction.isotropic(1, 1e-4), exact(scheme, 5000)), GridStart.at(0), 2, 100)
                .at(1)
                .base
                .grid;
        assertThat(grid.width(grid.panelOf(10))).isEqualTo(width);
    }

    @Test
    void aStartsPanelsResolveTheTargetUnlessItIsSixteenTimesAsWide() {
        Drift drift = new Drift(line, Dynamics.exactProx(1));
        assertThat(new GridChain(drift, new GridStart(0, 8), 0).at(0).base.grid.width(0))
                .isCloseTo(4, within(1e-9));
        assertThat(new GridChain(drift, new GridStart(0, 1600), 0)
                        .at(0)
                        .base
                        .grid
                        .width(0))
                .isEqualTo(400);
    }

    @Test
    void theTrapezoidsLimitIsTheTargetAndSoHasLightTailsThoughItsStartHasNot() {
        GridChain chain = new GridChain(
                new Drift(Reduction.isotropic(1, 1e-20), exact(Scheme.TRAPEZOID, 1e20)), new GridStart(0, 2e10), 0);
        assertThat(chain.hasLightTails(50, LIMIT)).isTrue();
        assertThat(chain.hasLightTails(1.34, 0)).isFalse();
    }

    /** The steeper side has a = 1.4, so ULA at τ = 1.2 multiplies it by −0.68, which makes av = 6.25. */
    @Test
    void anOvershootsTailsAreThoseOfItsSteeperSide() {
        GridChain chain = new GridChain(convex("x^2/2+0.2*max(0,x)^2", 0), exact(Scheme.ULA, 1.2), 0, 0);
        assertThat(chain.hasLightTails(0.999 * 6.25 / 5.25, LIMIT)).isTrue();
        assertThat(chain.hasLightTails(1.001 * 6.25 / 5.25, LIMIT)).isFalse();
    }
}
