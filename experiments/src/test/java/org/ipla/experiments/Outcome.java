package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.experiments.internal.output.Terminal;

/** What one run of the command gave, on an ASCII terminal. */
record Outcome(int status, String out, String err) {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Runs a command line split at spaces, followed by arguments that are taken whole. */
    static Outcome of(String line, Object... more) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] args = Stream.concat(
                        Arrays.stream(line.split(" ")), Arrays.stream(more).map(Object::toString))
                .filter(arg -> !arg.isEmpty())
                .toArray(String[]::new);
        int status =
                Main.run(new Terminal(new PrintStream(out), new PrintStream(err), StandardCharsets.US_ASCII), args);
        return new Outcome(status, out.toString(StandardCharsets.US_ASCII), err.toString(StandardCharsets.US_ASCII));
    }

    /** Runs a command line, split at spaces, in a JVM of its own with this heap and working folder. */
    static Outcome ofProcess(String heap, Path folder, String line) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(line.split(" ")));
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        return new Outcome(process.waitFor(), Files.readString(out), Files.readString(err));
    }

    JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return JSON.readTree(out);
    }

    void assertRefused(int expectedStatus, String cause) {
        assertThat(err).startsWith("ipla: ").contains(cause).hasLineCount(1);
        assertThat(status).isEqualTo(expectedStatus);
        assertThat(out).isEmpty();
    }
}
