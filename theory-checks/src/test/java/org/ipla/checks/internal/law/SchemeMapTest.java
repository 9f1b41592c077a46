package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ipla.checks.internal.law.Fixtures.exact;

import org.ipla.prox.Potentials;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read off a scheme's text. */
class SchemeMapTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prox(x, tau) + sqrt(2*tau)*normal()                   | true  | true  | false | true
            sqrt(2*tau)*normal() + prox(x, tau)                   | true  | true  | false | true
            x - tau*grad(x) + sqrt(2*tau)*normal()                | true  | false | true  | true
            2*prox(x, tau) + sqrt(2*tau)*normal()                 | true  | false | false | false
            prox(x - tau*grad(x), tau) + sqrt(2*tau)*normal()     | true  | false | true  | false
            prox(x + sqrt(2*tau)*normal(), tau)                   | false | false | false | false
            x - tau*grad(x + normal())                            | false | false | true  | false
            x - tau*grad(x) + norm2(x)*normal()                   | false | false | true  | false
            norm2(x)*normal() + (x - tau*grad(x))                 | false | false | true  | false
            """)
    void aStepIsKnownByWhereItsNoiseAndItsCallsStand(
            String step, boolean addsNoise, boolean isImplicit, boolean needsGradient, boolean takesRandomError) {
        Dynamics dynamics = exact(Scheme.parse("mine", "x = " + step), 0.1);
        assertThat(dynamics.map().addsNoise()).isEqualTo(addsNoise);
        assertThat(dynamics.bendsNoise()).isNotEqualTo(addsNoise);
        assertThat(dynamics.map().isImplicit()).isEqualTo(isImplicit);
        assertThat(dynamics.map().needsGradient()).isEqualTo(needsGradient);
        assertThat(dynamics.takesRandomError()).isEqualTo(takesRandomError);
        assertThat(dynamics.map().whyNoGrid()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            state v = normal(); x = x + tau*v; v = normal() - grad(x) | has one only on a Gaussian, with no outward error, as it keeps a state besides x
            x = x - tau/(1 + k)*grad(x) + normal()                    | it changes with k
            x = x - tau*uniform()*grad(x) + normal()                  | it uses uniform()
            x = x - tau*grad(x)                                       | a step draws 0 normals
            x = x - tau*grad(x + normal()) + normal()                 | a step draws 2 normals
            x = prox(x, tau*norm2(x)) + normal()                      | ; nor on another target, as a prox's step depends on x
            """)
    void aChainThatNoGridCanFollowIsRefusedWithTheReason(String text, String why) {
        Dynamics dynamics = exact(Scheme.parse("mine", text.replace("; ", "\n")), 0.1);
        assertThatThrownBy(() -> Evolutions.of(Potentials.quartic(1), dynamics, new double[1]))
                .hasMessageContaining(why);
        assertThat(dynamics.takesRandomError()).isFalse();
    }

    @Test
    void addedNormalsMakeOneAndTheLongestProxIsTheOneThatCanFold() {
        Dynamics dynamics =
                exact(Scheme.parse("mine", "x = prox(prox(x, 3*tau), tau) + 3*tau*normal() + 4*tau*normal()"), 2);
        assertThat(dynamics.map().whyNoGrid()).isEmpty();
        assertThat(dynamics.noiseScale()).isEqualTo(10);
        assertThat(dynamics.proxStep()).isEqualTo(6);
        assertThat(exact(Scheme.ULA, 2).proxStep()).isEqualTo(2);
    }

    @Test
    void noiseThatOnlyAGradientSeesIsRefused() {
        assertThatThrownBy(() -> exact(Scheme.parse("mine", "x = x - tau*grad(x + normal())"), 2)
                        .noiseScale())
                .hasMessageContaining("must move x where V is flat");
    }

    @Test
    void aSplitSchemeIsUlaWhereVHasNoSplit() {
        assertThat(exact(Scheme.PGLA, 2).on(new Scalar(x -> x * x, x -> 2 * x)).scheme())
                .isEqualTo(Scheme.ULA);
    }

    @Test
    void aShortSmoothingFollowsTheStepAndALongOneGrowsAsTheDefaultDoes() {
        assertThat(exact(Scheme.MYULA, 4).withSmoothing(2).withStep(12).smoothing())
                .isEqualTo(6);
        assertThat(exact(Scheme.MYULA, 4).withSmoothing(100).withStep(12).smoothing())
                .isEqualTo(100 + 2 * 8);
    }
}
