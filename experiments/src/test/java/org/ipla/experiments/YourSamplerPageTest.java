package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example of docs/your-sampler.md as the page has it, and {@code verify --sampler} on bad input. */
class YourSamplerPageTest {
    private static final Path PAGE = Path.of("../docs/your-sampler.md");
    private static final Path PROJECT = Path.of("../theory-checks/src/it/your-potential/src/test/java");

    @TempDir
    Path folder;

    @Test
    void theExamplePassesAndStatesItsSensitivity() throws IOException {
        assertThat(Files.readString(PAGE))
                .contains(example(), Files.readString(PROJECT.resolve("HeunTest.java")))
                .contains("./ipla verify --sampler Heun.java --as consistent --out report\n");
        Outcome outcome = verify(example(), "--as consistent");
        assertThat(outcome.status()).as("%s", outcome).isZero();
        assertThat(outcome.out()).contains("Heun as consistent", "at most 1e-6", "would have been caught");
        assertThat(Files.readString(folder.resolve("report/report.html"))).contains("would have been caught");
        JsonNode json =
                new ObjectMapper().readTree(folder.resolve("report/report.json").toFile());
        assertThat(json.at("/sensitivity/noise_scale").asDouble()).isBetween(0.002, 0.01);
    }

    @Test
    void aFailureReplaysAsPrinted() throws IOException {
        Outcome outcome = verify(example(), "--as ula --seed 5 --only sampler-law/g");
        assertThat(outcome.status()).isEqualTo(1);
        String replay = outcome.out().replaceFirst("(?s).*replay: ipla ([^\n]*).*", "$1");
        assertThat(Outcome.of(replay, "--out", folder.resolve("again")).out()).isEqualTo(outcome.out());
    }

    @Test
    void anExceptionIsAFailureWithItsLine() throws IOException {
        Outcome outcome = verify(example().replace("tau * before[i]", "before[i + 1]"), "--as exact");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("ArrayIndexOutOfBoundsException", "Heun.java:14");
    }

    @Test
    void badInputIsRefused() throws IOException {
        verify(example(), "").assertRefused(2, "--sampler needs --as");
        verify(example(), "--as mlaa").assertRefused(2, "the nearest is 'mala'");
        verify(example(), "--as ula --potential quartic").assertRefused(2, "cannot be combined with --potential");
        verify("public class Heun {}", "--as ula").assertRefused(2, "no class that implements");
        Outcome.of("verify --as ula").assertRefused(2, "--as needs --sampler");
        Outcome.of("verify --sampler ula --as ula").assertRefused(2, "the path of a .java file");
    }

    private Outcome verify(String source, String options) throws IOException {
        Path file = Files.writeString(folder.resolve("Heun.java"), source);
        return Outcome.of("verify " + options, "--sampler", file, "--out", folder.resolve("report"));
    }

    private static String example() throws IOException {
        return Files.readString(PROJECT.resolve("Heun.java"));
    }
}
