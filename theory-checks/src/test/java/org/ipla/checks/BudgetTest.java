package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.LongAdder;
import org.ipla.checks.internal.engine.Budget;
import org.ipla.prox.Potential;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fractions of the usual effort, and the choice of one to fit a time.  No test here depends on the time that a run takes. */
class BudgetTest {
    private final LongAdder calls = new LongAdder();

    /** x⁴/4 + x²/2 in each of two coordinates, with the gradient times a factor. */
    private Verification quartic(double factor) {
        return Verification.of("v", () -> new Potential() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public double value(double[] x) {
                calls.increment();
                return (Math.pow(x[0], 4) + Math.pow(x[1], 4)) / 4 + (x[0] * x[0] + x[1] * x[1]) / 2;
            }

            @Override
            public void gradient(double[] x, double[] out) {
                calls.increment();
                for (int i = 0; i < 2; i++) {
                    out[i] = factor * x[i] * (x[i] * x[i] + 1);
                }
            }
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.03})
    void aFractionOfTheEffortPassesSoundCodeAndCatchesAGrossFault(double effort) {
        assertThat(quartic(1).effort(effort).run().passed()).isTrue();
        assertThat(quartic(1.1).effort(effort).run().passed()).isFalse();
    }

    @Test
    void lessEffortCallsThePotentialLessAndSaysWhatItWouldMiss() {
        double usual = quartic(1).run().sensitivity().orElseThrow().noiseScale();
        long usualCalls = calls.sumThenReset();
        double least = quartic(1).effort(0.01).run().sensitivity().orElseThrow().noiseScale();
        assertThat(calls.sum()).isLessThan(usualCalls / 4);
        assertThat(usual).isLessThan(0.001);
        assertThat(least / usual).isBetween(9.99, 10.01);
    }

    @Test
    void theStatedErrorInTheNoiseIsCaught() {
        Verification calibration = Verification.ofPaper().only("calibration");
        double error = calibration.run().sensitivity().orElseThrow().noiseScale();
        assertThat(error).isLessThan(0.001);
        // The stated error is missed one time in 100 by the first round, and far more rarely by the later ones.
        calibration.kernel((potential, tau, delta) -> {
            Kernel right = Ipla.of(tau, delta).kernel(potential);
            double[] before = new double[potential.dimension()];
            return (x, noise) -> {
                System.arraycopy(x, 0, before, 0, x.length);
                right.step(x, noise);
                for (int i = 0; i < x.length; i++) {
                    x[i] += error * (x[i] - before[i] / (1 + tau));
                }
            };
        });
        assertThat(calibration.run().checks().get(0).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void theChosenEffortReplaysTheRun() {
        Report budgeted = quartic(1).budget(Duration.ofMillis(500)).run();
        assertThat(budgeted.passed()).isTrue();
        assertThat(untimed(quartic(1).effort(budgeted.effort()).run())).isEqualTo(untimed(budgeted));
    }

    private static String untimed(Report report) {
        return report.toJson().replaceAll("\"seconds\".*", "");
    }

    @Test
    void aCounterexampleEndsALongBudgetAtOnce() {
        assertThat(quartic(1.1).budget(Duration.ofMinutes(1)).run().effort()).isEqualTo(Budget.MIN_EFFORT);
    }

    /** A run takes the fixed time plus the slope times its effort, and the first also warms up. */
    @ParameterizedTest
    @CsvSource({"2, 0.5, 10", "30, 1, 200", "0, 0, 600", "5, 4, 10"})
    void theLadderEndsInTimeWithAFairShareOfTheBestEffort(double warmUp, double fixed, double slope) {
        Budget ladder = new Budget(60);
        double effort = Budget.MIN_EFFORT;
        double seconds = warmUp + fixed + slope * effort;
        double left = 60 - seconds;
        double best = (left - fixed) / slope;
        OptionalDouble next = ladder.after(effort, seconds, left);
        while (next.isPresent()) {
            effort = next.getAsDouble();
            seconds = fixed + slope * effort;
            left -= seconds;
            next = ladder.after(effort, seconds, left);
        }
        assertThat(left).isNotNegative();
        assertThat(effort).isGreaterThan(best / 4);
    }

    @Test
    void progressRisesToTheWhole() {
        List<Double> shares = new ArrayList<>();
        quartic(1).effort(0.01).progress(shares::add).run();
        assertThat(shares).isSorted().hasSizeGreaterThan(100);
        assertThat(shares.get(shares.size() - 1)).isGreaterThan(1 - 1e-12);
    }

    @Test
    void aSelectedCheckDoesNotPassOnAFailedPrerequisite() {
        Report report = quartic(1.1).only("convexity").run();
        assertThat(report.passed()).isFalse();
        assertThat(report.checks()).map(CheckResult::id).containsExactly("convexity/v", "gradient/v");
    }
}
