package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ipla.checks.PotentialAssert.assertThatPotential;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

class PotentialContractTest {
    private static final Potential WRONG = TestPotentials.anharmonic(2).spoiled((x, out) -> out[1] *= 2);

    static class Sound implements PotentialContract {
        @Override
        public Potential potential() {
            return TestPotentials.anharmonic(2);
        }
    }

    static class Faulty implements PotentialContract {
        @Override
        public Potential potential() {
            return WRONG;
        }
    }

    static class FaultyOnce implements PotentialContract {
        static Potential current = WRONG;

        @Override
        public Potential potential() {
            return current;
        }

        @Override
        public Verification verification() {
            return PotentialContract.super.verification().only("gradient/");
        }
    }

    private static TestExecutionSummary launch(Class<?> testClass) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(testClass))
                                .build(),
                        listener);
        return listener.getSummary();
    }

    @Test
    void eachCheckIsATestAndWhatDoesNotApplyIsSkipped() {
        TestExecutionSummary sound = launch(Sound.class);
        assertThat(sound.getTotalFailureCount()).isZero();
        assertThat(sound.getTestsAbortedCount()).isEqualTo(2);
        assertThat(sound.getTestsFoundCount())
                .isEqualTo(new Sound().verification().ids().size())
                .isGreaterThan(20);
    }

    @Test
    void aWrongGradientFailsItsOwnTest() {
        assertThat(launch(Faulty.class).getFailures()).singleElement().satisfies(failure -> {
            assertThat(failure.getTestIdentifier().getDisplayName()).isEqualTo("gradient/Plain");
            assertThat(failure.getException())
                    .hasMessageContaining("coordinate 2")
                    .hasMessageContaining("seed");
        });
    }

    @Test
    void aRerunCannotUndoAViolation() {
        assertThat(launch(FaultyOnce.class).getTotalFailureCount()).isOne();
        FaultyOnce.current = TestPotentials.anharmonic(2);
        assertThat(launch(FaultyOnce.class).getTotalFailureCount()).isOne();
    }

    @Test
    void runsInTwoDimensionsAreTwoSuites() {
        for (int d : new int[] {2, 50}) {
            Report report = Verification.of("quartic", () -> Potentials.quartic(d))
                    .only("pure")
                    .run();
            assertThat(report.toJunitXml()).contains("<testsuite name=\"ipla verify: quartic, d = " + d + "\"");
        }
    }

    @Test
    void assertionsNameTheFailingCheck() {
        assertThatPotential(() -> TestPotentials.anharmonic(2))
                .hasCorrectGradient()
                .meetsAssumptionV();
        assertThatThrownBy(() -> assertThatPotential(() -> WRONG).hasCorrectGradient())
                .hasMessageContaining("coordinate 2");
        assertThatThrownBy(() -> assertThatPotential(() -> WRONG).passesAllChecks())
                .hasMessageContaining("coordinate 2");
        assertThatThrownBy(() ->
                        assertThatPotential(() -> Potentials.power(2, 1.5)).meetsAssumptionV())
                .hasMessageContaining("outside (V)");
    }
}
