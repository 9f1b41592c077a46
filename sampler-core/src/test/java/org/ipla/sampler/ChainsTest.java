package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.UncertifiableDeltaException;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainsTest {
    private static Chains quartic() {
        return Chains.of(() -> Potentials.quartic(5), Ipla.scaled(0.01, 1, 1))
                .steps(500)
                .seed(9);
    }

    private static List<Double> means(Run run) {
        return run.byChain().stream().map(chain -> chain.moment(2).mean()).toList();
    }

    @Test
    void aChainDependsOnItsSeedAndIndexAlone() {
        List<Double> serial = means(quartic().count(4).threads(1).run());
        assertThat(serial)
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(means(quartic().seed(10).count(4).run()));
        assertThat(means(quartic().count(4).threads(3).run())).isEqualTo(serial);
        assertThat(means(quartic().first(3).count(2).run())).isEqualTo(serial.subList(2, 4));
    }

    /** The checks of the theory step a kernel directly, so they vouch for the runner only if this holds. */
    @ParameterizedTest
    @CsvSource({"0, SOLVER", "1e-160, SOLVER", "0.3, SOLVER", "1e140, SOLVER", "0.3, OUTWARD", "0.3, NONE"})
    void theShortcutForRadialPotentialsIsTheKernelsOwnStep(double coordinate, ProxError error) {
        Ipla ipla = Ipla.of(0.01, 1e-4 * Math.max(1, coordinate)).withError(error);
        double[] x = Vectors.filled(37, coordinate);
        Kernel kernel = ipla.kernel(Potentials.power(x.length, 1.5));
        Noise noise = Noise.of(9, 1);
        Run run = Chains.of(() -> Potentials.power(x.length, 1.5), ipla)
                .start(x)
                .seed(9)
                .steps(200)
                .run(chain -> (k, state) -> {
                    if (k > 0) {
                        kernel.step(x, noise);
                    }
                    assertThat(state).containsExactly(x);
                });
        assertThat(run.maxProxError()).isPositive().isEqualTo(kernel.maxProxError());
    }

    @Test
    void theShortcutRefusesADeltaThatIsOutOfReach() {
        Chains chains =
                Chains.of(() -> Potentials.quartic(5), Ipla.of(0.01, 1e-20)).start(1, 2, 3, 4, 5);
        assertThat(catchThrowableOfType(ChainFailure.class, chains::run))
                .hasCauseInstanceOf(UncertifiableDeltaException.class);
    }

    @Test
    void momentsCoverTheStepsAfterTheBurnIn() {
        Run run = Chains.of(() -> Gaussian.standard(1), potential -> (x, noise) -> x[0]++)
                .burnIn(2)
                .steps(2)
                .run();
        assertThat(run.moment(2).mean()).isEqualTo((9 + 16) / 2.0);
        assertThat(run.moment(4).mean()).isEqualTo((81 + 256) / 2.0);
        assertThat(run.moment(6).mean()).isEqualTo((729 + 4096) / 2.0);
        assertThat(run.moment(2).mcse()).isEmpty();
    }

    @Test
    void standardErrorsAllowForAutocorrelation() {
        // The chain is AR(1) with coefficient g and variance v, so X² has variance 2v² and correlations g^(2k).
        double tau = 0.01;
        double g = 1 / (1 + tau);
        double v = 2 * tau / (1 - g * g);
        int steps = 400_001;
        double exact = Math.sqrt(2 * v * v * (1 + g * g) / (1 - g * g) / (8.0 * steps));
        Run.Average second = Chains.of(() -> Gaussian.standard(1), Ipla.of(tau, 0))
                .burnIn(2000)
                .steps(steps)
                .count(8)
                .run()
                .moment(2);
        // Six standard errors: of the mean, and of an error estimated from 6000 batches and a few lags (about 2.5%).
        assertThat(second.mean()).isCloseTo(v, within(6 * exact));
        assertThat(second.mcse().orElseThrow()).isCloseTo(exact, withinPercentage(15));
    }

    @Test
    void aNonFiniteStateStopsTheChainAtItsStep() {
        Sampler faulty = potential -> (x, noise) -> x[1] = x[1] < 6 ? x[1] + 1 : Double.NaN;
        ChainFailure failure = catchThrowableOfType(
                ChainFailure.class,
                () -> Chains.of(() -> Gaussian.standard(2), faulty)
                        .first(3)
                        .count(2)
                        .run());
        assertThat(failure).hasMessage("chain 3 stopped at step 7: it diverged (coordinate 2 is NaN)");
        assertThat(failure.step()).isEqualTo(7);
        assertThat(failure.chain()).isEqualTo(3);
    }

    @Test
    void noTwoChainsShareAPotential() {
        Set<Potential> seen = ConcurrentHashMap.newKeySet();
        Sampler recording = potential -> {
            seen.add(potential);
            return (x, noise) -> {};
        };
        Chains.of(() -> Potentials.quartic(1), recording).count(5).run();
        assertThat(seen).hasSize(5);
    }

    @Test
    void aStartOfTheWrongLengthIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> quartic().start(1, 2).run())
                .withMessage("the start has length 2, but the dimension is 5");
    }
}
