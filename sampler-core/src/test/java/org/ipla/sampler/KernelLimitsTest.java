package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potentials;
import org.ipla.prox.UncertifiableDeltaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels' decisions at their limits, and the Metropolis test against its formula. */
class KernelLimitsTest {
    /** With τ = 2 the noise scale is 2, and an exact prox may be off by a millionth of that or of the state. */
    @ParameterizedTest
    @CsvSource({"0, 2e-6", "8, 8e-6"})
    void anExactProxMayBeOffByRoundingOnly(double x, double limit) {
        assertThat(errorAfterStep(0, x, limit)).isEqualTo(limit);
        assertThatThrownBy(() -> errorAfterStep(0, x, Math.nextUp(limit)))
                .isInstanceOf(UncertifiableDeltaException.class);
    }

    @Test
    void aSolversBoundMustLieBetweenZeroAndDelta() {
        assertThat(errorAfterStep(0.5, 1, 0)).isZero();
        assertThat(errorAfterStep(0.5, 1, 0.5)).isEqualTo(0.5);
        assertThatThrownBy(() -> errorAfterStep(0.5, 1, -1e-300)).hasMessageContaining("negative error bound");
        assertThatThrownBy(() -> errorAfterStep(0.5, 1, Double.NaN)).isInstanceOf(UncertifiableDeltaException.class);
    }

    @Test
    void aPushLeavesRoomForTheSolversOwnError() {
        double[] expected = {1 + 0.5 - 0.125};
        Noise.of(1, 1).addNormal(expected, 2);
        double[] x = {1};
        Ipla.of(2, 0.5)
                .withError(ProxError.CONSTANT)
                .withProx(potential -> (point, tau, delta, out) -> 0.125)
                .kernel(Gaussian.standard(1))
                .step(x, Noise.of(1, 1));
        assertThat(x).containsExactly(expected);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProposalIsAcceptedByTheHastingsRatio(boolean drifts) {
        double tau = 0.3;
        DoubleUnaryOperator centre = t -> drifts ? t - tau * t * t * t : t;
        Kernel kernel = (drifts ? Samplers.mala(tau) : Samplers.randomWalk(tau)).kernel(Potentials.quartic(1));
        Noise noise = Noise.of(1, 1);
        Noise twin = Noise.of(1, 1);
        double[] x = {0};
        for (int k = 0; k < 300; k++) {
            double from = x[0];
            double[] proposal = {centre.applyAsDouble(from)};
            twin.addNormal(proposal, Math.sqrt(2 * tau));
            double to = proposal[0];
            NormalDistribution move = new NormalDistribution(null, 0, Math.sqrt(2 * tau));
            double ratio = Math.exp((Math.pow(from, 4) - Math.pow(to, 4)) / 4)
                    * move.density(from - centre.applyAsDouble(to))
                    / move.density(to - centre.applyAsDouble(from));
            kernel.step(x, noise);
            assertThat(x[0]).isCloseTo(twin.uniform() < ratio ? to : from, within(1e-14));
        }
    }

    /** On a flat V a trajectory is straight, and lasts 5 to 15 leapfrog steps of √(2τ), give or take a fifth. */
    @Test
    void aGivenHamiltonianStepMakesAboutTenLeapfrogs() {
        Kernel kernel = Scheme.HMC.sampler(0.02).kernel(new Scalar(x -> 0, x -> 0));
        for (int chain = 0; chain < 20; chain++) {
            double[] momentum = new double[1];
            Noise.of(1, chain).fillNormal(momentum);
            double[] x = {0};
            kernel.step(x, Noise.of(1, chain));
            assertThat(x[0] / momentum[0]).isBetween(5 * 0.2 * 0.8, 15 * 0.2 * 1.2);
        }
    }

    /** A new kernel's arrays hold the origin too, where it has not yet evaluated V. */
    @ParameterizedTest
    @ValueSource(strings = {"rwm", "mala", "hmc"})
    void aMetropolisChainLooksAtAStartAtTheOrigin(String name) {
        Kernel kernel =
                Scheme.named(name).sampler(0.1).kernel(new Scalar(x -> x == 0 ? Double.POSITIVE_INFINITY : 0, x -> 0));
        assertThatThrownBy(() -> kernel.step(new double[1], Noise.of(1, 1))).hasMessageContainingAll("V is", "start");
    }

    @Test
    void aMetropolisChainCannotStartWhereTheDriftOverflows() {
        assertThatThrownBy(() ->
                        Samplers.mala(1e300).kernel(Potentials.quartic(1)).step(new double[] {1e10}, Noise.of(1, 1)))
                .hasMessageContaining("the drift overflows");
    }

    private static double errorAfterStep(double delta, double x, double bound) {
        Kernel kernel = Ipla.of(2, delta)
                .withProx(potential -> (point, tau, unused, out) -> bound)
                .kernel(Gaussian.standard(1));
        kernel.step(new double[] {x}, Noise.of(1, 1));
        return kernel.maxProxError();
    }
}
