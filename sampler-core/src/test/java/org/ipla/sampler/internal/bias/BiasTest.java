package org.ipla.sampler.internal.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With z = τ over a Gaussian's variance, the recursion v ← g²v + 2τ gives variance ratios of (1 + z)²/(1 + z/2) for IPLA
 * and 1/(1 − z/2) for ULA.
 */
class BiasTest {
    // The excess is a mean of 768 squares, with a relative standard error of 0.05. This is five of them.
    private static final double NOISE = 0.25;
    private static final int STEPS = 4000;

    private static Bias run(
            Supplier<Potential> target, Sampler sampler, double tau, int steps, long seed, double... x) {
        BiasMonitor monitor = new BiasMonitor(target, sampler, tau, 0, steps);
        Chains chains =
                Chains.of(target, sampler).count(4).threads(1).steps(steps).seed(seed);
        return monitor.bias((x.length == 0 ? chains : chains.start(x)).run(i -> monitor.watch(i, (k, state) -> {})));
    }

    private static void assertVarianceRatio(Bias bias, double exact) {
        assertThat(Math.pow(bias.sdRatio().orElseThrow(), 2)).isCloseTo(exact, within(NOISE * (exact - 1)));
    }

    private static void assertSilent(Bias bias) {
        assertThat(bias.sdRatio()).isEmpty();
        assertThat(bias.meanShift()).isEmpty();
        assertThat(bias.shareOutside()).isEmpty();
        assertThat(bias.isUnknown()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0.2", "1e-6, 0, 1", "1e6, 0, 30", "1, 1e8, 0.5", "1e-3, -1e5, 1000"})
    void iplaHasItsExactSizeInAnyUnitAndPlace(double sd, double mean, double z) {
        Gaussian target = Gaussian.diagonal(new double[] {1 / (sd * sd)}, new double[] {mean});
        double tau = z * sd * sd;
        Bias bias = run(() -> target, Ipla.of(tau, 0), tau, STEPS, 1);
        assertVarianceRatio(bias, (1 + z) * (1 + z) / (1 + z / 2));
        assertThat(bias.meanShift()).isEmpty();
        double shorter = bias.suggestedTau() / (sd * sd);
        assertThat((1 + shorter) / Math.sqrt(1 + shorter / 2)).isBetween(1.005, 1.03);
    }

    @Test
    void oneObliqueStiffDirectionAmongAThousandIsFound() {
        int d = 1000;
        Potential spike = new Potential() {
            @Override
            public int dimension() {
                return d;
            }

            @Override
            public double value(double[] x) {
                return (Arrays.stream(x).map(v -> v * v).sum()
                                + 99 * Math.pow(Arrays.stream(x).sum(), 2) / d)
                        / 2;
            }

            @Override
            public void gradient(double[] x, double[] out) {
                double sum = 0;
                for (double v : x) {
                    sum += v;
                }
                for (int i = 0; i < d; i++) {
                    out[i] = x[i] + 99 * sum / d;
                }
            }
        };
        assertVarianceRatio(run(() -> spike, Samplers.ula(0.01), 0.01, 1000, 1, new double[d]), 2);
        assertSilent(run(() -> spike, Samplers.ula(5e-4), 5e-4, 1000, 1, new double[d]));
    }

    @Test
    void tamingWidensEveryCoordinateInHighDimension() {
        // |X| is nearly constant, so TULA is ULA with step h = τ/(1 + τs√d): s²(2h − h²) = 2τ has the root s = 1.1735.
        Bias bias = run(() -> Gaussian.standard(1000), Samplers.tula(0.01), 0.01, 2000, 1);
        assertVarianceRatio(bias, 1.1735 * 1.1735);
    }

    @Test
    void aSteadyProxErrorShiftsTheMean() {
        // The fixed point of m ← m/(1 + τ) + δ. The sd in the estimate comes from 400 effective draws.
        Sampler pushed = Ipla.of(0.02, 0.01).withError(ProxError.CONSTANT);
        Bias bias = run(() -> Gaussian.standard(3), pushed, 0.02, 10_000, 1);
        assertThat(bias.meanShift().orElseThrow()).isCloseTo(0.51, within(NOISE * 0.51));
        assertThat(bias.isFromProxAlone()).isTrue();
        assertThat(bias.suggestedDelta(0.02).orElseThrow() * 1.02 / 0.02).isBetween(0.01, 0.1);
    }

    @Test
    void aRandomProxErrorAddsItsVariance() {
        Sampler pushed = Ipla.of(0.04, 0.2).withError(ProxError.RANDOM);
        assertVarianceRatio(run(() -> Gaussian.standard(1), pushed, 0.04, 10_000, 1), 1.5 * 1.04 * 1.04 / 1.02);
    }

    @ParameterizedTest
    @CsvSource({"x^4/4, 0.1, 1.1327", "abs(x), 1e4, 100", "x^4/4, 1e4, 172"})
    void theSizeIsWithinAFactorOfTwoOffGaussians(String formula, double tau, double exact) {
        // The first is the exact law's, from ipla law. In the others a draw is the noise alone, whose sd is √(2τ).
        Bias bias = run(() -> Potentials.separable(1, formula), Ipla.of(tau, 0), tau, STEPS, 1);
        assertThat(bias.sdRatio().orElseThrow() - 1).isBetween((exact - 1) / 2, (exact - 1) * 2);
        double tauAdvised = bias.suggestedTau();
        assertSilent(run(() -> Potentials.separable(1, formula), Ipla.of(tauAdvised, 0), tauAdvised, STEPS, 1));
    }

    @Test
    void atAWallTheShareOutsideIsReported() {
        // The prox of a narrow box is nearly 0, so the share is P(|Z| > 0.01) = 0.9203 for an sd of 0.1.
        Supplier<Potential> narrow = () -> Composite.of(Gaussian.standard(1), Penalty.box(-0.01, 0.01));
        Bias bias = run(narrow, Ipla.of(0.005, 1e-4), 0.005, 1000, 1, 0);
        assertThat(bias.shareOutside().orElseThrow()).isCloseTo(0.9203, within(5 * Math.sqrt(0.92 * 0.08 / 768)));
        assertSilent(run(narrow, Samplers.mala(0.005), 0.005, 1000, 1, 0));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 40", "1, 0, 2000", "300, 0, 100", "300, 0, 600", "1, 1e4, 500", "20, 1e3, 2000"})
    void aShortStepIsSilentInShortUnmixedAndLargeRuns(int d, double from, int steps) {
        double[] start = new double[d];
        Arrays.fill(start, from);
        for (int seed = 1; seed <= 5; seed++) {
            // A δ that the exact solver does not use, and a step that widens the sd by 0.75%.
            assertSilent(run(() -> Gaussian.standard(d), Ipla.of(0.01, 1), 0.01, steps, seed, start));
            assertSilent(run(() -> Gaussian.standard(d), Samplers.tula(1e-4), 1e-4, steps, seed, new double[d]));
        }
    }

    @Test
    void watchingLeavesTheDrawsAsTheyAre() {
        Supplier<Potential> target = () -> Composite.of(Potentials.quartic(3), Penalty.l1(1));
        Sampler sampler = Ipla.of(0.1, 0.01);
        Chains chains = Chains.of(target, sampler).start(1, 2, 3).steps(200);
        BiasMonitor monitor = new BiasMonitor(target, sampler, 0.1, 0, 200);
        assertThat(chains.run(i -> monitor.watch(i, (k, x) -> {})).moment(2))
                .isEqualTo(chains.run().moment(2));
    }
}
