package org.ipla.checks.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.ipla.checks.Verdict;
import org.ipla.checks.internal.chain.Implementation;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Finding;
import org.ipla.checks.internal.engine.Inapplicable;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.paper.PlantedFaults.Planted;
import org.ipla.checks.internal.suite.PaperSuite;
import org.ipla.prox.Constants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Every check that {@code ipla verify} lists can fail, on every kind of potential that it runs on. */
class PaperSuiteFaultsTest {
    private static final List<Check> SUITE = PaperSuite.checks(Implementation.BUILT_IN);
    private static final List<Planted> FAULTS = Stream.concat(
                    PlantedFaults.all().stream(), LibraryFaults.all().stream())
            .toList();

    /** The session is the whole suite's, so that a statistical check has the level that it has in a real run. */
    private static Finding assertViolated(Check check) {
        Finding finding = check.run(new Session(Long.getLong("ipla.seed", 1), 1, SUITE));
        assertThat(finding.verdict())
                .as("%s: %s", check.description().id(), finding)
                .isEqualTo(Verdict.VIOLATED);
        return finding;
    }

    /** Shrinking costs hundreds of laws and cannot change a verdict, so only a fault whose cause is tested needs it. */
    private static Check unshrunk(Check check) {
        AtomicBoolean refuted = new AtomicBoolean();
        if (check instanceof StatisticalCheck sampled) {
            return new StatisticalCheck(sampled.description(), sampled.cases(), (c, level, session) -> {
                Outcome outcome = refuted.get()
                        ? new Outcome.Unmet("")
                        : sampled.experiment().run(c, level, session);
                refuted.compareAndSet(false, outcome.refutes());
                return outcome;
            });
        }
        if (check instanceof SearchCheck search) {
            return new SearchCheck(search.description(), search.cases(), search.leastCases(), c -> {
                Outcome outcome = refuted.get() ? new Outcome.Unmet("") : SearchCheck.evaluate(search.function(), c);
                refuted.compareAndSet(false, outcome.refutes());
                return outcome;
            });
        }
        return check;
    }

    @Test
    void everyCheckHasAPlantedFault() {
        List<String> ids = SUITE.stream()
                .filter(check -> !(check instanceof Inapplicable || check instanceof Erratum))
                .map(check -> check.description().id())
                .toList();
        assertThat(FAULTS).extracting(Planted::id).hasSameElementsAs(ids);
    }

    @ParameterizedTest
    @FieldSource("FAULTS")
    void theFaultIsCaught(Planted planted) {
        // A sweep names its own setting, and shrinking would only run it again.
        boolean isSweep = planted.check() instanceof SearchCheck search && search.cases() == 1;
        Finding finding =
                assertViolated(planted.cause().isEmpty() || isSweep ? unshrunk(planted.check()) : planted.check());
        assertThat(finding.counterexample()).as(planted.id()).isNotEmpty();
        // A crash is a violation too, but would show nothing about the inequality.
        assertThat(finding.message()).as(planted.id()).contains(planted.cause()).doesNotContain("The code threw");
    }

    @Test
    void theSearchAloneRefutesEveryPrintedForm() {
        for (long seed = 1; seed <= 3; seed++) {
            for (Erratum erratum : Paper.errata()) {
                // The search stops at its first refutation, so the larger budget is seldom spent.
                Check printed = new SearchCheck(
                        erratum.description(), 20 * erratum.repaired().cases(), erratum.printed());
                assertThat(unshrunk(printed)
                                .run(new Session(seed, 1, List.of()))
                                .verdict())
                        .as("%s, seed %d", erratum.description().id(), seed)
                        .isEqualTo(Verdict.VIOLATED);
            }
        }
    }

    @Test
    void anErratumIsViolatedIfEitherHalfStopsBeingSo() {
        Erratum real = Paper.errata().get(0);
        SearchCheck refuted = new SearchCheck(real.repaired().description(), 300, real.printed());
        assertViolated(
                new Erratum(real.description(), real.repaired(), real.repaired().function(), real.counterexample()));
        assertViolated(new Erratum(real.description(), refuted, real.printed(), real.counterexample()));
    }

    @Test
    void belowAThresholdInAlphaTheGuaranteedStepsOutgrowThePrintedOrderInDimension() {
        // With q = 1 the printed order is d; C(μ*) grows like √d, so τ ∝ d^(−1/(2α)), and α = 1/4 gives d².
        PaperConstants small = new PaperConstants(1000, 1, 0, new Constants.Growth(1, 0.5, 1), 0, 1, 1e-3, 0.25);
        double[] steps = List.of(small, small.withDimension(10_000)).stream()
                .mapToDouble(c -> Guarantee.forKl(c, m -> Math.pow(c.d(), m / 2), 1, 1e-6)
                        .orElseThrow()
                        .steps())
                .toArray();
        assertThat(Math.log10(steps[1] / steps[0])).isBetween(1.99, 2.01);
    }
}
