package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;

class SamplersTest {
    private static final List<Sampler> METROPOLIS = List.of(Samplers.mala(0.5), Samplers.randomWalk(0.5));

    @Test
    void theExplicitStepsAreTheirFormulas() {
        // At (3, 4) the quartic's gradient is 25 (3, 4), of length 125.
        assertDrift(Samplers.ula(0.008), 0.008, 3 * 0.8, 4 * 0.8);
        assertDrift(Samplers.tula(0.008), 0.008, 3 * 0.9, 4 * 0.9);
    }

    @Test
    void theProposalsAreTheirFormulas() {
        // On a linear V, MALA's proposal is reversible, and a flat V refuses nothing: both are always accepted.
        double[] expected = {5};
        Noise.of(1, 1).addNormal(expected, Math.sqrt(2 * 0.3));
        double[] walked = {5};
        Samplers.randomWalk(0.3).kernel(new Scalar(x -> 0, x -> Double.NaN)).step(walked, Noise.of(1, 1));
        double[] drifted = {5};
        Samplers.mala(0.3).kernel(new Scalar(x -> 2 * x, x -> 2)).step(drifted, Noise.of(1, 1));
        assertThat(walked).containsExactly(expected);
        assertThat(drifted[0]).isCloseTo(expected[0] - 0.6, within(1e-14));
    }

    @Test
    void ulaDivergesFromTheTailAndSaysSo() {
        assertThatThrownBy(Chains.of(() -> Potentials.quartic(3), Samplers.ula(0.1))
                        .start(7, 7, 7)::run)
                .isInstanceOf(ChainFailure.class)
                .hasMessageContaining("diverged");
    }

    @Test
    void aNanStopsTheChainAndNamesThePoint() {
        Potential badValue = new Scalar(x -> x > 1 ? Double.NaN : x * x / 2, x -> x);
        Potential badSlope = new Scalar(x -> x * x / 2, x -> x > 1 ? Double.NaN : x);
        for (Sampler sampler : METROPOLIS) {
            assertThatThrownBy(Chains.of(() -> badValue, sampler).start(0)::run)
                    .hasMessageMatching(".*V is NaN at the proposal \\([1-9].*");
        }
        for (Sampler sampler : List.of(Samplers.mala(0.5), Samplers.ula(0.5), Samplers.tula(0.5))) {
            assertThatThrownBy(Chains.of(() -> badSlope, sampler).start(0)::run)
                    .hasMessageMatching(".*the gradient is NaN at (the proposal )?\\([1-9].*");
        }
    }

    @Test
    void aValueOfMinusInfinityStopsTheChain() {
        Potential pole = new Scalar(x -> x > 1 ? Double.NEGATIVE_INFINITY : x * x / 2, x -> x);
        for (Sampler sampler : METROPOLIS) {
            assertThatThrownBy(Chains.of(() -> pole, sampler).start(0)::run)
                    .hasMessageContaining("V is -Infinity at the proposal");
        }
    }

    @Test
    void anInfiniteValueIsARejectionButNoStart() {
        Potential halfLine = new Scalar(x -> x < 0 ? Double.POSITIVE_INFINITY : x, x -> x < 0 ? Double.NaN : 1);
        for (Sampler sampler : METROPOLIS) {
            Kernel kernel = sampler.kernel(halfLine);
            assertThat(kernel.acceptanceRate()).isEmpty();
            Noise noise = Noise.of(1, 1);
            double[] x = {1};
            int moves = 0;
            for (int k = 0; k < 1000; k++) {
                double before = x[0];
                kernel.step(x, noise);
                assertThat(x[0]).isNotNegative();
                moves += x[0] == before ? 0 : 1;
            }
            assertThat(moves).isStrictlyBetween(0, 1000);
            assertThat(kernel.acceptanceRate()).hasValue(moves / 1000.0);
            assertThatThrownBy(() -> kernel.step(new double[] {-2}, noise))
                    .isInstanceOf(NumericalException.class)
                    .hasMessageContaining("V is infinite at (-2)");
        }
    }

    @Test
    void aKernelFollowsAPointThatTheCallerMoved() {
        for (Sampler sampler : METROPOLIS) {
            Kernel used = sampler.kernel(Potentials.quartic(2));
            double[] x = new double[2];
            for (int k = 0; k < 100; k++) {
                x[k % 2] = Math.sin(k);
                double[] expected = x.clone();
                sampler.kernel(Potentials.quartic(2)).step(expected, Noise.of(1, k));
                used.step(x, Noise.of(1, k));
                assertThat(x).containsExactly(expected);
            }
        }
    }

    @Test
    void aStepAllocatesNothing() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Sampler sampler : List.of(
                Samplers.ula(0.01),
                Samplers.tula(0.01),
                Samplers.mala(0.01),
                Samplers.randomWalk(0.01),
                Ipla.of(0.01, 1e-4))) {
            Kernel kernel = sampler.kernel(Potentials.ginzburgLandau(2, 2, 0.1, 0.5));
            Noise noise = Noise.of(1, 1);
            double[] x = new double[8];
            kernel.step(x, noise);
            int steps = 20_000;
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int k = 0; k < steps; k++) {
                kernel.step(x, noise);
            }
            // The smallest object takes 16 bytes; what is left is for loading classes.
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8L * steps);
        }
    }

    @Test
    void malaGivesTheMomentsOfGinzburgLandau() {
        Run run = Chains.of(() -> Potentials.ginzburgLandau(5, 2, 0.1, 0.5), Samplers.mala(0.04))
                .burnIn(1000)
                .steps(50_000)
                .count(4)
                .run();
        // From Hamiltonian Monte Carlo in NumPy, 200 chains of 5000 draws: the order, the mean and its standard error.
        for (double[] reference : new double[][] {{2, 83.547, 0.011}, {4, 7052.8, 1.8}, {6, 601_500, 230}}) {
            Run.Average average = run.moment((int) reference[0]);
            double error = Math.hypot(average.mcse().orElseThrow(), reference[2]);
            assertThat(error).isLessThan(0.01 * reference[1]);
            // Five standard errors: a false alarm on one seed in a million.
            assertThat(average.mean()).isCloseTo(reference[1], within(5 * error));
        }
    }

    private static void assertDrift(Sampler sampler, double tau, double... expected) {
        Noise.of(1, 1).addNormal(expected, Math.sqrt(2 * tau));
        double[] x = {3, 4};
        Kernel kernel = sampler.kernel(Potentials.quartic(2));
        kernel.step(x, Noise.of(1, 1));
        assertThat(x).containsExactly(expected, within(1e-14));
        assertThat(kernel.acceptanceRate()).isEmpty();
    }
}
