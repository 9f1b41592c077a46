package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code ipla sample} says of bias, of δ, of improper targets and of draws outside the support. */
class SampleWarningsTest {
    @TempDir
    Path folder;

    private Outcome sample(String potential, String options) {
        return Outcome.of(
                "sample --json --overwrite " + options, "--potential", potential, "--out", folder.resolve("out"));
    }

    private static String source(String name) {
        return Path.of("src/test/resources/sample", name).toString();
    }

    private static List<String> warnings(JsonNode result) {
        List<String> warnings = new ArrayList<>();
        result.get("warnings").forEach(warning -> warnings.add(warning.asText()));
        return warnings;
    }

    private static void assertNear(JsonNode result, String statistic, double exact, double standardError) {
        // Five standard errors: one false alarm in 1e6.
        assertThat(result.at("/variables/1/" + statistic).asDouble()).isCloseTo(exact, within(5 * standardError));
    }

    @Test
    void aLongStepOnARegressionIsReportedEverywhereWithAStepThatWillDo() throws IOException {
        Outcome outcome = sample(source("Counts.java"), "--tau 0.01 --steps 1000");
        String warning = warnings(outcome.json()).get(0);
        assertThat(warning).contains("bias", "too high by about", "--sampler mala");
        assertThat(outcome.err()).contains(warning);
        assertThat(folder.resolve("out/summary.html")).content().contains("biases the draws");
        String tau = warning.replaceAll(".*--tau ([^, ]+).*", "$1");
        JsonNode shorter =
                sample(source("Counts.java"), "--steps 1e4 --tau " + tau).json();
        assertThat(warnings(shorter)).noneMatch(text -> text.contains("bias"));
    }

    @ParameterizedTest
    @CsvSource({"ipla, 0.01, false", "mala, 1, false", "rwm, 1, false", "ipla, 1, true", "ula, 1, true", "tula, 1, true"
    })
    void onlyALongUncorrectedStepIsBiased(String sampler, String tau, boolean biased) throws IOException {
        JsonNode result = sample("gaussian", "--steps 2000 --thin 500 --sampler " + sampler + " --tau " + tau)
                .json();
        assertThat(warnings(result).toString().contains("bias")).isEqualTo(biased);
    }

    @Test
    void aWideTargetGetsItsExactChain() throws IOException {
        JsonNode result = sample(source("Wide.java"), "--tau 500 --steps 5e4").json();
        // 100(1 + z)/√(1 + z/2) for z = 0.05, from 2e5 z effective squares.
        assertNear(result, "sd", 103.71, 103.71 / Math.sqrt(2e4));
        assertThat(warnings(result)).isEmpty();
        assertThat(warnings(sample(source("Wide.java"), "--tau 500 --delta 250000")
                                .json())
                        .get(0))
                .contains("the prox error biases", "--delta")
                .doesNotContain("--tau");
    }

    @Test
    void theDefaultDeltaStaysAboveRoundingAndIsTheSameInEveryJob() throws IOException {
        JsonNode result = sample("quartic", "--tau 1e-8 --start 1").json();
        assertThat(result.get("delta").asDouble())
                .isBetween(result.get("max_prox_error").asDouble(), 1e-11);
        JsonNode other = sample("quartic", "--tau 1e-8 --start 1 --first-chain 9 --chains 1 --seed 5 --steps 50")
                .json();
        assertThat(other.get("delta")).isEqualTo(result.get("delta"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quartic --tau 0.1",
                "quartic --dim 1000 --tau 5e-5 --start 7",
                "quartic --dim 10 --tau 1e-6 --start 1",
                "separable:abs(x) --tau 0.1 --dim 2",
                "separable:log(cosh(x-1000)) --tau 0.01 --start 1000",
                "ginzburg-landau --tau 1e-3",
                "gaussian(precision=[2,1;1,2]) --tau 0.1 --error outward",
                "radial:r^2/200 --tau 0.01 --dim 3"
            })
    void theDefaultDeltaIsTauSquaredWhereThatIsSound(String line) throws IOException {
        String[] words = line.split(" ", 2);
        JsonNode result = sample(words[0], words[1] + " --steps 300 --chains 1").json();
        assertThat(result.get("delta").asDouble())
                .isEqualTo(StrictMath.pow(result.get("tau").asDouble(), 2));
    }

    @ParameterizedTest
    @CsvSource({"exp(-x^2), 0.1", "-x^2/2, 0.01", "x, 0.01", "log(1+x^2)/2, 0.01"})
    void anImproperTargetIsNamedAndNothingElseIsBlamed(String formula, String tau) {
        for (String start : List.of("", " --start 1", " --start 1 --sampler mala")) {
            var run = sample("separable:" + formula, "--tau " + tau + start);
            assertThat(run.status()).isEqualTo(3);
            assertThat(run.err()).contains("exp(-V) has no finite integral").doesNotContain("mixed", "delta", "bias");
        }
    }

    @Test
    void drawsOutsideAGammasSupportAreCountedAndLeaveNoNan() throws IOException {
        JsonNode result = sample("separable:x-2*log(x)", "--tau 0.01 --start 2 --steps 5e4 --thin 1")
                .json();
        assertNear(result, "mean", 3, result.at("/variables/1/mcse_mean").asDouble());
        assertThat(warnings(result)).anyMatch(text -> text.contains("lp__ is -inf"));
        assertThat(warnings(result)).noneMatch(text -> text.contains("bias") || text.contains("missing"));
        assertThat(folder.resolve("out/chain-1.csv")).content().doesNotContainIgnoringCase("nan");
        assertThat(result.toString()).doesNotContain("\"NaN\"");
    }

    @Test
    void aValueThatIsNanIsNamed() throws IOException {
        JsonNode result = sample(source("Undefined.java"), "--sampler ula --tau 0.01 --start 1")
                .json();
        assertThat(warnings(result)).anyMatch(text -> text.startsWith("V is NaN at"));
        assertThat(warnings(result).get(0)).contains("bias", "outside the target's support");
        assertThat(folder.resolve("out/chain-1.csv"))
                .content()
                .contains("\n-inf,")
                .doesNotContainIgnoringCase("nan");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UnknownScale.java", "UnknownScaleWithCurvature.java"})
    void aModelThatIsConvexOnlyNearItsModeIsSampled(String name) throws IOException {
        JsonNode result = sample(source(name), "--tau 1e-5 --steps 2000").json();
        assertThat(warnings(result)).noneMatch(text -> text.contains("integral"));
        // Least squares on the file's data give a slope of 0.99371, and the posterior's sd is about 0.032.
        assertThat(result.at("/variables/2/mean").asDouble()).isCloseTo(0.99371, within(3 * 0.032));
    }

    @ParameterizedTest
    @CsvSource({
        "quartic, true",
        "separable:x^4/4, true",
        "separable:x^2+abs(x^2-1), false",
        "src/test/resources/sample/Wide.java, false"
    })
    void theProxBoundIsCalledProvenOnlyIfItIs(String potential, boolean proven) throws IOException {
        JsonNode result = sample(potential, "--tau 0.01 --steps 10").json();
        assertThat(result.get("proven").asBoolean()).isEqualTo(proven);
        assertThat(result.get("rests_on").isEmpty()).isEqualTo(proven);
        assertThat(folder.resolve("out/summary.html"))
                .content()
                .contains(proven ? "the bound is proven" : "the bound is not proven");
    }
}
