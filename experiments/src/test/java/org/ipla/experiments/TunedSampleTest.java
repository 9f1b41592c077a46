package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code sample} with no {@code --tau}. {@code TunerTest} holds its figures to closed forms. */
class TunedSampleTest {
    private static final String SKEWED = "sample --potential separable:exp(x)-3*x --dim 3 --json ";

    @TempDir
    Path folder;

    private List<String> draws(String run, int chain) throws IOException {
        return Files.readAllLines(folder.resolve(run).resolve("chain-" + chain + ".csv")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    @Test
    void itSaysWhatItChoseAndSplitJobsAgree() throws IOException {
        JsonNode whole = Outcome.of(SKEWED + "--threads 3 --out", folder.resolve("whole"))
                .json();
        assertThat(whole.path("sampler").asText()).isEqualTo("hmc");
        assertThat(whole.path("tau").asDouble()).isPositive();
        assertThat(whole.at("/tuning/explanation").toString()).contains("HMC was chosen");
        assertThat(whole.path("warnings")).isEmpty();
        assertThat(whole.path("variables"))
                .allMatch(variable -> variable.path("ess_bulk").asDouble() >= 1000);

        Outcome.of(SKEWED + "--threads 1 --chains 2 --first-chain 3 --out", folder.resolve("job"))
                .json();
        assertThat(draws("job", 3)).isEqualTo(draws("whole", 3));
    }

    @Test
    void aGivenLengthIsKept() throws IOException {
        JsonNode result =
                Outcome.of(SKEWED + "--steps 50 --burn-in 7 --out", folder).json();
        assertThat(result.path("steps").asInt()).isEqualTo(50);
        assertThat(result.path("burn_in").asInt()).isEqualTo(7);
        assertThat(result.path("warnings").toString()).contains("too few effective draws");
    }

    /** Student's t₅ has EX⁴ = 3·25/(3·1) = 25, and no sixth moment. */
    @Test
    void aMomentsErrorCoversWhatLiesBeyondTheDraws() throws IOException {
        JsonNode moments = Outcome.of(
                        "sample --potential separable:3*log(1+x^2/5) --steps 300 --accuracy 0.2 --json --out", folder)
                .json()
                .path("moments");
        assertThat(moments.at("/4/mean").asDouble() + 4 * moments.at("/4/mcse").asDouble())
                .isGreaterThan(25);
        assertThat(moments.at("/6/mcse").asDouble())
                .isGreaterThan(10 * moments.at("/6/mean").asDouble());
    }

    /** The first has no variance on its own scale, and 10⁻⁷ of the second holds 90% of its variance. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s > 0 | V = -log(exp(-s) + 1e-4/(1 + s^2))                     | --steps 500 | 3 | s has long tails
            x[2]  | V = -log(exp(-x@x/2) + 1e-7/1e4^2*exp(-x@x/1e4^2/2))   | --steps 500 | 3 | x.1 has long tails
            x[30] | V = sum(exp(x) - x)                                    | --steps 8   | 0 | too few effective draws
            x     | report y = sin(x)^2 + cos(x)^2; V = x^2/2              | --seed 1    | 0 | Files are in
            x     | report y = log(x); V = x^2/2                           | --seed 1    | 3 | y is NaN
            """)
    void eachVariableIsJudgedOnItsOwnScale(String parameter, String lines, String option, int status, String says)
            throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.model"), "parameter " + parameter + "\n" + lines.replace(';', '\n'));
        Outcome outcome = Outcome.of("sample " + option + " --potential", model, "--out", folder.resolve("out"));
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err()).contains(says);
    }

    /** In high dimension a chain is planned to give a third of the ESS. */
    @Test
    void aRunThatFallsShortIsLengthenedAndKeepsItsDraws() throws IOException {
        String quartic = "sample --potential quartic --dim 300 --json ";
        JsonNode four =
                Outcome.of(quartic + "--chains 4 --out", folder.resolve("four")).json();
        JsonNode one =
                Outcome.of(quartic + "--chains 1 --out", folder.resolve("one")).json();
        assertThat(one.path("steps").asLong()).isGreaterThan(four.path("steps").asLong());
        assertThat(one.path("variables"))
                .allMatch(variable -> variable.path("ess_bulk").asDouble() >= 1000);
        List<String> shorter = draws("four", 1);
        assertThat(draws("one", 1).subList(0, shorter.size()).equals(shorter)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quartic --dim 2 --delta 1e-3              | 2 | need --tau
            quartic --dim 2 --tau 0.1 --accuracy 0.1  | 2 | not both
            quartic --dim 2 --accuracy 0              | 2 | accuracy
            separable:exp(-x) --dim 2                 | 3 | no finite integral
            """)
    void whatCannotBeTunedIsRefusedWithItsCause(String options, int status, String cause) {
        Outcome outcome = Outcome.of("sample --potential " + options + " --out", folder);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err()).contains(cause);
    }
}
