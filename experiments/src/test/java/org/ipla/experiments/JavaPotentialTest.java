package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.ipla.experiments.internal.potential.Dimension;
import org.ipla.experiments.internal.potential.PotentialCatalogue;
import org.ipla.prox.Potential;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaPotentialTest {
    private static final String SOURCE = """
            package my.lab;
            import org.ipla.prox.Potential;
            public class Well implements Potential {
                static final double[] SCRATCH = new double[1];
                static class Slope { static double at(double x) { return x; } }
                public Well() { System.out.println("hello"); }
                public int dimension() { return 2; }
                public double value(double[] x) { return (x[0] * Slope.at(x[0]) + x[1] * Slope.at(x[1])) / 2; }
                public void gradient(double[] x, double[] out) {
                    if (x[0] > 100) throw new IllegalStateException("too far");
                    for (int i = 0; i < 2; i++) out[i] = Slope.at(x[i]);
                }
            }
            """;

    @TempDir
    Path folder;

    private Path save(String source) throws IOException {
        return Files.writeString(folder.resolve("my potential (2).java"), source);
    }

    @Test
    void aFileOfAnyNameRunsAndItsPrintingStaysOutOfTheJson() throws IOException {
        Outcome outcome = Outcome.of("prox --tau 1 --delta 1e-9 --at 2,4 --json --potential", save(SOURCE));
        assertThat(outcome.json().at("/point/1").asDouble()).isCloseTo(2, within(1e-9));
        assertThat(outcome.err()).contains("hello");
    }

    @Test
    void aChecksIdLeavesOutTheFolder() throws IOException {
        Outcome outcome = Outcome.of("verify --only finite --json --potential", save(SOURCE), "--out", folder);
        assertThat(outcome.out()).contains("\"finite/my potential (2).java\"");
    }

    @Test
    void instancesShareNoStaticField() throws IOException {
        String counting = SOURCE.replace("System.out.println(\"hello\");", "")
                .replace("return (x[0]", "return ++SCRATCH[0] + (x[0]");
        Supplier<Potential> instances = PotentialCatalogue.resolve(
                        save(counting).toString(), null, new Dimension(1))
                .instances();
        assertThat(instances.get().value(new double[2])).isEqualTo(1);
        assertThat(instances.get().value(new double[2])).isEqualTo(1);
    }

    @Test
    void anExceptionComesWithItsLineAndThePoint() throws IOException {
        Outcome outcome = Outcome.of(
                "sample --tau 1 --start 200,-3 --potential",
                save(SOURCE.replace("package my.lab;", "")),
                "--out",
                folder);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err())
                .endsWith(
                        "my potential (2).java:10: gradient threw IllegalStateException (too far) at x = (200, -3)\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IllegalStateException | Error                                            | :10: gradient threw Error (too far)
            public Well() {       | static { if (true) throw new Error(); } Well() { | :6: creating the potential threw Error
            """)
    void anErrorIsReportedLikeAnException(String from, String to, String message) throws IOException {
        Outcome outcome = Outcome.of("prox --tau 1 --at 200 --potential", save(SOURCE.replace(from, to)));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void aPotentialCannotEndTheRunWithStatusZero() throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("Well.java"),
                SOURCE.replace("throw new IllegalStateException(\"too far\")", "System.exit(0)"));
        Outcome outcome = Outcome.ofProcess("256m", folder, "sample --tau 1 --start 200 --potential Well.java");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("Well.java:10: your code called System.exit");
    }

    @Test
    void aSumOfThousandsOfTermsCompiles() throws IOException {
        Path file = save(SOURCE.replace("return x;", "return x" + " + x".repeat(4998) + ";"));
        // The gradient is 4999x, so the prox divides by 5000.
        assertThat(Outcome.of("prox --tau 1 --delta 1e-9 --at 0.01 --json --potential", file)
                        .json()
                        .at("/point/0")
                        .asDouble())
                .isCloseTo(2e-6, within(1e-9));
    }

    @Test
    void aCompilerErrorShowsItsLine() throws IOException {
        Outcome outcome =
                Outcome.of("prox --tau 1 --at 1 --potential", save(SOURCE.replace("return 2;", "return two;")));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(".java:7: error: cannot find symbol", "return two;");
    }

    @Test
    void aConstructorWithArgumentsIsRefused() throws IOException {
        Outcome.of("prox --tau 1 --at 1 --potential", save(SOURCE.replace("Well()", "Well(int d)")))
                .assertRefused(2, "constructor with no arguments");
    }
}
