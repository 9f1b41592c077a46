package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.checks.ExactLaw;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code sample --bias} against exact laws. {@code -Dipla.seed} tries other draws. */
class SampleBiasTest {
    private static final long SEED = Long.getLong("ipla.seed", 1);
    // A normal error exceeds this many standard errors with probability 6e-7.
    private static final double Z = 5;

    @TempDir
    Path folder;

    private JsonNode sample(String options, Object... more) throws IOException {
        Path out = Files.createTempDirectory(folder, "run");
        Object[] rest =
                Stream.concat(Arrays.stream(more), Stream.of("--out", out)).toArray();
        return Outcome.of("sample --json --seed " + SEED + " " + options, rest).json();
    }

    private JsonNode measure(KnownTarget target, String options) throws IOException {
        return sample("--bias --thin 100 --potential " + target.option() + " --dim "
                        + target.potential().dimension() + " " + options)
                .at("/variables/1");
    }

    private static void assertAgrees(JsonNode figure, double exact) {
        assertThat(figure.path("estimate").asDouble(Double.NaN))
                .isCloseTo(exact, within(Z * figure.path("mcse").asDouble()));
    }

    private static void assertAgrees(JsonNode variable, KnownTarget.Bias exact) {
        assertAgrees(variable.path("bias_mean"), exact.ofMean());
        assertAgrees(variable.path("bias_sd"), exact.ofSd());
        boolean meanIsLarger = Math.abs(exact.ofMean()) > Math.abs(exact.ofSd());
        assertThat(Z
                        * variable.at(meanIsLarger ? "/bias_mean/mcse" : "/bias_sd/mcse")
                                .asDouble())
                .as("a tolerance that tells the larger bias from half of it")
                .isLessThan(Math.abs(meanIsLarger ? exact.ofMean() : exact.ofSd()) / 2);
    }

    static List<Arguments> chains() {
        return List.of(
                arguments(KnownTarget.quartic(10), Scheme.IPLA, 0.05, 4000),
                arguments(KnownTarget.quartic(10), Scheme.TULA, 0.02, 4000),
                arguments(KnownTarget.quartic(1), Scheme.TRAPEZOID, 0.5, 10_000),
                arguments(KnownTarget.logGamma(3), Scheme.IPLA, 0.1, 4000),
                arguments(KnownTarget.logGamma(3), Scheme.ULA, 0.05, 10_000),
                arguments(KnownTarget.logGamma(3), Scheme.TRAPEZOID, 0.5, 30_000));
    }

    @ParameterizedTest
    @MethodSource("chains")
    void itAgreesWithTheExactLaw(KnownTarget target, Scheme scheme, double tau, int steps) throws IOException {
        JsonNode variable = measure(
                target,
                "--sampler " + scheme.name() + " --tau " + tau + " --steps " + steps
                        + (scheme.hasProx() ? " --delta 0" : ""));
        assertAgrees(variable, target.biasOf(ExactLaw.of(scheme, target.potential(), tau)));
    }

    @Test
    void itIncludesTheProxError() throws IOException {
        KnownTarget target = KnownTarget.logGamma(3);
        ExactLaw law = ExactLaw.ofIpla(target.potential(), 0.05).withError(ProxError.CONSTANT, 0.02);
        assertAgrees(measure(target, "--tau 0.05 --delta 0.02 --error constant --steps 8000"), target.biasOf(law));
    }

    /** IPLA's law on N(0, 1) is N(0, v) with v = (1 + τ)²/(1 + τ/2), and E exp X = exp(v/2). */
    @Test
    void itMeasuresAModelsOwnVariables() throws IOException {
        Path model = Files.writeString(
                folder.resolve("log.model"), "parameter s > 0\nreport c = 3\nV = log(s)^2/2 + log(s)\n");
        JsonNode result = sample("--bias --tau 0.1 --delta 1e-8 --steps 5000 --potential", model);
        assertAgrees(result.at("/variables/1/bias_mean"), Math.exp(1.21 / 1.05 / 2) - Math.exp(0.5));
        assertThat(result.at("/variables/2/bias_sd/estimate").asDouble(Double.NaN))
                .isZero();
    }

    @Test
    void itLeavesTheDrawsAloneAndDoesNotDependOnTheThreads() throws IOException {
        String run = "--potential quartic --dim 2 --tau 0.1 --steps 500 ";
        JsonNode one = sample(run + "--bias --threads 1");
        assertThat(sample(run + "--bias --threads 3").path("variables")).isEqualTo(one.path("variables"));
        JsonNode plain = sample(run);
        assertThat(plain.path("moments")).isEqualTo(one.path("moments"));
        assertThat(plain.at("/variables/1").has("bias_sd")).isFalse();
    }

    @Test
    void aMetropolisSamplerHasNone() throws IOException {
        JsonNode result = sample("--potential quartic --dim 2 --sampler mala --tau 0.3 --steps 100 --bias");
        assertThat(result.at("/variables/1/bias_sd/estimate").asDouble(Double.NaN))
                .isZero();
        assertThat(result.path("notes").toString()).contains("Metropolis");
    }

    @Test
    void whatCannotBeMeasuredIsNullWithItsReason() throws IOException {
        JsonNode variable = sample("--potential quartic --dim 2 --tau 0.1 --steps 10 --bias")
                .at("/variables/1");
        assertThat(variable.at("/bias_sd/estimate").isNull()).isTrue();
        assertThat(variable.at("/reasons/bias_sd").asText()).contains("too short");
    }

    /** On |x| the exact law's sd is 32% too high at τ = 5, and 0.3% at τ = 0.1. */
    @Test
    void aLongTrapezoidStepIsWarnedOfUnasked() throws IOException {
        String run = "--potential separable:abs(x) --dim 1 --sampler trapezoid --chains 1 --tau ";
        assertThat(sample(run + "5").path("warnings").toString())
                .contains("biases the draws: the sd of x.1 is too high");
        assertThat(sample(run + "0.1").path("warnings").toString()).doesNotContain("bias");
    }
}
