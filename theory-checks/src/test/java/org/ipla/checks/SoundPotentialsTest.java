package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.TestPotentials.rotated;

import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;

/** Awkward but correct potentials raise no alarm, and their constants are found. The expected values are worked by hand. */
class SoundPotentialsTest {
    private static Report passing(Supplier<? extends Potential> potentials) {
        Report report = Verification.of("v", potentials).run();
        assertThat(report.checks()).filteredOn(check -> check.verdict().fails()).isEmpty();
        return report;
    }

    private static Map<String, Double> estimates(Supplier<? extends Potential> potentials) {
        Report report = passing(potentials);
        assertThat(report.constants()).allMatch(Report.Constant::estimated);
        assertThat(report.checks())
                .filteredOn(check -> check.verdict() != Verdict.HOLDS)
                .extracting(CheckResult::id)
                .isSubsetOf("hessian/v", "gradient-growth/v");
        return report.constants().stream()
                .collect(Collectors.toMap(Report.Constant::name, c -> c.value().get(0)));
    }

    @Test
    void aFarMinimiserAndALargeConstant() {
        Map<String, Double> found = estimates(() -> TestPotentials.quartic(3, 1e6, 1e12));
        assertThat(found.get("minimiser")).isCloseTo(1e6, within(1e-6));
        assertThat(found.get("lambda")).isCloseTo(Math.pow(found.get("R"), 2), withinPercentage(1));
        assertThat(found.get("q")).isEqualTo(3);
        assertThat(found.get("L")).isCloseTo(1.5, withinPercentage(1));
    }

    @Test
    void stiffAndRotated() {
        Map<String, Double> found = estimates(() -> rotated(TestPotentials.stiff(10, 1e8)));
        assertThat(found.get("lambda")).isCloseTo(1, withinPercentage(1));
        assertThat(found).containsEntry("R", 0.0).containsEntry("q", 1.0);
    }

    @Test
    void onceButNotTwiceDifferentiable() {
        assertThat(estimates(() -> TestPotentials.huber(4, 0.1)).get("lambda")).isCloseTo(0.1, withinPercentage(1));
    }

    @Test
    void builtOnDataWithAWeakPrior() {
        assertThat(estimates(() -> TestPotentials.logistic(5, 100, 1e-4)).get("lambda"))
                .isCloseTo(1e-4, withinPercentage(1));
    }

    @Test
    void aFormula() {
        assertThat(estimates(() -> Potentials.separable(3, "abs(x)^3 + x^2")).get("q"))
                .isEqualTo(2);
    }

    @Test
    void anInstanceStaysOnOneThread() {
        passing(() -> {
            Thread[] owner = new Thread[1];
            return TestPotentials.anharmonic(2).spoiled((x, out) -> {
                owner[0] = owner[0] == null ? Thread.currentThread() : owner[0];
                out[0] = owner[0].equals(Thread.currentThread()) ? out[0] : Double.NaN;
            });
        });
    }

    @Test
    void aPotentialDeclaredOutsideTheAssumptionKeepsTheOtherChecks() {
        Map<String, Verdict> verdicts = passing(() -> Potentials.ginzburgLandau(3, 2, 0.1, 0.5)).checks().stream()
                .collect(Collectors.toMap(CheckResult::id, CheckResult::verdict));
        assertThat(verdicts)
                .containsEntry("theorem-5.1/v", Verdict.NOT_APPLICABLE)
                .containsEntry("lemma-a.1/v", Verdict.NOT_APPLICABLE)
                .containsEntry("prox-certificate/v", Verdict.HOLDS)
                .containsEntry("innovations/v", Verdict.HOLDS)
                .containsEntry("coupling/v", Verdict.HOLDS);
    }
}
