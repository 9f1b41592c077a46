package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With its defaults {@code sample} is right, or fails with the cause. */
class HardTargetsTest {
    private static final Path MODELS = Path.of("src/test/resources/models");
    // A run promises a mean to 0.032 sd and an sd to 4.5%. Five such errors are exceeded one time in 1.7 million.
    private static final double MEAN_TOLERANCE = 5 * 0.032;
    private static final double SD_TOLERANCE = 5 * 0.045;

    @TempDir
    Path folder;

    private Outcome sample(String model, String options) {
        String data = Stream.of(".csv", ".json")
                .map(ending -> MODELS.resolve(model + ending))
                .filter(Files::exists)
                .map(file -> " --data " + file)
                .collect(Collectors.joining());
        return Outcome.of(
                "sample --json --seed " + Long.getLong("ipla.seed", 1) + " --potential "
                        + MODELS.resolve(model + ".model") + data + " " + options + " --out",
                folder);
    }

    private static JsonNode variable(JsonNode result, String name) {
        return result.path("variables")
                .valueStream()
                .filter(each -> each.path("name").asText().equals(name))
                .findAny()
                .orElseThrow();
    }

    private static void assertMean(JsonNode variable, double mean) {
        assertThat(variable.path("mean").asDouble())
                .as(variable.path("name").asText())
                .isCloseTo(mean, within(5 * variable.path("mcse_mean").asDouble()));
    }

    /** The triangle's are closed forms, and the others are from quadrature. */
    @ParameterizedTest
    @CsvSource({
        "conflict, m, 199.979, 0.0079",
        "narrow-well, a, 3, 3.09",
        "double-well, x, -0.282, 0.942",
        "counts, lphi, 9.93, 5.59",
        "triangle, b, 0.25, 0.2205",
        "uniform, b, 0.25, 0.2205",
        "laplace, m, 1.321, 0.355",
        "laplace, s, 1.077, 0.397"
    })
    void theMeanAndTheSdAreRight(String model, String name, double mean, double sd) throws IOException {
        JsonNode variable = variable(sample(model, "").json(), name);

        assertThat(variable.path("mean").asDouble()).isCloseTo(mean, within(MEAN_TOLERANCE * sd));
        assertThat(variable.path("sd").asDouble()).isCloseTo(sd, within(SD_TOLERANCE * sd));
    }

    /** The means are from Park and Casella's Gibbs sampler. */
    @ParameterizedTest
    @ValueSource(strings = {"", "--start 0.1"})
    void aLassoLosesNoDirection(String start) throws IOException {
        JsonNode result = sample("lasso", start).json();

        assertMean(variable(result, "b.4"), -0.348);
        assertMean(variable(result, "b.7"), -0.154);
    }

    @Test
    void anEvenTargetHasMeanZero() throws IOException {
        JsonNode variation = sample("variation", "").json();
        JsonNode lattice = Outcome.of("sample --json --overwrite --potential ginzburg-landau --out", folder)
                .json();

        for (JsonNode result : List.of(variation, lattice)) {
            result.path("variables").valueStream().skip(1).forEach(variable -> assertMean(variable, 0));
        }
    }

    /** The two components have the masses 1 and 5 × 0.2. */
    @Test
    void eachWellIsReportedWithItsShare() throws IOException {
        JsonNode tuning = sample("narrow-well", "").json().path("tuning");

        assertThat(tuning.path("wells")
                        .valueStream()
                        .map(well -> Math.round(well.at("/centre/a").asDouble())))
                .containsExactlyInAnyOrder(0L, 6L);
        assertThat(tuning.at("/wells/0/share").asDouble()).isCloseTo(0.5, within(0.5 * MEAN_TOLERANCE));
        assertThat(tuning.path("explanation").toString()).contains("The well at (a = ");
    }

    /** V = log a falls without limit at a corner, so it has no prox there. */
    @Test
    void aProxThatRunsIntoAPoleSaysSo() {
        sample("triangle", "--tau 0.01").assertRefused(3, "has a pole beside");
    }

    @ParameterizedTest
    @CsvSource({"pole, pole", "funnel, funnel"})
    void aMissedAccuracyKeepsTheFilesAndFails(String model, String cause) {
        Outcome outcome = sample(model, "");

        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).contains("ipla: the accuracy was not reached", cause);
        assertThat(folder.resolve("chain-4.csv")).isNotEmptyFile();
        assertThat(folder.resolve("summary.html")).content().contains("These figures may be wrong", cause);
    }
}
