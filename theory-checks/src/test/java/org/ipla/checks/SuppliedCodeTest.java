package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.ipla.prox.Gaussian;
import org.ipla.prox.Prox;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Samplers;
import org.junit.jupiter.api.Test;

/** A report speaks only for the code that its checks ran. */
class SuppliedCodeTest {
    private static final KernelFactory IPLA =
            (potential, tau, delta) -> Ipla.of(tau, delta).kernel(potential);
    private static final KernelFactory MALA =
            (potential, tau, delta) -> Samplers.mala(tau).kernel(potential);

    private static void assertRefused(Verification verification, String method) {
        assertThatIllegalArgumentException()
                .isThrownBy(verification::run)
                .withMessageContaining("ran the code given to " + method + "(");
    }

    @Test
    void checksThatNeverCallAGivenPieceCannotPass() {
        assertRefused(Verification.ofPaper().kernel(IPLA).only("ula-follows-law/gaussian"), "kernel");
        assertRefused(Verification.ofPaper().kernel(MALA).only("metropolis-mala-moves"), "kernel");
        assertRefused(Verification.ofPaper().prox(Prox::of).only("lemma-a.3"), "prox");
        assertRefused(Verification.ofPaper().prox(Prox::of).kernel(IPLA).only("coupling"), "prox");
        assertRefused(
                Verification.of("v", () -> Gaussian.standard(1))
                        .metropolis(MALA)
                        .only("gradient"),
                "metropolis");
    }

    @Test
    void aSensitivityNeedsItsChecksToHoldOnTheUsersCodeAndPotential() {
        Verification mine = Verification.of("v", () -> Gaussian.standard(1));
        assertThat(mine.only("calibration").run().sensitivity()).isEmpty();
        assertThat(mine.only("calibration", "innovations").run().sensitivity()).isPresent();
        assertThat(mine.metropolis(MALA)
                        .only("calibration", "innovations", "metropolis-moves")
                        .run()
                        .sensitivity())
                .isEmpty();
        assertThat(Verification.ofPaper().kernel(MALA).only("calibration").run().sensitivity())
                .isEmpty();
    }
}
