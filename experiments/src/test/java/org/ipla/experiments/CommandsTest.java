package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;
import org.ipla.experiments.internal.output.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            prox --potential quartic --at 1 --tau 0                                | tau must be a finite number above 0
            sample --potential quartic --tau -1                                    | tau must be a finite number above 0
            sample --potential quartic --tau NaN                                   | '--tau': it must be a finite number
            prox --potential quartic --tau 1 --at 1,NaN                            | entry 2 of --at
            prox --potential quartic --tau 1 --at 1,2 --dim 3                      | --at has length 2, but --dim is 3
            prox --potential quintic --tau 1 --at 1                                | gaussian, quartic, power
            prox --potential gaussian(precision=[1,2;2,1]) --tau 1 --at 1          | positive definite
            prox --potential gaussian(precision=[2,1;1,2]) --tau 1 --at 1,2,3      | has 2 rows, but --at has length 3
            prox --potential power(q=3) --tau 1 --at 1                             | power takes p=
            prox --potential quartic --tau 1 --at absent.csv                       | nor a file that exists
            prox --potential Absent.java --tau 1 --at 1                            | Absent.java: no such file
            prox --potential quartic --tau 1 --at 1 --delta 1 --alpha 1            | not both
            prox --potential quartic --tau 1 --at 1 --dim 2000000000               | above the limit
            sample --potential quartic --tau 1 --error inward                      | use solver, none, constant
            sample --potential quartic --tau 1 --steps 1.5                         | whole number
            sample --potential quartic --tau 1 --thin 0                            | --thin must be at least 1
            sample --potential quartic --tau 1 --sampler nuts                       | use ipla, ula, tula, mala, rwm
            diagnose absent.csv                                                    | absent.csv: no such file
            law --potential quartic                                                | --tau
            sample --potential quartic --tau 1 --burnin 5                          | '--burnin'; did you mean --burn-in?
            sample --potential radial:r^2 / 2 --tau 1                              | '/' belongs to no option
            diagnose caf\uFFFD.csv                                                  | in this locale
            verify --effort 0                                                      | the effort must be
            verify --potential quartic --dim 100001                                | up to 100000 dimensions
            verify --dim 3                                                         | --potential is missing
            simple                                                                 | unknown command 'simple'; did you mean
            ""                                                                     | name a command
            """)
    void badInputGetsOneLineAndStatusTwo(String line, String cause) {
        Outcome.of(line).assertRefused(2, cause);
    }

    @Test
    void anUnreachableDeltaIsANumericalFailure() {
        Outcome.of("prox --potential quartic --tau 1 --at 5 --delta 1e-30").assertRefused(3, "could be");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "newton-cg", "gradient"})
    void everySolverFindsTheProxOfAGaussian(String solver) throws IOException {
        // (I + A)(-1, 1) = (-2, 2) for A = [2,1;1,2].
        JsonNode result = Outcome.of(
                        "prox --potential gaussian(precision=[2,1;1,2]) --tau 1 --delta 1e-9 --at -2,2 --json --solver",
                        solver)
                .json();
        double error = Math.hypot(
                result.at("/point/0").asDouble() + 1, result.at("/point/1").asDouble() - 1);
        assertThat(result.get("error_bound").asDouble()).isBetween(error, 1e-9);
        assertThat(result.get("format_version").asInt()).isEqualTo(1);
    }

    @Test
    void theExactChainHasItsStationaryVariance() throws IOException {
        // X' = X/(1 + τ) + Z has variance 2τ/(1 − (1 + τ)⁻²) = 8/3 at τ = 1.
        // Five standard errors: one false alarm in 1e6.
        JsonNode moment = Outcome.of(
                        "sample --potential gaussian --dim 3 --tau 1 --delta 0 --burn-in 50 --steps 2e4 --json --out",
                        folder)
                .json()
                .at("/moments/2");
        assertThat(moment.get("mcse").asDouble()).isBetween(1e-3, 0.1);
        assertThat(moment.get("mean").asDouble())
                .isCloseTo(8, within(5 * moment.get("mcse").asDouble()));
    }

    @Test
    void earlierResultsAreReplacedOnlyOnRequest() throws IOException {
        String line = "sample --potential quartic --tau 0.1 --steps 10 --out";
        Path summary = Files.writeString(folder.resolve("summary.json"), "earlier");
        Outcome.of(line, folder).assertRefused(2, "--overwrite");
        assertThat(summary).hasContent("earlier");
        assertThat(Outcome.of(line, folder, "--overwrite").out()).contains("tau = 0.1, delta = 0.01");
        assertThat(summary).content().contains("max_prox_error");
        Outcome.of(line, summary).assertRefused(2, "not a folder");
    }

    @Test
    void aClosedPipeIsAnErrorThatCostsNoFile() {
        PrintStream closed = new PrintStream(OutputStream.nullOutputStream());
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Terminal(closed, new PrintStream(err), StandardCharsets.US_ASCII),
                "sample",
                "--potential=quartic",
                "--tau=0.1",
                "--steps=10",
                "--out=" + folder);
        assertThat(status).isEqualTo(2);
        assertThat(err.toString(StandardCharsets.US_ASCII)).contains("cannot write to standard output");
        assertThat(folder.resolve("summary.html")).isNotEmptyFile();
    }

    @Test
    void runsInTheSameSecondGetFoldersOfTheirOwn() throws IOException {
        try (OutputFolder first = OutputFolder.fresh(folder, new Results("sample", List.of()));
                OutputFolder second = OutputFolder.fresh(folder, new Results("sample", List.of()))) {
            assertThat(first.path()).isNotEqualTo(second.path());
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void helpAndVersionNeedNoOtherOption() {
        assertThat(Outcome.of("sample --help").out()).contains("Usage: ipla sample", "--burn-in");
        assertThat(Outcome.of("--version").out()).matches("ipla \\d\\S+\n");
    }
}
