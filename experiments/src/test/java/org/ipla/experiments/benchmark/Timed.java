package org.ipla.experiments.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that ended well: its seconds by the clock, what it printed, and the CPU time that it was seen to use. */
record Timed(double seconds, String output, Duration cpu) {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Runs a command, with numerical libraries held to one thread. Its output passes through the folder. */
    static Timed run(List<String> command, Path scratch) throws IOException, InterruptedException {
        Path output = scratch.resolve("output.txt");
        Path messages = scratch.resolve("messages.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(messages.toFile());
        for (String library : List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")) {
            builder.environment().put(library, "1");
        }
        long began = System.nanoTime();
        Process process = builder.start();
        Duration cpu = Duration.ZERO;
        // A process's CPU time can be read only while it lives.
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            cpu = process.info().totalCpuDuration().orElse(cpu);
        }
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        if (process.exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " ended with status " + process.exitValue() + ":\n"
                    + text(output) + text(messages));
        }
        return new Timed(seconds, text(output), cpu);
    }

    /** Runs a new JVM of this JDK. */
    static Timed java(List<String> arguments, Path scratch) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, JAVA);
        return run(command, scratch);
    }

    double cpuSeconds() {
        if (cpu.isZero()) {
            throw new IllegalStateException("the CPU time of a process cannot be read on this system");
        }
        return (double) cpu.toMillis() / 1e3;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(output);
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
