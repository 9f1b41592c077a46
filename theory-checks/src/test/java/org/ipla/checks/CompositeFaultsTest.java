package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.Findings.assertCaught;

import java.util.function.UnaryOperator;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants faults around the composite solver. */
class CompositeFaultsTest {
    private static Verification with(UnaryOperator<Prox> fault) {
        return Verification.ofPaper().prox(potential -> fault.apply(Prox.of(potential)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"l1", "huber", "box", "total-variation", "deblurring"})
    void eachProxClaimCatchesAFault(String kind) {
        Verification boastful = with(prox -> (x, tau, delta, out) -> prox.approximate(x, tau, delta, out) / 100);
        assertCaught(boastful, "prox-planted/" + kind, "farther from the true prox");
        assertCaught(boastful, "prox-certificate/" + kind, "bound");

        Verification lazy = with(prox -> (x, tau, delta, out) -> prox.approximate(x, tau, delta, out) + 2 * delta);
        assertCaught(lazy, "prox-tolerance/" + kind, "stops short");

        Verification clobbering = with(prox -> (x, tau, delta, out) -> {
            double bound = prox.approximate(x, tau, delta, out);
            x[0] += 1;
            return bound;
        });
        assertCaught(clobbering, "prox-in-place/" + kind, "changed its input");

        Verification stretched = with(prox -> (x, tau, delta, out) -> {
            double[] reversed = Vectors.times(-2, x);
            return prox.approximate(reversed, tau, Math.max(delta, 1e-6), out);
        });
        for (String claim : new String[] {
            "prox-optimality",
            "prox-descent",
            "prox-fixed-point",
            "prox-lipschitz",
            "prox-firmly-non-expansive",
            "lemma-a.1",
            "lemma-a.1-norm"
        }) {
            assertCaught(stretched, claim + "/" + kind, "");
        }
        assertThat(Findings.only(Verification.ofPaper(), "theorem-5.1/" + kind).verdict())
                .isEqualTo(Verdict.NOT_APPLICABLE);
    }

    @Test
    void theFourierLawCatchesAWrongStepAndAShiftedPicture() {
        String id = "chain-follows-law/deblurring";
        assertCaught(
                with(prox -> (x, tau, delta, out) -> prox.approximate(x, 1.05 * tau, delta, out)), id, "Fourier mode");
        KernelFactory shifted = (potential, tau, delta) -> {
            var kernel = Ipla.of(tau, delta).kernel(potential);
            return (x, noise) -> {
                kernel.step(x, noise);
                System.arraycopy(x, 1, x, 0, x.length - 1);
            };
        };
        assertCaught(Verification.ofPaper().kernel(shifted), id, "Fourier mode");
    }
}
