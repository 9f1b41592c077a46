package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;

/** One step from a point is a Gaussian. Its Rényi divergences are from mpmath's quadrature, told where the wall is. */
class FirstStepTest {
    @Test
    void aRenyiDivergenceStopsAtAWall() {
        Potential half = Model.parse("parameter x\nV = x^2/2\nsubject to x >= -0.5", Map.of())
                .potential();

        assertClose(ExactLaw.of(Scheme.IPLA, half, 0.3).from(0.3).after(1).renyi(0.5), 0.198725388347543);
    }

    @Test
    void aRenyiDivergenceFollowsAPoleOfVAtAWall() {
        ExactLaw gamma = ExactLaw.of(Scheme.IPLA, Potentials.separable(1, "2*x-2*log(x)"), 0.1);
        ExactLaw ball = ExactLaw.of(Scheme.IPLA, Potentials.radial(3, "-log(4-r^2)"), 0.5);

        assertClose(gamma.from(1).after(1).renyi(0.9), 0.405739433019162);
        assertClose(ball.from(0, 0, 0).after(1).renyi(0.9), 2.77811375367154);
    }

    /** The gradient step takes the radius from 2 to −10/7, whose prox is −1. The noise adds 2τd to the square. */
    @Test
    void aProxAfterAStepThroughTheCentreStaysOnTheFarSide() {
        Scheme scheme = Scheme.parse("semi", "x = prox(x - tau/2*grad(x), tau/2) + sqrt(2*tau)*normal()");
        ExactLaw law = ExactLaw.of(scheme, Potentials.radial(3, "r^4/4"), 6.0 / 7);

        assertClose(law.from(2, 0, 0).after(1).moment(2), 1 + 36.0 / 7);
    }

    private static void assertClose(Value found, double expected) {
        assertThat(found.error()).isLessThan(1e-7);
        assertThat(found.value()).isCloseTo(expected, within(found.error()));
    }
}
