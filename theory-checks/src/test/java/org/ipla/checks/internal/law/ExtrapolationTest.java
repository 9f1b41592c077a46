package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.law.Fixtures.LIMIT;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;

import java.util.concurrent.CancellationException;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which route a law takes, as its progress shows, and the figures of tiny steps on x²/2. */
class ExtrapolationTest {
    private static final String LIMIT_TASK = "solving for the limit";

    /** The unit is a power of 2, so it changes no choice. A law settles within 30 relaxation times. */
    @ParameterizedTest
    @CsvSource({
        // τ, k, and the steps of the first chain that is run.
        "1e-3, 7000, 7000",
        "1e-3, 8000, 256",
        "1e-6, 3900, 3900",
        "1e-6, 4096, 134",
        "3e-3, 1e6, 10110",
        "2.3e-3, 1e6, 1080",
        "1e-9, 1e9, 128"
    })
    void aChainIsRunDirectlyUntilItsPanelsTimesItsStepsAreTooMany(double tau, double k, double steps) {
        for (double unit : new double[] {0x1p-8, 0x1p8}) {
            assertThat(1 / firstShare(Scheme.IPLA, unit, tau, k, "stepping on grid 1"))
                    .isCloseTo(steps, within(1.0));
        }
    }

    /** The window spans the bulk, which is 2√120 wide, in panels of 4√(2τ), and five more for its margins. */
    @ParameterizedTest
    @CsvSource({"3e-5, Infinity, 3e-5", "2e-5, Infinity, 1.25e-4", "0.1, 3e10, 0.1", "1e-7, 1e17, 1.25e-4"})
    void aLimitIsSolvedDirectlyUntilItsWindowIsTooWide(double tau, double k, double solved) {
        for (double unit : new double[] {0x1p-8, 0x1p8}) {
            assertThat(1 / firstShare(Scheme.IPLA, unit, tau, k, LIMIT_TASK))
                    .isCloseTo(Math.sqrt(15 / solved) + 6, within(1.0));
        }
    }

    /** From one deviation out, a billion relaxation times of a long step or a short one count twice. */
    @ParameterizedTest
    @CsvSource({"0.1, 1.9e10", "10, 1.9e10"})
    void aStepShortOfABillionRelaxationTimesIsFollowed(double tau, double k) {
        for (double unit : new double[] {0x1p-8, 0x1p8}) {
            assertThat(firstShare(Scheme.IPLA, unit, tau, k, "stepping on grid 1"))
                    .isPositive();
        }
    }

    @Test
    void aFileIsExtrapolatedOnlyIfItsNoiseIsThatOfADiffusion() {
        Scheme diffusion = Scheme.parse("mine", "x = x - tau*grad(x) + sqrt(2*tau)*normal()");
        Scheme faster = Scheme.parse("mine", "x = x - 4*tau*grad(x) + sqrt(8*tau)*normal()");
        assertThat(1 / firstShare(faster, 1, 0.024, 1e4, "stepping on grid 1"))
                .as("30 times 4 + ⌊1/4τ⌋")
                .isCloseTo(420, within(1.0));
        Scheme other = Scheme.parse("mine", "x = x - 1e6*tau*tau*grad(x) + sqrt(2e6)*tau*normal()");
        assertThat(1 / firstShare(diffusion, 1, 1e-6, 1e6, "stepping on grid 1"))
                .isCloseTo(128, within(1.0));
        assertThat(1 / firstShare(other, 1, 1e-6, 1e6, "stepping on grid 1")).isCloseTo(1e6, within(1.0));
    }

    @Test
    void aVanishingStepsLimitKeepsTheDigitsOfItsBias() {
        Summary law = new GridEvolution(Reduction.isotropic(1, 1), exact(Scheme.ULA, 2e-20), GridStart.at(0)).at(LIMIT);
        // The variance is 1 + u with u = τ/2.
        assertCovers(law, Quantity.SECOND_MOMENT, 1, 1e-8);
        assertCovers(law, Quantity.KL, 1e-40 / 4, 1e-4);
        assertCovers(law, Divergence.TV, 1e-20 * normalDensity(1, 0, 1), 1e-3);
    }

    @Test
    void tinyStepsAreExtrapolatedToATimeBetweenTheStepsOfTheLongerOnes() {
        double tau = 0x1p-20;
        double k = 4_200_003;
        Summary law = new GridEvolution(Reduction.isotropic(1, 1), exact(Scheme.ULA, tau), GridStart.at(3)).at(k);
        Normal truth = new Normal(1, 3, 0).after(k, 1 - tau, 2 * tau);
        assertCovers(law, Quantity.SECOND_MOMENT, truth.of(Quantity.SECOND_MOMENT), 1e-6);
        assertCovers(law, Divergence.TV, truth.of(Divergence.TV), 1e-4);
    }

    @Test
    void aTimeAtWhichTheLongerStepsHaveSettledIsTheLimit() {
        Work work = new Work(
                (task, share) -> {
                    if (task.equals(LIMIT_TASK) || task.equals("stepping on grid 2")) {
                        throw new CancellationException(task);
                    }
                },
                false);
        assertThatThrownBy(() -> new GridEvolution(
                                Reduction.isotropic(1, 1, work), Dynamics.exactProx(1e-7), GridStart.at(0))
                        .at(1e10))
                .hasMessage(LIMIT_TASK);
    }

    /** Returns the first share above 0 that is told, which must be of this task, and stops the law there. */
    private static double firstShare(Scheme scheme, double unit, double tau, double k, String expected) {
        double[] told = new double[1];
        Work work = new Work(
                (task, share) -> {
                    if (share > 0 && (task.startsWith("stepping") || task.equals(LIMIT_TASK))) {
                        told[0] = share;
                        throw new CancellationException(task);
                    }
                },
                false);
        Evolution law = new GridEvolution(
                Reduction.isotropic(1, 1 / (unit * unit), work), exact(scheme, tau * unit * unit), GridStart.at(unit));
        assertThatThrownBy(() -> law.at(k)).hasMessage(expected);
        return told[0];
    }
}
