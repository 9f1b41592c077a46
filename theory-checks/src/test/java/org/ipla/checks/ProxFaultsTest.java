package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.Findings.assertCaught;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.ipla.prox.Prox;
import org.junit.jupiter.api.Test;

/** Plants faults in the prox of Σ huber(x) + x²/20, and in the built-in solver, through the public interface. */
class ProxFaultsTest {
    private static final double A = 0.1;

    /** Inside the quadratic part when |x| ≤ 1 + τ(1 + a). */
    private static double huberProx(double x, double tau) {
        return Math.abs(x) <= 1 + tau * (1 + A) ? x / (1 + tau * (1 + A)) : (x - Math.copySign(tau, x)) / (1 + tau * A);
    }

    private static Verification with(Prox prox) {
        return Verification.of("huber", () -> TestPotentials.huber(3, A)).prox(potential -> prox);
    }

    private static Verification coordinatewise(DoubleBinaryOperator prox) {
        return with((x, tau, delta, out) -> {
            Arrays.setAll(out, i -> prox.applyAsDouble(x[i], tau));
            return 0;
        });
    }

    @Test
    void theCorrectClosedFormPasses() {
        assertThat(coordinatewise(ProxFaultsTest::huberProx).run().checks())
                .noneMatch(check -> check.verdict().fails());
    }

    @Test
    void aWrongBranch() {
        // Branching on |x| ≤ 1 maps 1.5 to 0.5 at τ = 1, where the answer is 0.75.
        Verification faulty = Verification.of("huber", () -> TestPotentials.huber(1, 0))
                .prox(potential -> (x, tau, delta, out) -> {
                    out[0] = Math.abs(x[0]) <= 1 ? x[0] / (1 + tau) : x[0] - Math.copySign(tau, x[0]);
                    return 0;
                });
        assertThat(assertCaught(faulty, "prox-certificate", "branch").counterexample())
                .containsKeys("x", "prox(x)", "solver's answer");
        assertCaught(faulty, "prox-optimality", "does not minimise");
        assertCaught(faulty, "prox-firmly-non-expansive", "not the prox of any convex function");
        assertCaught(faulty, "prox-descent", "lowers V by less");
    }

    @Test
    void rightOnlyAtUnitStep() {
        Verification faulty = coordinatewise((x, tau) -> huberProx(x, 1));
        assertCaught(faulty, "prox-certificate", "right there at tau = 1");
        assertCaught(faulty, "prox-lipschitz", "contracts less");
        assertCaught(faulty, "lemma-a.1/", "prox is wrong");
        assertCaught(faulty, "lemma-a.1-norm", "pulls toward the minimiser");
    }

    @Test
    void aShiftedFixedPoint() {
        assertCaught(coordinatewise((x, tau) -> huberProx(x, tau) + 1e-6), "prox-fixed-point", "moves the minimiser");
    }

    @Test
    void wrongWhenOutputAndInputAreOneArray() {
        Verification faulty = with((x, tau, delta, out) -> {
            Arrays.fill(out, 0);
            Arrays.setAll(out, i -> huberProx(x[i], tau));
            return 0;
        });
        assertCaught(faulty, "prox-in-place", "one array");
    }

    @Test
    void aToleranceThatNeverReachesTheSolver() {
        Verification faulty = Verification.of("v", () -> TestPotentials.anharmonic(3))
                .prox(potential -> (x, tau, delta, out) -> {
                    Prox.gradientOnly(potential).approximate(x, tau, 1e-6, out);
                    return delta;
                });
        assertCaught(faulty, "prox-certificate", "delta reaches the solver");
    }

    @Test
    void anUnderstatedErrorBound() {
        Verification faulty = Verification.of("v", () -> TestPotentials.anharmonic(3))
                .prox(potential ->
                        (x, tau, delta, out) -> Prox.gradientOnly(potential).approximate(x, tau, delta, out) / 2);
        assertCaught(faulty, "prox-certificate", "understates its error");
    }
}
