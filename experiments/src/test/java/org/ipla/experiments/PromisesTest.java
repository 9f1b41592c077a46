package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.ipla.experiments.internal.source.JavaSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual of a release shows, and what it stores, must work in every later one. The promised files only ever grow. */
class PromisesTest {
    private static final Path PROMISED = Path.of("src/test/resources/promised");

    /** The means of x.1 are R's, from read.csv. */
    @ParameterizedTest
    @CsvSource({"draws-1/finished.csv, 8, -0.038028808898883111", "draws-1/diverged.csv, 5, -7.9241377544631682e76"})
    void storedDrawsOpenWhole(String file, int draws, double mean) throws IOException {
        JsonNode result = Outcome.of("diagnose --json", PROMISED.resolve(file)).json();
        assertThat(result.path("draws").asInt()).isEqualTo(draws);
        assertThat(result.path("variables").findValuesAsText("name")).containsExactly("lp__", "x.1", "x.2");
        // Eight roundings, of terms that are at most ten times the mean.
        assertThat(result.at("/variables/1/mean").asDouble() / mean).isCloseTo(1, within(80 * Math.ulp(1.0)));
    }

    /** The stored reports are what version 0.1.0 printed for the same commands. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "verify --potential quartic --dim 2 --only gradient",
                "sample --potential quartic --tau 0.01 --steps 200 --chains 2",
                "diagnose src/test/resources/promised/draws-1/finished.csv",
                "prox --potential quartic --dim 2 --tau 0.1 --delta 1e-9 --at 1",
                "law --potential quartic --tau 0.1 --start 1 --steps 3",
                "plan --potential gaussian --dim 2 --kl 0.1"
            })
    void aReportHasEveryKeyThatItHad(String line, @TempDir Path folder) throws IOException {
        String command = line.substring(0, line.indexOf(' '));
        JsonNode stored = new ObjectMapper()
                .readTree(PROMISED.resolve("reports-1/" + command + ".json").toFile());
        Object[] out = List.of("verify", "sample").contains(command) ? new Object[] {"--out", folder} : new Object[0];
        JsonNode result = Outcome.of(line + " --json", out).json();
        assertThat(keys("", result)).containsAll(keys("", stored).toList());
        assertThat(result.get("format_version")).isEqualTo(stored.get("format_version"));
    }

    /** The figure is what it gave with version 0.1.0. Its prox and its exact law are each good to 1e-8. */
    @Test
    void aStoredProgramCompilesAndGivesWhatItGave() throws IOException {
        DoubleSupplier program = JavaSource.compile(PROMISED.resolve("Program1.java"))
                .instances(DoubleSupplier.class, "program")
                .get();
        assertThat(program.getAsDouble()).isCloseTo(1.867459756714193, within(2e-8));
    }

    @Test
    void theJavaOfAStoredManualCompilesAndRuns() throws IOException {
        JavaSource.compile(PROMISED.resolve("Manual1.java"))
                .instances(Runnable.class, "program")
                .get()
                .run();
    }

    /** Each line is a command, and the options of it that the manual names. */
    @Test
    void everyOptionOfAStoredManualExists() throws IOException {
        for (String line : Files.readAllLines(PROMISED.resolve("options-1.txt"))) {
            List<String> words = List.of(line.split(" "));
            assertThat(Outcome.of(words.get(0) + " --help").out().split("[^\\w-]+"))
                    .containsAll(words);
        }
    }

    /** The lasso's prox is a soft threshold by hand. The other is what version 0.1.0 gave, with a bound of 1e-11. */
    @ParameterizedTest
    @CsvSource({
        "sites.model, sites.csv, 0.01, 0.789041542644438, 0.7994209120078004",
        "lasso.model, lasso.json, 1, 2, 0.1"
    })
    void aStoredModelMeansWhatItMeant(String model, String data, double tau, double first, double second)
            throws IOException {
        Path folder = PROMISED.resolve("models-1");
        JsonNode point = Outcome.of(
                        "prox --json --at 1 --delta 1e-6 --tau " + tau,
                        "--potential",
                        folder.resolve(model),
                        "--data",
                        folder.resolve(data))
                .json()
                .path("point");
        assertThat(new double[] {point.path(0).asDouble(), point.path(1).asDouble()})
                .containsExactly(new double[] {first, second}, within(1e-6 + 1e-11));
    }

    /** A stored map is taken as the observation, and so must be written again byte for byte. */
    @Test
    void storedMapsOpenAndKeepTheirFormat(@TempDir Path folder) throws IOException {
        Path map = PROMISED.resolve("maps-1/mean.npy");
        Outcome.of("deconvolve --json --blur box:2 --tau 0.01 --steps 2 --out", folder.resolve("seen"), map)
                .json();
        assertThat(folder.resolve("seen/observed.npy")).hasSameBinaryContentAs(map);

        JsonNode stored = new ObjectMapper()
                .readTree(PROMISED.resolve("maps-1/summary.json").toFile());
        JsonNode result = Outcome.of("deconvolve --json --blur box:2 --simulate --out", folder.resolve("new"), map)
                .json();
        assertThat(keys("", result)).containsAll(keys("", stored).toList());
        assertThat(result.get("format_version")).isEqualTo(stored.get("format_version"));
        for (String stem : List.of("observed", "map", "mean", "sd", "q05", "q25", "q50", "q75", "q95")) {
            assertThat(folder.resolve("new/" + stem + ".npy")).hasSize(Files.size(map));
            assertThat(folder.resolve("new/" + stem + ".png")).isNotEmptyFile();
        }
    }

    /** Lists the path and the type of every value. */
    private static Stream<String> keys(String path, JsonNode node) {
        Stream<String> below = node.isObject()
                ? node.propertyStream().flatMap(entry -> keys(path + "." + entry.getKey(), entry.getValue()))
                : node.valueStream().flatMap(element -> keys(path + "[]", element));
        return Stream.concat(Stream.of(path + ": " + node.getNodeType()), below);
    }
}
