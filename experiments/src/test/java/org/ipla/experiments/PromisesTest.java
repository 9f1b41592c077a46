package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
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

/** What a release offers, and what it stores, must work in every later one. The promised files only ever grow. */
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

    /** Lists the path and the type of every value. */
    private static Stream<String> keys(String path, JsonNode node) {
        Stream<String> below = node.isObject()
                ? node.propertyStream().flatMap(entry -> keys(path + "." + entry.getKey(), entry.getValue()))
                : node.valueStream().flatMap(element -> keys(path + "[]", element));
        return Stream.concat(Stream.of(path + ": " + node.getNodeType()), below);
    }
}
