package org.ipla.checks.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Session;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;

/** Plants faults in ULA and TULA, which a {@code Verification} cannot replace. */
class ComparisonFaultsTest {
    @Test
    void tulaWithoutTauInItsDenominator() {
        Check check = ComparisonClaims.tula(tau -> potential -> (x, noise) -> {
            double[] gradient = new double[x.length];
            potential.gradient(x, gradient);
            Vectors.addScaled(x, -tau / (1 + Vectors.norm(gradient)), gradient, x);
            noise.addNormal(x, Math.sqrt(2 * tau));
        });
        assertCaught(check, "tau in the denominator");
    }

    @Test
    void ulaWithHalfItsDrift() {
        for (Check check : ComparisonClaims.ula(tau -> potential -> (x, noise) -> {
            double[] gradient = new double[x.length];
            potential.gradient(x, gradient);
            Vectors.addScaled(x, -tau / 2, gradient, x);
            noise.addNormal(x, Math.sqrt(2 * tau));
        })) {
            assertCaught(check, "x - tau grad V(x)");
        }
    }

    private static void assertCaught(Check check, String cause) {
        Finding finding = new Session(1, 1, List.of(check)).finding(check);
        assertThat(finding.verdict()).as("%s", finding).isEqualTo(Verdict.VIOLATED);
        assertThat(finding.message()).contains(cause);
        assertThat(finding.counterexample()).isNotEmpty();
    }
}
