package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code ipla prox} says of its bound. */
class ProxBoundsTest {
    @ParameterizedTest
    @CsvSource({
        "quartic, auto, ''",
        "gaussian, auto, ''",
        "quartic, gradient, measured-rounding",
        "separable:x^4/4, auto, ''",
        "separable:x^2+abs(x^2-1), auto, curvature-scan",
        "radial:r^4/4, newton-cg, measured-rounding"
    })
    void aBoundIsCalledProvenOnlyIfItHasNoPremise(String potential, String solver, String premises) throws IOException {
        String line = "prox --tau 0.1 --at 1,2 --potential " + potential + " --solver " + solver;
        JsonNode result = Outcome.of(line + " --json").json();
        assertThat(result.get("proven").asBoolean()).isEqualTo(premises.isEmpty());
        assertThat(String.join(
                        " ",
                        result.get("rests_on")
                                .valueStream()
                                .map(JsonNode::asText)
                                .toList()))
                .isEqualTo(premises);
        assertThat(Outcome.of(line).out().contains("not proven: it rests on")).isEqualTo(!premises.isEmpty());
    }

    @Test
    void aFarWellIsInTheBound() throws IOException {
        JsonNode result = Outcome.of(
                        "prox --potential separable:(x-1000)^4/4-(x-1000)^2/2 --tau 0.9 --delta 1e-2 --at 1000.009 --json")
                .json();
        // Cardano's root of 0.9u³ + 0.1u = 0.009, that is of u³ + u/9 = 0.01.
        double radical = Math.sqrt(0.005 * 0.005 + Math.pow(1.0 / 27, 3));
        double answer = 1000 + Math.cbrt(0.005 + radical) + Math.cbrt(0.005 - radical);
        assertThat(result.get("point").get(0).asDouble())
                .isCloseTo(answer, within(result.get("error_bound").asDouble()));
    }

    @Test
    void theRoundingOfLargeReadingsIsInTheBound(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("Readings.java"), """
                public class Readings implements org.ipla.prox.Potential {
                    public int dimension() { return 1; }
                    public double value(double[] x) { return (Math.pow(x[0] - 1e8, 2) + Math.pow(x[0] + 1e8, 2)) / 2; }
                    public void gradient(double[] x, double[] out) { out[0] = (x[0] - 1e8) + (x[0] + 1e8); }
                }
                """);
        Outcome tight = Outcome.of("prox --tau 0.1 --at 1 --delta 1e-12 --potential", source);
        assertThat(tight.status()).isEqualTo(3);
        assertThat(tight.err()).contains("cannot be certified");
        JsonNode loose = Outcome.of("prox --tau 0.1 --at 1 --delta 1e-6 --json --potential", source)
                .json();
        // Without rounding V = x² and a constant.
        assertThat(loose.get("point").get(0).asDouble())
                .isCloseTo(1 / 1.2, within(loose.get("error_bound").asDouble()));
        assertThat(loose.get("rests_on").toString()).isEqualTo("[\"assumed-convexity\",\"measured-rounding\"]");
    }
}
