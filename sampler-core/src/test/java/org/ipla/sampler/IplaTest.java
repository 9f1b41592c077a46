package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.ipla.prox.Gaussian;
import org.ipla.prox.UncertifiableDeltaException;
import org.junit.jupiter.api.Test;

/** On V = |x − m|²/2 with τ = 1, prox(x) is the midpoint of x and m. */
class IplaTest {
    private static final Gaussian TARGET = Gaussian.diagonal(new double[] {1, 1}, new double[] {1, 1});
    private static final double DELTA = 0.5;

    @Test
    void eachModelAddsItsOwnError() {
        double diagonal = DELTA / Math.sqrt(2);
        assertError(ProxError.SOLVER, 7, 9, 0, 0);
        assertError(ProxError.NONE, 7, 9, 0, 0);
        assertError(ProxError.CONSTANT, 7, 9, diagonal, diagonal);
        assertError(ProxError.OUTWARD, 7, 9, 0.3, 0.4);
    }

    @Test
    void fromTheMinimiserAnOutwardErrorHasARandomDirection() {
        double[] outward = {1, 1};
        double[] random = {1, 1};
        Ipla.of(1, DELTA).withError(ProxError.OUTWARD).kernel(TARGET).step(outward, Noise.of(1, 1));
        Ipla.of(1, DELTA).withError(ProxError.RANDOM).kernel(TARGET).step(random, Noise.of(1, 1));
        assertThat(outward).containsExactly(random);
    }

    @Test
    void aRandomErrorIsDeltaTimesTheDirectionOfANormalVector() {
        Noise twin = Noise.of(1, 1);
        double[] z = new double[2];
        twin.fillNormal(z);
        double[] expected = {4 + DELTA * z[0] / Math.hypot(z[0], z[1]), 5 + DELTA * z[1] / Math.hypot(z[0], z[1])};
        twin.addNormal(expected, Math.sqrt(2));
        double[] x = {7, 9};
        Ipla.of(1, DELTA).withError(ProxError.RANDOM).kernel(TARGET).step(x, Noise.of(1, 1));
        assertThat(x).containsExactly(expected, within(1e-13));
    }

    @Test
    void deltaFollowsThePapersScaling() {
        assertThat(Ipla.scaled(0.01, 3, 0.5).delta()).isCloseTo(3e-3, within(1e-18));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Ipla.scaled(0.1, 1, -1))
                .withMessageContaining("alpha");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Ipla.scaled(-1, 1, 1))
                .withMessageContaining("tau");
    }

    @Test
    void aSolveThatFallsShortIsNeverUsed() {
        for (ProxError source : ProxError.values()) {
            Kernel kernel = Ipla.of(1, DELTA)
                    .withError(source)
                    .withProx(potential -> (x, tau, delta, out) -> 0.6)
                    .kernel(TARGET);
            assertThatThrownBy(() -> kernel.step(new double[2], Noise.of(1, 1)))
                    .isInstanceOf(UncertifiableDeltaException.class);
        }
    }

    private static void assertError(ProxError source, double x0, double x1, double error0, double error1) {
        double[] expected = {(x0 + 1) / 2 + error0, (x1 + 1) / 2 + error1};
        Noise.of(1, 1).addNormal(expected, Math.sqrt(2));
        double[] x = {x0, x1};
        Kernel kernel = Ipla.of(1, DELTA).withError(source).kernel(TARGET);
        kernel.step(x, Noise.of(1, 1));
        assertThat(x).as("%s", source).containsExactly(expected, within(1e-13));
        assertThat(kernel.maxProxError()).isPositive().isCloseTo(Math.hypot(error0, error1), within(1e-13));
    }
}
