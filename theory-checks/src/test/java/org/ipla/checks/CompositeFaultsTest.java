package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.Findings.assertCaught;

import java.util.function.UnaryOperator;
import org.ipla.prox.Prox;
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
    void theTheoremsAreNotApplicable(String kind) {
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
