package org.ipla.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.ipla.prox.Model;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tuned sampler against closed forms. {@code -Dipla.seed} tries other draws. */
@Execution(ExecutionMode.CONCURRENT)
class TunerTest {
    private static final long SEED = Long.getLong("ipla.seed", 1);
    private static final double INFINITE = Double.POSITIVE_INFINITY;
    // For each target, by the normal approximation to an average of 1000 effective draws.
    private static final double FALSE_ALARM = 1e-7;

    private record Plain(int dimension, ToDoubleFunction<double[]> v, BiConsumer<double[], double[]> slope)
            implements Potential {
        @Override
        public double value(double[] x) {
            return v.applyAsDouble(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            slope.accept(x, out);
        }
    }

    private record Target(String name, Potential potential, IntToDoubleFunction mean, IntToDoubleFunction sd) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Plain product(int d, DoubleUnaryOperator f, DoubleUnaryOperator slope) {
        return new Plain(
                d,
                x -> sum(0, d, i -> f.applyAsDouble(x[i])),
                (x, out) -> Arrays.setAll(out, i -> slope.applyAsDouble(x[i])));
    }

    /** A stream would cost more than the rest of a leapfrog step. */
    private static double sum(int from, int to, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    private static Target independentNormals(int d) {
        double[] sd = IntStream.range(0, d)
                .mapToDouble(i -> 1e-6 * Math.pow(1e9, i / (d - 1.0)))
                .toArray();
        Plain potential = new Plain(
                d,
                x -> sum(0, d, i -> Math.pow((x[i] - 5) / sd[i], 2) / 2),
                (x, out) -> Arrays.setAll(out, i -> (x[i] - 5) / (sd[i] * sd[i])));
        return new Target("widths from 1e-6 to 1e3, d = " + d, potential, i -> 5, i -> sd[i]);
    }

    /** x₀ ~ N(1e8, 1e6) and x₁ − x₀ ~ N(0, 1e-6). */
    private static Target ridge() {
        Plain potential =
                new Plain(2, x -> Math.pow(x[0] - 1e8, 2) / 2e6 + Math.pow(x[1] - x[0], 2) / 2e-6, (x, out) -> {
                    out[1] = (x[1] - x[0]) / 1e-6;
                    out[0] = (x[0] - 1e8) / 1e6 - out[1];
                });
        return new Target("a ridge far from the origin", potential, i -> 1e8, i -> 1e3);
    }

    /** Half of N(0, I) and half of N(2, I/2500), whose basin is too small for a random start to hit. */
    private static Target hiddenWell(String v) {
        Model model = Model.parse("parameter x[6]\nV = " + v, Map.of());
        return new Target(v, model.potential(), i -> 1, i -> Math.sqrt(1.5002));
    }

    /** Neal's: x₀ ~ N(0, s²), and the others N(0, exp x₀). */
    private static Plain funnel(int d, double s) {
        ToDoubleFunction<double[]> spread = x -> sum(1, d, i -> x[i] * x[i] / 2) * Math.exp(-x[0]);
        return new Plain(d, x -> x[0] * x[0] / (2 * s * s) + (d - 1) * x[0] / 2 + spread.applyAsDouble(x), (x, out) -> {
            double precision = Math.exp(-x[0]);
            Arrays.setAll(out, i -> x[i] * precision);
            out[0] = x[0] / (s * s) + (d - 1) / 2.0 - spread.applyAsDouble(x);
        });
    }

    static List<Target> targets() {
        // E|X|² = 2Γ((d + 2)/4)/Γ(d/4) under exp(−|x|⁴/4).
        double quarticSd = Math.sqrt(2 * Math.exp(Gamma.logGamma(1002 / 4.0) - Gamma.logGamma(250)) / 1000);
        return List.of(
                independentNormals(10),
                independentNormals(250),
                ridge(),
                new Target("the quartic, d = 1000", Potentials.quartic(1000), i -> 0, i -> quarticSd),
                new Target(
                        "20 half-normals",
                        product(20, x -> x < 0 ? INFINITE : x * x / 2, x -> x),
                        i -> Math.sqrt(2 / Math.PI),
                        i -> Math.sqrt(1 - 2 / Math.PI)),
                new Target(
                        "Gamma(3) in small units",
                        product(2, x -> x <= 0 ? INFINITE : 1e9 * x - 2 * Math.log(x), x -> 1e9 - 2 / x),
                        i -> 3e-9,
                        i -> Math.sqrt(3) * 1e-9),
                new Target(
                        "a far kink",
                        product(3, x -> Math.abs(x - 1e6), x -> Math.signum(x - 1e6)),
                        i -> 1e6,
                        i -> Math.sqrt(2)),
                new Target(
                        "the log of a Gamma(0.5)",
                        product(2, x -> Math.exp(x) - x / 2, x -> Math.exp(x) - 0.5),
                        i -> Gamma.digamma(0.5),
                        i -> Math.sqrt(Gamma.trigamma(0.5))),
                new Target(
                        "uniform on a ball",
                        new Plain(
                                3,
                                x -> Arrays.stream(x).map(t -> t * t).sum() > 1 ? INFINITE : 0,
                                (x, out) -> Arrays.fill(out, 0)),
                        i -> 0,
                        i -> Math.sqrt(1 / 5.0)),
                hiddenWell("-log(exp(-sum(x^2)/2) + 50^6*exp(-1250*sum((x - 2)^2)))"),
                hiddenWell("min(sum(x^2)/2, 1250*sum((x - 2)^2) - 6*log(50))"),
                new Target("a mild funnel", funnel(4, 0.7), i -> 0, i -> i == 0 ? 0.7 : Math.exp(0.7 * 0.7 / 4)));
    }

    private static Sample sample(Potential potential) {
        return Tuner.of(() -> potential).seed(SEED).threads(1).sample();
    }

    private static void assertAgrees(Sample sample, Target target) {
        int d = target.potential().dimension();
        double z = -new NormalDistribution().inverseCumulativeProbability(FALSE_ALARM / (4 * d));
        for (int i = 0; i < d; i++) {
            double mean = target.mean().applyAsDouble(i);
            double sd = target.sd().applyAsDouble(i);
            assertThat(sample.diagnostics(i).essBulk().value().orElseThrow()).isGreaterThanOrEqualTo(1000);
            double[][] draws = sample.draws(i);
            for (int power = 1; power <= 2; power++) {
                double total = 0;
                for (double[] chain : draws) {
                    // The draws become their standardised values, and then the squares of those.
                    for (int k = 0; k < chain.length; k++) {
                        chain[k] = power == 1 ? (chain[k] - mean) / sd : chain[k] * chain[k];
                        total += chain[k];
                    }
                }
                assertThat(total / draws.length / draws[0].length)
                        .as("moment %d of coordinate %d", power, i)
                        .isCloseTo(
                                power - 1,
                                within(z
                                        * Diagnostics.standardErrorOfMean(draws).orElseThrow()));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("targets")
    void meansAndSdsAreRightWithNoSetting(Target target) {
        Sample sample = sample(target.potential());
        assertThat(sample.warnings()).isEmpty();
        assertAgrees(sample, target);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mala", "rwm", "hmc"})
    void aMetropolisSchemeThatIsAskedForIsTuned(String name) {
        Target target = ridge();
        Sample sample = Tuner.of(target::potential)
                .scheme(Scheme.named(name))
                .seed(SEED)
                .sample();
        assertThat(sample.explanation()).anyMatch(sentence -> sentence.startsWith(Scheme.named(name) + " was asked"));
        assertAgrees(sample, target);
    }

    @Test
    void aChainDependsOnNeitherTheThreadsNorTheOtherChains() {
        Potential potential = ridge().potential();
        double[][] four = Tuner.of(() -> potential).threads(3).sample().draws(1);
        double[][] two = Tuner.of(() -> potential).count(2).threads(1).sample().draws(1);
        assertThat(two).isDeepEqualTo(Arrays.copyOf(four, 2));
    }

    private static void assertFails(Potential potential, String cause) {
        assertThatThrownBy(() -> sample(potential))
                .hasMessageContainingAll("the accuracy was not reached", cause)
                .isInstanceOfSatisfying(
                        InaccurateSampleException.class,
                        failure -> assertThat(failure.sample().draws(0)[0]).isNotEmpty());
    }

    @Test
    void aDeepFunnelFails() {
        assertFails(funnel(3, 3), "funnel");
    }

    @Test
    void aLawWithNoMeanFails() {
        assertFails(product(1, x -> Math.log1p(x * x), x -> 2 * x / (1 + x * x)), "long tails");
    }

    /** Its draws often show no large kurtosis, though their sd is 10% short. */
    @Test
    void studentsLawWithTwoAndAHalfDegreesOfFreedomFails() {
        assertFails(product(1, x -> 1.75 * Math.log1p(x * x / 2.5), x -> 3.5 * x / (2.5 + x * x)), "long tails");
    }

    /** V falls without bound as t → 0, and the start lies on the way there. With equal groups E mu is the data's mean. */
    @Test
    void aCentredHierarchyFarFromTheOriginIsFound() {
        Random random = new Random(SEED);
        double[] effects = random.doubles(30, -1, 1).toArray();
        int[] group = IntStream.range(0, 600).map(i -> 1 + i % 30).toArray();
        double[] y = Arrays.stream(group)
                .mapToDouble(g -> 1e5 + 2 * effects[g - 1] + random.nextGaussian())
                .toArray();
        Model model = Model.parse("""
        data g, y
        parameter mu, a[30], s > 0, t > 0
        V = sum((y - a[g])^2)/(2*s^2) + 600*log(s) + sum((a - mu)^2)/(2*t^2) + 30*log(t) + (s + t)/5
        """, Map.of("g", group, "y", y));
        Sample sample = Tuner.of(model::potential).seed(SEED).sample();
        assertThat(sample.warnings()).isEmpty();
        Diagnostics mu = sample.diagnostics(0);
        assertThat(mu.mean().value().orElseThrow())
                .isCloseTo(
                        Arrays.stream(y).average().orElseThrow(),
                        within(5.4 * mu.mcseMean().value().orElseThrow()));
    }

    @Test
    void aPoleFails() {
        assertFails(product(1, x -> x <= 0 ? INFINITE : x + 0.8 * Math.log(x), x -> 1 + 0.8 / x), "pole");
    }

    @Test
    void moreWellsThanCanBeListedFail() {
        assertFails(product(12, x -> 5 * Math.pow(x * x - 4, 2), x -> 20 * x * (x * x - 4)), "more wells");
    }

    @Test
    void anUnadjustedSchemeCannotWeighWells() {
        Potential wells = product(1, x -> 5 * Math.pow(x * x - 4, 2), x -> 20 * x * (x * x - 4));

        assertThatThrownBy(Tuner.of(() -> wells).scheme(Scheme.ULA).accuracy(0.2)::sample)
                .isInstanceOf(InaccurateSampleException.class)
                .hasMessageContaining("2 wells");
    }

    @Test
    void aWrongGradientFails() {
        assertFails(product(2, x -> x * x / 2, x -> -x), "wrong gradient");
    }

    @Test
    void aNanIsNeverRejectedInSilence() {
        assertThat(sample(product(1, x -> x - 2 * Math.log(x), x -> 1 - 2 / x)).warnings())
                .anyMatch(warning -> warning.contains("NaN"));
    }

    @Test
    void anImproperTargetIsRefused() {
        for (Potential improper : List.of(
                product(2, x -> Math.exp(-x), x -> -Math.exp(-x)),
                product(1, x -> Math.log1p(x * x) / 3, x -> 2 * x / (3 + 3 * x * x)),
                new Plain(
                        2, x -> Math.pow(x[0] - x[1], 2) / 2, (x, out) -> Arrays.setAll(out, i -> x[i] - x[1 - i])))) {
            assertThatThrownBy(() -> sample(improper))
                    .isInstanceOf(NumericalException.class)
                    .hasMessageContaining("no finite integral");
        }
    }
}
