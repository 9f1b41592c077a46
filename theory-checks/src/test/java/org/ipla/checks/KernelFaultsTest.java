package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.Findings.assertCaught;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.Prox;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.junit.jupiter.api.Test;

/** Plants each fault in an otherwise correct IPLA kernel, through the public interface. */
class KernelFaultsTest {
    /** Adds the noise of step size τ to x. */
    interface NoiseStep {
        void add(double[] x, double tau, Noise noise);
    }

    private static Verification withNoise(NoiseStep step) {
        return Verification.ofPaper().kernel((potential, tau, delta) -> {
            Prox prox = Prox.of(potential);
            return (x, noise) -> {
                prox.solve(x, tau, delta, x);
                step.add(x, tau, noise);
            };
        });
    }

    private static Verification withDeviation(DoubleUnaryOperator ofTau) {
        return withNoise((x, tau, noise) -> noise.addNormal(x, ofTau.applyAsDouble(tau)));
    }

    @Test
    void aCorrectKernelOfTheUsersOwnPasses() {
        Report report = withDeviation(tau -> Math.sqrt(2 * tau))
                .only("calibration", "independent-chains", "coupling", "innovations/quartic")
                .run();
        assertThat(report.checks()).hasSize(5).allMatch(check -> check.verdict() == Verdict.HOLDS);
    }

    @Test
    void halfTheVarianceIsShrunkAndReplayed() {
        CheckResult first =
                assertCaught(withDeviation(Math::sqrt).seed(7), "chain-follows-law/gaussian", "scale of the noise");
        assertThat(first.counterexample())
                .containsEntry("d", "1")
                .containsEntry("k", "1")
                .containsEntry("lambda", "1");
        CheckResult replay =
                Findings.only(withDeviation(Math::sqrt).seed(first.seed()).threads(1), first.id());
        assertThat(replay).hasToString(first.toString());
        assertCaught(withDeviation(Math::sqrt), "chain-follows-law/quartic", "scale of the noise");
        assertCaught(withDeviation(Math::sqrt), "calibration", "variance tau in place of 2 tau");
    }

    @Test
    void varianceUsedAsStandardDeviation() {
        assertCaught(withDeviation(tau -> 2 * tau), "calibration", "used as the standard deviation");
        assertCaught(withDeviation(tau -> 2 * tau), "innovations/quartic", "times the standard deviation");
    }

    @Test
    void theStatedSensitivityIsMet() {
        Report.Sensitivity stated =
                Verification.ofPaper().only("calibration").run().sensitivity().orElseThrow();
        assertThat(stated.noiseScale()).isLessThan(0.005);
        for (double factor : new double[] {1.005, 0.995, 1 + stated.noiseScale()}) {
            assertCaught(
                    withDeviation(tau -> factor * Math.sqrt(2 * tau)), "calibration", "times the standard deviation");
        }
        // On |x|²/2 the move to the prox is −τx/(1 + τ).
        KernelFactory longDrift = (potential, tau, delta) -> (x, noise) -> {
            Arrays.setAll(x, i -> x[i] - (1 + stated.drift()) * tau * x[i] / (1 + tau));
            noise.addNormal(x, Math.sqrt(2 * tau));
        };
        assertCaught(Verification.ofPaper().kernel(longDrift), "calibration", "The drift is 1.01");
    }

    @Test
    void halfTheStepInTheDrift() {
        Verification faulty = Verification.ofPaper().kernel((potential, tau, delta) -> {
            Prox prox = Prox.of(potential);
            return (x, noise) -> {
                prox.solve(x, tau / 2, delta, x);
                noise.addNormal(x, Math.sqrt(2 * tau));
            };
        });
        assertCaught(faulty, "calibration", "tau/2");
        assertCaught(faulty, "innovations/gaussian", "tau/2");
    }

    @Test
    void noiseBeforeTheProx() {
        Verification faulty = Verification.ofPaper().kernel((potential, tau, delta) -> {
            Prox prox = Prox.of(potential);
            return (x, noise) -> {
                noise.addNormal(x, Math.sqrt(2 * tau));
                prox.solve(x, tau, delta, x);
            };
        });
        assertCaught(faulty, "calibration", "before the prox");
    }

    @Test
    void anExplicitStepInPlaceOfTheProx() {
        Verification faulty = Verification.ofPaper().kernel((potential, tau, delta) -> (x, noise) -> {
            double[] gradient = new double[x.length];
            potential.gradient(x, gradient);
            Arrays.setAll(x, i -> x[i] - tau * gradient[i]);
            noise.addNormal(x, Math.sqrt(2 * tau));
        });
        assertCaught(faulty, "calibration", "explicit gradient step");
        assertCaught(faulty, "coupling/quartic", "explicit gradient step");
        assertCaught(faulty, "coupling/gaussian", "explicit gradient step");
    }

    @Test
    void chainsThatShareAStream() {
        Verification faulty = Verification.ofPaper().kernel((potential, tau, delta) -> {
            Kernel correct = Ipla.of(tau, delta).kernel(potential);
            Noise same = Noise.of(42, 0);
            return (x, ignored) -> correct.step(x, same);
        });
        assertCaught(faulty, "independent-chains", "share random numbers");
    }

    @Test
    void noNoiseBeyondTheFirstBlockOfCoordinates() {
        Verification faulty = withNoise((x, tau, noise) -> {
            double last = x[x.length - 1];
            noise.addNormal(x, Math.sqrt(2 * tau));
            x[x.length - 1] = x.length > 256 ? last : x[x.length - 1];
        });
        assertCaught(faulty, "innovations/high-dimensional", "the standard deviation is");
    }

    @Test
    void correlatedCoordinates() {
        Verification faulty = withNoise((x, tau, noise) -> {
            double[] z = new double[x.length];
            noise.fillNormal(z);
            z[x.length - 1] = x.length == 1 ? z[0] : 0.03 * z[0] + Math.sqrt(1 - 0.03 * 0.03) * z[x.length - 1];
            Arrays.setAll(x, i -> x[i] + Math.sqrt(2 * tau) * z[i]);
        });
        assertCaught(faulty, "calibration", "coordinates 1 and 10 is correlated");
    }

    @Test
    void noiseOfTheRightVarianceThatIsNotNormal() {
        // The sum of twelve uniforms, less 6: the classic near miss.
        Verification faulty = withNoise((x, tau, noise) -> {
            for (int draw = 0; draw < 12 * x.length; draw++) {
                x[draw / 12] += Math.sqrt(2 * tau) * (noise.uniform() - 0.5);
            }
        });
        assertCaught(faulty, "calibration", "not normal in shape");
    }

    @Test
    void aProxThatIgnoresDeltaIsShrunkAndReplayed() {
        Verification faulty = Verification.ofPaper()
                .prox(potential ->
                        (x, tau, delta, out) -> Prox.gradientOnly(potential).approximate(x, tau, 1e-3, out));
        CheckResult first = assertCaught(faulty.seed(7), "prox-tolerance/quartic", "does delta reach the solver?");
        assertThat(first.counterexample()).containsEntry("d", "1").containsEntry("tau", "1");
        assertThat(Findings.only(faulty.seed(first.seed()), first.id())).hasToString(first.toString());
    }
}
