package org.ipla.sampler.internal.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Location;
import org.ipla.sampler.Bias;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.BiasCheck.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The look after a run of four chains, against exact laws. {@code -Dipla.seed} tries other cases and draws. */
class BiasCheckTest {
    private static final long SEED = Long.getLong("ipla.seed", 1);
    private static final int CASES = Integer.getInteger("ipla.cases", 40);
    private static final int STEPS = 10_000;
    // A size is to be right within this factor.
    private static final double ROUGHLY = 2;

    private static Optional<Finding> look(
            Supplier<Potential> target, Scheme scheme, Ipla settings, int steps, long seed, double... start) {
        double[] end = start.clone();
        Chains.of(target, scheme.sampler(settings))
                .start(start)
                .steps(steps)
                .seed(seed)
                .run(chain -> (k, x) -> Vectors.copy(x, end));
        Discretisation run = Discretisation.given(scheme, settings, Location.search(target.get(), start));
        List<String> names =
                IntStream.range(0, start.length).mapToObj(i -> "x" + i).toList();
        return new BiasCheck(target, run, OptionalDouble.empty(), names, UnaryOperator.identity(), seed)
                .look(end, 1, 4, steps);
    }

    private static void assertSize(Finding finding, String what, double exact) {
        assertThat(finding.text()).contains(what);
        assertThat(Double.parseDouble(finding.text().replaceAll(".* by about (\\S+) sd.*", "$1")))
                .as(finding.text())
                .isBetween(exact / ROUGHLY, exact * ROUGHLY);
    }

    /** With z = τ over a Gaussian's variance, the recursion v ← g²v + 2τ gives these shares by which its sd is too high. */
    private static double widening(Scheme scheme, double z) {
        return (scheme == Scheme.IPLA ? (1 + z) / Math.sqrt(1 + z / 2) : 1 / Math.sqrt(1 - z / 2)) - 1;
    }

    /** A case has any unit and place, and widths within a factor of 10. Its narrowest coordinate is the first. */
    private static Gaussian gaussian(Random random, double sd) {
        double[] precisions = random.doubles(1 + random.nextInt(8))
                .map(u -> Math.pow(100, -u) / (sd * sd))
                .toArray();
        precisions[0] = 1 / (sd * sd);
        return Gaussian.diagonal(
                precisions, Vectors.filled(precisions.length, sd * Math.pow(1e8, random.nextDouble())));
    }

    private static Optional<Finding> look(Gaussian target, Scheme scheme, double tau, long seed) {
        return look(() -> target, scheme, Ipla.of(tau, 0), STEPS, seed, Minimiser.of(target));
    }

    @Test
    void aBiasOverTheLimitIsFoundWithItsSizeAndAStepThatWillDo() {
        Random random = new Random(SEED);
        for (int i = 0; i < CASES; i++) {
            double sd = Math.pow(10, random.nextDouble(-6, 6));
            Scheme scheme = i % 2 == 0 ? Scheme.IPLA : Scheme.ULA;
            // The least widening is 7%.
            double z = scheme == Scheme.IPLA
                    ? 0.1 * Math.pow(1e4, Math.pow(random.nextDouble(), 3))
                    : random.nextDouble(0.26, 1.8);
            Finding finding = look(gaussian(random, sd), scheme, z * sd * sd, random.nextLong())
                    .orElseThrow(() -> new AssertionError("no finding for " + scheme + " at z = " + z));
            assertThat(finding.text()).startsWith("the step size biases the draws");
            assertSize(finding, "too high", widening(scheme, z));
            assertThat(widening(scheme, finding.tau().orElseThrow() / (sd * sd)))
                    .as("%s at z = %s", scheme, z)
                    .isBetween(0.002, 0.05);
        }
    }

    /** Each case may give a false alarm with probability 0.001 at the top of this range, and far less below. */
    @Test
    void aBiasUnderHalfTheLimitIsNotReported() {
        Random random = new Random(SEED);
        for (int i = 0; i < CASES; i++) {
            double sd = Math.pow(10, random.nextDouble(-6, 6));
            Scheme scheme = List.of(Scheme.IPLA, Scheme.ULA, Scheme.TRAPEZOID).get(i % 3);
            // The first two widen the sd by under 2.5%, and the trapezoid scheme not at all.
            double z = new double[] {0.033, 0.096, 10}[i % 3] * Math.pow(1e-3, Math.pow(random.nextDouble(), 3));
            assertThat(look(gaussian(random, sd), scheme, z * sd * sd, random.nextLong()))
                    .as("%s at z = %s", scheme, z)
                    .isEmpty();
        }
    }

    @Test
    void oneObliqueStiffDirectionAmongAThousandIsFound() {
        int d = 1000;
        Potential spike = new Potential() {
            @Override
            public int dimension() {
                return d;
            }

            @Override
            public double value(double[] x) {
                return (Vectors.dot(x, x) + 99 * Math.pow(Arrays.stream(x).sum(), 2) / d) / 2;
            }

            @Override
            public void gradient(double[] x, double[] out) {
                double sum = Arrays.stream(x).sum();
                Arrays.setAll(out, i -> x[i] + 99 * sum / d);
            }
        };
        Finding finding = look(() -> spike, Scheme.ULA, Ipla.of(0.01, 0), 1000, SEED, new double[d])
                .orElseThrow();
        assertSize(finding, "sd of x along its stiffest direction", widening(Scheme.ULA, 1));
        assertThat(look(() -> spike, Scheme.ULA, Ipla.of(5e-4, 0), 1000, SEED, new double[d]))
                .isEmpty();
    }

    @Test
    void tamingWidensEveryCoordinateInHighDimension() {
        // |X| is nearly constant, so TULA is ULA with step h = τ/(1 + τs√d): s²(2h − h²) = 2τ has the root s = 1.1735.
        Finding finding = look(
                        () -> Gaussian.standard(1000), Scheme.TULA, Ipla.of(0.01, 0), STEPS, SEED, new double[1000])
                .orElseThrow();
        assertSize(finding, "too high", 0.1735);
    }

    /** The fixed point of m ← m/(1 + τ) + δ is 0.51 from the mean. No one of 100 coordinates is off by 0.1. */
    @ParameterizedTest
    @CsvSource({"1, mean of x0", "100, mean of x along the direction of the prox error"})
    void aSteadyProxErrorShiftsTheMean(int d, String what) {
        Ipla pushed = Ipla.of(0.02, 0.01).withError(ProxError.CONSTANT);
        Finding finding = look(() -> Gaussian.standard(d), Scheme.IPLA, pushed, STEPS, SEED, new double[d])
                .orElseThrow();
        assertSize(finding, what, 0.51);
        assertThat(finding.text()).startsWith("the prox error");
        assertThat(finding.tau()).isEmpty();
        assertThat(finding.delta().orElseThrow() * 1.02 / 0.02).isBetween(0.01, 0.1);
    }

    @Test
    void aRandomProxErrorAddsItsVariance() {
        Ipla pushed = Ipla.of(0.04, 0.2).withError(ProxError.RANDOM);
        Finding finding = look(() -> Gaussian.standard(1), Scheme.IPLA, pushed, STEPS, SEED, 0)
                .orElseThrow();
        assertSize(finding, "sd of x0 is too high", Math.sqrt(1.5 * 1.04 * 1.04 / 1.02) - 1);
    }

    /** The first ratio is the exact law's, from ipla law. In the others a draw is the noise alone, whose sd is √(2τ). */
    @ParameterizedTest
    @CsvSource({"x^4/4, 0.1, 1.1327", "abs(x), 1e4, 100", "x^4/4, 1e4, 172"})
    void theSizeAndTheAdviceHoldOffGaussians(String formula, double tau, double ratio) {
        Supplier<Potential> target = () -> Potentials.separable(1, formula);
        Finding finding =
                look(target, Scheme.IPLA, Ipla.of(tau, 0), STEPS, SEED, 0).orElseThrow();
        assertSize(finding, "sd of x0 is too high", ratio - 1);
        assertThat(look(target, Scheme.IPLA, Ipla.of(finding.tau().orElseThrow(), 0), STEPS, SEED, 0))
                .isEmpty();
    }

    @Test
    void atAWallTheShareOutsideIsReported() {
        // The prox of a narrow box is nearly 0, so the share is P(|Z| > 0.01) = 0.9203 for an sd of 0.1.
        Supplier<Potential> narrow = () -> Composite.of(Gaussian.standard(1), Penalty.box(-0.01, 0.01));
        String text = look(narrow, Scheme.IPLA, Ipla.of(0.005, 1e-4), STEPS, SEED, 0)
                .orElseThrow()
                .text();
        assertThat(Double.parseDouble(text.replaceAll(".* (\\S+)% lie outside.*", "$1")) / 100)
                .isCloseTo(0.9203, within(0.005 + 5 * Math.sqrt(0.92 * 0.08 / 2048)));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 40", "1, 0, 2000", "300, 0, 100", "300, 0, 600", "1, 1e4, 500", "20, 1e3, 2000"})
    void aShortStepIsSilentInShortUnmixedAndLargeRuns(int d, double from, int steps) {
        Supplier<Potential> target = () -> Gaussian.standard(d);
        for (long seed = SEED; seed < SEED + 5; seed++) {
            // A δ that the exact solver does not use, and a step that widens the sd by 0.75%.
            assertThat(look(target, Scheme.IPLA, Ipla.of(0.01, 1), steps, seed, Vectors.filled(d, from)))
                    .isEmpty();
            assertThat(look(target, Scheme.TULA, Ipla.of(1e-4, 0), steps, seed, new double[d]))
                    .isEmpty();
        }
    }

    @Test
    void aJavaProgramGetsTheSameMeasurement() {
        Supplier<Potential> target = () -> Gaussian.standard(2);
        Bias bias = Bias.measure(target, Scheme.IPLA, Ipla.of(0.2, 0), new double[2], STEPS, SEED);
        Bias.Estimate ofSd = bias.ofSd(1).orElseThrow();
        // Five standard errors: one false alarm in 1e6.
        assertThat(ofSd.value()).isCloseTo(widening(Scheme.IPLA, 0.2), within(5 * ofSd.error()));
        assertThat(5 * ofSd.error()).isLessThan(ofSd.value() / 2);
        Bias.Estimate ofMean = bias.ofMean(1).orElseThrow();
        assertThat(ofMean.value()).isCloseTo(0, within(5 * ofMean.error()));
        assertThat(bias.warning().orElseThrow()).contains("too high", "try τ = ");
        assertThatThrownBy(() -> Bias.measure(target, Scheme.MALA, Ipla.of(0.2, 0), new double[2], STEPS, SEED))
                .hasMessageContaining("Metropolis");
        assertThatThrownBy(
                        () -> Bias.measure(target, Scheme.named("baoab"), Ipla.of(0.2, 0), new double[2], STEPS, SEED))
                .hasMessageContaining("is a scheme file");
    }
}
