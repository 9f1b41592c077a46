package org.ipla.checks.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.ipla.checks.Case;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.family.Headings;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;

class SearchCheckTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Finding run(Function<Case, Outcome> function) {
        return new SearchCheck(new Description(Headings.RATES, "claim", "none", "", ""), 300, function)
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
    void anyJqwikGeneratorIsDrawnAndShrunkByJqwik() {
        Finding finding = run(c -> {
            int most = c.draw("most", Arbitraries.integers().between(1, 1000));
            return atMost(
                    c.draw("list", Arbitraries.integers().between(0, most).list())
                            .size(),
                    2,
                    0);
        });
        assertThat(finding.counterexample()).isEqualTo(Map.of("most", "1", "list", "[0, 0, 0]"));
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
            EarlyOutcome.assume(x <= 1, "x ≤ 1");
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
                c -> atMost(INFINITY, INFINITY, 0),
                c -> atMost(INFINITY, 1, INFINITY),
                c -> atMost(1, INFINITY, 0),
                c -> atMost(2, 1, INFINITY),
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
    void theShareSeesPastWhatIsCarried() {
        Finding finding = run(c -> {
            double carried = c.logUniform("carried", 1, 1e6);
            return atMost(carried + c.uniform("needed", 0, 0.25), carried + 1, 0)
                    .carrying(carried);
        });
        assertThat(finding.tightness().orElseThrow()).isGreaterThan(0.999);
        // The difference is rounded to an ulp of 1e6.
        assertThat(finding.share().orElseThrow()).isCloseTo(0.25, within(Math.ulp(1e6)));
        assertThat(run(c -> atMost(1, 2, 0)).share()).isEmpty();
    }

    @Test
    void twoChecksMayNotShareAnId() {
        Description description = new Description(Headings.RATES, "claim", "none", "", "");
        List<SearchCheck> twins = List.of(
                new SearchCheck(description, 1, c -> atMost(0, 1, 0)),
                new SearchCheck(description, 1, c -> atMost(1, 0, 0)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Session(1, 1, twins))
                .withMessageContaining("claim/none");
    }

    @Test
    void aRecordedCaseIsTakenAsWrittenOrNotAtAll() {
        Function<Case, Outcome> claim = c -> atMost(c.uniform("tau", 0, 1), 2, 0);
        assertThat(RecordedCase.of(Map.of("tau", 0.5)).evaluate(claim).outcome())
                .isEqualTo(atMost(0.5, 2, 0));
        assertThat(RecordedCase.of(Map.of("tua", 0.5)).evaluate(claim).outcome().toString())
                .contains("'tua'", "[tau]");
        assertThat(RecordedCase.of(Map.of("tau", 3)).evaluate(claim).outcome().toString())
                .contains("'tau'", "out of range");
    }

    @Test
    void anExceptionOrAssertionOfTheUsersIsAViolationWithItsLine() {
        List<Function<Case, Outcome>> faulty = List.of(
                c -> atMost(List.of(1).get(c.integer("i", 0, 1)), 1, 0),
                c -> atMost(new Array2DRowRealMatrix(0, 0).getTrace(), 1, 0),
                c -> {
                    throw new AssertionError("never");
                });
        for (Function<Case, Outcome> function : faulty) {
            Finding finding = run(function);
            assertThat(finding.verdict()).isEqualTo(Verdict.VIOLATED);
            assertThat(finding.message()).containsPattern("at SearchCheckTest.java:\\d+");
        }
    }

    @Test
    void aLibraryThatFailsUnderOurCallIsNotTheUsersViolation() {
        RuntimeException thrown = new IllegalStateException("no convergence");
        thrown.setStackTrace(Stream.of("org.hipparchus.linear.Eigen", Vectors.class.getName(), "org.example.MyKernel")
                .map(name -> new StackTraceElement(name, "run", "Source.java", 1))
                .toArray(StackTraceElement[]::new));
        Finding finding = run(c -> {
            throw thrown;
        });
        assertThat(finding.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(finding.message()).contains("ipla itself failed", "no convergence");
    }

    @Test
    void equalityWithinRoundingHolds() {
        assertThat(run(c -> atMost(1 + 1e-15, 1, 1e-14)).verdict()).isEqualTo(Verdict.HOLDS);
    }
}
