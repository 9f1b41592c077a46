package org.ipla.checks.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.prox.Constants;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.proof.Decision;
import org.ipla.prox.internal.proof.Proof;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Planted proofs about |x|²/2, whose sharp constants are λ = 1, C_V = 1/6 and L = 1/3. */
class ProofsTest {
    private static Finding judge(String id, Decision<Tails> tails, Growth growth) {
        Decision<Double> convexity = new Decision.Proved<>(0.0, List.of());
        Potential potential = Potentials.radial(2, "r^2/2");
        Proof proof = new Proof(convexity, tails, new Decision.Proved<>(growth, List.of()));
        Proofs proofs = new Proofs(Optional.of(proof), () -> potential);
        Constants constants = proofs.addedTo(potential.constants().withTails(1, 0));
        Exploration exploration = Exploration.of(potential, constants);
        Subject subject = new Subject("planted", 10, c -> exploration.tested(potential, constants, false));
        AssumptionClaims claims = new AssumptionClaims(subject);
        Check check = id.equals("tails")
                ? proofs.judged(Proof::tails, claims.tails(List::of))
                : proofs.judged(Proof::growth, id.equals("growth") ? claims.growth() : claims.lipschitz());
        return new Session(1, 1, List.of(check)).finding(check);
    }

    @ParameterizedTest
    @CsvSource({"tails, 1.01, 0.167, 0.334", "growth, 1, 0.165, 0.334", "gradient-growth, 1, 0.167, 0.33"})
    void aConstantThatIsOnePercentOffIsAnInternalError(String id, double lambda, double cV, double lipschitz) {
        assertThat(judge(id, new Decision.Proved<>(new Tails(1, 0), List.of()), new Growth(1, 0.167, 0.334))
                        .proved())
                .isTrue();
        assertThatThrownBy(() ->
                        judge(id, new Decision.Proved<>(new Tails(lambda, 0), List.of()), new Growth(1, cV, lipschitz)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("the search contradicts the proof of " + id);
    }

    @Test
    void aRefutationThatTheCodeDoesNotShowIsNeitherAPassNorAViolation() {
        Decision<Tails> planted = new Decision.Refuted<>(new double[] {5, 0}, new double[] {1, 0}, 0, List.of());
        assertThat(judge("tails", planted, new Growth(1, 1, 1)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }
}
