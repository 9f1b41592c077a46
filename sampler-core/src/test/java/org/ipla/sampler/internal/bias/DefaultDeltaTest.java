package org.ipla.sampler.internal.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.probe.Location;
import org.ipla.sampler.ChainFailure;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefaultDeltaTest {
    @ParameterizedTest
    @CsvSource({"1e-6, 0", "1e-3, 1", "1, 1e8", "100, 0", "1e6, 1e9"})
    void theDefaultDeltaIsReachedAndHarmlessInAnyUnit(double sd, double mean) {
        Potential target = Potentials.separable(2, "((x-" + mean + ")/" + sd + ")^2/2");
        double tau = 1e-4 * sd * sd;
        double[] start = {mean, mean + sd};
        double delta = DefaultDelta.of(Location.search(target, start), tau, start);
        assertThat(delta * sd / tau).isLessThanOrEqualTo(0.25);
        assertThat(Chains.of(() -> target, Ipla.of(tau, delta))
                        .start(start)
                        .steps(5000)
                        .run()
                        .maxProxError())
                .isBetween(Double.MIN_VALUE, delta);
    }

    @Test
    void roundingIsAllowedAndRecordedButAFailedSolveIsNot() {
        Ipla tooFine = Ipla.of(0.01, 1e-20).allowingRounding(DefaultDelta.ALLOWANCE);
        assertThat(Chains.of(() -> Potentials.quartic(2), tooFine)
                        .start(1, 1)
                        .run()
                        .maxProxError())
                .isBetween(1e-17, 1e-13);
        Potential cancelling = Potentials.separable(1, "(x+1e14-1e14)^2/2");
        assertThatThrownBy(Chains.of(() -> cancelling, tooFine).start(1)::run).isInstanceOf(ChainFailure.class);
    }
}
