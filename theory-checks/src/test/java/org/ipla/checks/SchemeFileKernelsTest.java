package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kernels in Java are held to the files that describe them. */
class SchemeFileKernelsTest {
    /** The substeps are B, a kick; A, a drift; and O, the friction and the noise. */
    private static KernelFactory splitting(String order) {
        return (potential, tau, delta) -> {
            double[] v = new double[potential.dimension()];
            double[] scratch = new double[v.length];
            AtomicBoolean started = new AtomicBoolean();
            double c = Math.exp(-2 * tau);
            return (x, noise) -> {
                if (!started.getAndSet(true)) {
                    noise.fillNormal(v);
                }
                for (int at = 0; at < order.length(); at++) {
                    if (order.charAt(at) == 'B') {
                        potential.gradient(x, scratch);
                        Arrays.setAll(v, i -> v[i] - tau / 2 * scratch[i]);
                    } else if (order.charAt(at) == 'A') {
                        Arrays.setAll(x, i -> x[i] + tau / 2 * v[i]);
                    } else {
                        noise.fillNormal(scratch);
                        Arrays.setAll(v, i -> c * v[i] + Math.sqrt(1 - c * c) * scratch[i]);
                    }
                }
            };
        };
    }

    private static KernelFactory midpoint(boolean sharesNoise) {
        return (potential, tau, delta) -> (x, noise) -> {
            double u = noise.uniform();
            double[] slope = new double[x.length];
            double[] early = new double[x.length];
            double[] middle = new double[x.length];
            potential.gradient(x, slope);
            noise.addNormal(early, Math.sqrt(2 * u * tau));
            Arrays.setAll(middle, i -> x[i] - u * tau * slope[i] + early[i]);
            potential.gradient(middle, slope);
            Arrays.setAll(x, i -> x[i] - tau * slope[i] + (sharesNoise ? early[i] : 0));
            noise.addNormal(x, Math.sqrt(2 * (sharesNoise ? 1 - u : 1) * tau));
        };
    }

    private static Verification check(KernelFactory kernels, String file) {
        return Verification.ofSampler("mine", kernels, SchemeFiles.named(file)).seed(Long.getLong("ipla.seed", 1));
    }

    private static void assertFails(Verification verification) {
        assertThat(verification.only("sampler-law/gaussian").run().checks())
                .anyMatch(result ->
                        result.verdict() == Verdict.VIOLATED && result.message().contains("does not follow"));
    }

    @Test
    void correctKernelsPass() {
        assertThat(check(splitting("BAOAB"), "baoab").run().passed()).isTrue();
        assertThat(check(midpoint(true), "randomised-midpoint").run().passed()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ABOAB", "BOAAB", "BAAOB", "BAOBA"})
    void twoSwappedSubstepsFail(String order) {
        assertFails(check(splitting(order), "baoab"));
    }

    @Test
    void aMidpointWithFreshNoiseFails() {
        assertFails(check(midpoint(false), "randomised-midpoint"));
    }

    @Test
    void aContractReadsTheFileAndItsConstants() {
        SamplerContract wrongFriction = new SamplerContract() {
            @Override
            public KernelFactory sampler() {
                return splitting("BAOAB");
            }

            @Override
            public String as() {
                return "src/test/resources/schemes/baoab.scheme";
            }

            @Override
            public Map<String, Double> constants() {
                return Map.of("gama", 7.0);
            }
        };

        assertThatIllegalArgumentException().isThrownBy(wrongFriction::checks).withMessageContaining("it has gamma");
    }
}
