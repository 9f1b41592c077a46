package org.ipla.checks.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.List;
import java.util.function.Function;
import org.ipla.checks.Verdict;
import org.ipla.prox.NumericalException;
import org.junit.jupiter.api.Test;

class ClaimTest {
    private static Finding run(Function<Case, Outcome> function) {
        return new Claim(new Heading(Family.RATES, "claim", "none", "", ""), 300, function)
                .run(new Session(1, 1, List.of()));
    }

    @Test
    void aCounterexampleIsShrunk() {
        Finding finding = run(
                c -> atMost(c.count("n", 1000) + 0 * c.logUniform("idle", 1e-9, 1e9) * c.direction("u", 5)[0], 25, 0));
        assertThat(finding.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(Integer.parseInt(finding.counterexample().get("n"))).isBetween(26, 700);
        assertThat(finding.counterexample()).containsEntry("idle", "1");
        assertThat(finding.counterexample().get("u").replaceAll("[^1-9]", "")).isEqualTo("1");
    }

    @Test
    void theSearchFindsWhatSamplingWouldMiss() {
        // The disc covers 3e-4 of the square, so 300 samples would hit it one time in eleven.
        Finding finding =
                run(c -> atMost(0.01, Math.hypot(c.uniform("x", 0, 1) - 0.31, c.uniform("y", 0, 1) - 0.72), 0));
        assertThat(finding.verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void hypothesesAreEnforcedAndCounted() {
        Finding finding = run(c -> {
            double x = c.uniform("x", 0, 2);
            Shortcut.assume(x <= 1, "x ≤ 1");
            return atMost(x, 1, 0);
        });
        assertThat(finding.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(finding.counts().met()).isBetween(100, 299);
        assertThat(finding.tightness().orElseThrow()).isBetween(0.99, 1.0);
    }

    @Test
    void whatCannotBeDecidedIsNeverAPass() {
        List<Function<Case, Outcome>> undecidable = List.of(
                c -> new Outcome.Sides(1, 1.01, 0, 0.1, ""),
                c -> atMost(Double.NaN, 1, 0),
                c -> new Outcome.Unmet("never"),
                c -> {
                    throw new NumericalException("no luck");
                });
        undecidable.forEach(function -> assertThat(run(function).verdict()).isEqualTo(Verdict.INCONCLUSIVE));
    }

    @Test
    void oneNanAmongManyCasesIsNotAPass() {
        assertThat(run(c -> atMost(c.uniform("x", 0, 1) < 0.02 ? Double.NaN : 0.5, 1, 0))
                        .verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void equalityWithinRoundingHolds() {
        assertThat(run(c -> atMost(1 + 1e-15, 1, 1e-14)).verdict()).isEqualTo(Verdict.HOLDS);
    }
}
