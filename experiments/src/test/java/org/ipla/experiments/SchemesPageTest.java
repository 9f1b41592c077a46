package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/schemes.md as the page has them, and {@code prove} on other input. */
class SchemesPageTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @TempDir
    Path folder;

    private String page;

    @BeforeEach
    void saveTheScheme() throws IOException {
        page = Files.readString(Path.of("../docs/schemes.md"));
        Files.writeString(folder.resolve("heun.scheme"), page.replaceFirst("(?s).*?```scheme\n(.*?)```.*", "$1"));
    }

    /** On N(0, 1) Heun's step is x' = (1 − τ + τ²/2)x + (1 − τ/2)√(2τ)Z. */
    @Test
    void theChainHasTheVarianceOfItsRecursion() throws IOException {
        double tau = 0.1;
        double variance = 2 * tau * Math.pow(1 - tau / 2, 2) / (1 - Math.pow(1 - tau + tau * tau / 2, 2));
        JsonNode moment = run("sample", 0, "--out", folder.resolve("run")).at("/moments/2");
        // Five standard errors, for a false alarm once in a million.
        assertThat(moment.get("mean").doubleValue())
                .isCloseTo(3 * variance, within(5 * moment.get("mcse").doubleValue()));
    }

    /** The orders 1 and 3 would give 2 and 8. */
    @Test
    void halvingTheStepDividesTheBiasByFour() throws IOException {
        double ratio =
                run("law", 0).get("w2").doubleValue() / run("law", 1).get("w2").doubleValue();
        assertThat(Math.rint(Math.log(ratio) / Math.log(2))).isEqualTo(2);
    }

    /** At τL = 1 that recursion has the variance 2/3, and |1 − √variance|/(τL)² is largest there. */
    @Test
    void theBestConstantIsThatOfTheLongestStep() throws IOException {
        double exact = 1 - Math.sqrt(2.0 / 3);
        assertThat(run("claim", 0).get("best").doubleValue()).isCloseTo(exact, withinPercentage(0.1));
    }

    /** The flattest Gaussian contracts by 1 − τ + τ²/2. Its distance from 1 is bisected to seven digits. */
    @Test
    void eachProvedFigureIsAtLeastTheAttainedOne() throws IOException {
        JsonNode result = run("prove", 0);
        assertThat(result.at("/rate/attained").doubleValue()).isCloseTo(0.99005, within(1e-7 * 0.01));
        for (String figure : List.of("rate", "second_moment", "bias")) {
            assertThat(result.get(figure).get("proved").doubleValue())
                    .as(figure)
                    .isGreaterThanOrEqualTo(result.get(figure).get("attained").doubleValue());
            assertThat(result.get("certificates").get(figure).get("facts")).isNotEmpty();
        }
    }

    /** Hipparchus redoes each check from the printed numbers alone, and the page lists the same facts. */
    @Test
    void theCertificatesOfTheJsonCanBeCheckedWithOtherTools() throws IOException {
        JsonNode result =
                Outcome.of("prove --m 1 --L 10 --tau 0.1 --json --out", folder).json();
        String proofs = Files.readString(folder.resolve("proof.html"));
        assertThat(result.get("certificates").fieldNames())
                .toIterable()
                .containsExactly("rate", "error_gain", "second_moment", "bias");
        for (JsonNode proof : result.get("certificates")) {
            RealMatrix slack = matrix(proof.get("goal")).scalarMultiply(-1);
            double bound = 0;
            for (JsonNode fact : proof.get("facts")) {
                double weight = fact.get("weight").doubleValue();
                assertThat(fact.get("relation").asText()).isIn(weight < 0 ? List.of("=") : List.of("=", "<="));
                slack = slack.add(matrix(fact).scalarMultiply(weight));
                bound += weight * fact.get("right").doubleValue();
                assertThat(proofs).contains(fact.get("text").asText());
            }
            assertThat(slack.getRowDimension()).isEqualTo(proof.get("vectors").size());
            assertThat(Arrays.stream(new EigenDecompositionSymmetric(slack).getEigenvalues()))
                    .allMatch(value -> value > 0);
            assertThat(bound).isCloseTo(proof.get("bound").doubleValue(), withinPercentage(1e-9));
        }
    }

    private static RealMatrix matrix(JsonNode owner) {
        return MatrixUtils.createRealMatrix(new ObjectMapper().convertValue(owner.get("matrix"), double[][].class));
    }

    @Test
    void theStatusSaysWhetherARateIsProved() {
        assertThat(Outcome.of("prove --sampler ula --m 1 --L 10 --tau 0.21").status())
                .isEqualTo(1);
        assertThat(Outcome.of("prove --sampler ula --m 1 --tau 0.001").status()).isEqualTo(1);
        Outcome.of("prove --sampler tula --m 1 --tau 0.1").assertRefused(2, "norm2");
        Outcome.of("prove --m 2 --L 1 --tau 0.1").assertRefused(2, "L");
    }

    @Test
    void aSweepWritesItsPlotsAndProofs() throws IOException {
        JsonNode result = Outcome.of("prove --m 1 --L 4 --sampler ula --json --out", folder)
                .json();
        assertThat(result.get("sweep")).hasSize(16);
        // ULA's rate improves with τ up to 0.4, so the theorem is at the longest step with a small bias.
        for (JsonNode step : result.get("sweep")) {
            assertThat(step.at("/bias/proved").asDouble(1) <= 0.1)
                    .isEqualTo(
                            step.get("tau").doubleValue() <= result.get("tau").doubleValue());
        }
        assertThat(Files.readString(folder.resolve("proof.html"))).contains("<svg", "Proof of the bias");
    }

    /** BAOAB's x has the target's law on a Gaussian, at every friction; the kinetic Euler scheme's has not. */
    @Test
    void aClaimSearchesTheConstantsThatItNames() throws IOException {
        String claim = "claim KL(inf)<=1e-9*gamma --assume tau<=1/sqrt(L) --effort 0.1 --sampler ";
        assertThat(Outcome.of(claim + "baoab").out().lines().findFirst().orElseThrow())
                .contains("Gaussians");
        assertThat(Outcome.of(claim + "baoab --set gamma=7 --json")
                        .json()
                        .get("verdict")
                        .asText())
                .isEqualTo("holds");
        Outcome refuted = Outcome.of(claim + "kinetic-euler");
        assertThat(refuted.status()).isEqualTo(1);
        assertThat(refuted.out()).contains("--sampler kinetic-euler --set gamma=");
        Path claims = Files.writeString(
                folder.resolve("my.claims"), "claim exact: KL(inf) <= 0\nsampler heun.scheme\nassume tau <= 1/L\n");
        assertThat(Outcome.of("verify --claims", claims, "--out", folder.resolve("report"))
                        .out())
                .contains("violated", "heun.scheme");
    }

    /** Runs the page's command of this name and index. */
    private JsonNode run(String command, int index, Object... more) throws IOException {
        String line = page.lines()
                .filter(each -> each.startsWith("./ipla " + command))
                .toList()
                .get(index);
        Stream<Object> words = WORD.matcher(line)
                .results()
                .skip(1)
                .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                .map(word -> word.equals("heun.scheme") ? folder.resolve(word) : word);
        return Outcome.of(
                        "",
                        Stream.concat(words, Stream.concat(Stream.of("--json"), Arrays.stream(more)))
                                .toArray())
                .json();
    }
}
