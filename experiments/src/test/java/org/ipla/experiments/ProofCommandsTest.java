package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands make of a proof. */
class ProofCommandsTest {
    private static JsonNode convexity(String potential, Path folder) throws IOException {
        Outcome.of("verify --only convexity --potential " + potential + " --out", folder);
        return new ObjectMapper()
                .readTree(folder.resolve("report.json").toFile())
                .get("checks")
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "separable:x^2+sin(x), holds, true, So V is convex",
        "separable:cosh(x) --outside-v, holds, true, So V is convex",
        "separable:x^2+abs(x^2-1) --outside-v, holds, false, Not decided",
        "separable:x^2/2+exp(-1e100*(x-3.217)^2)/1e99 --dim 1, violated, false, f″(3.217)"
    })
    void theReportTellsTheThreeResultsApart(
            String potential, String verdict, boolean proved, String step, @TempDir Path folder) throws IOException {
        JsonNode check = convexity(potential, folder);
        assertThat(check.get("verdict").asText()).isEqualTo(verdict);
        assertThat(check.get("proved").asBoolean()).isEqualTo(proved);
        assertThat(check.get("derivation").toString()).contains(step);
        assertThat(Files.readString(folder.resolve("report.html"))).contains(step);
    }

    @Test
    void aProvedModelIsPlannedAndSolvedWithoutAssumingConvexity(@TempDir Path folder) throws IOException {
        Path model =
                Files.writeString(folder.resolve("m.model"), "parameter a, b\nV = softplus(a - 2*b) + a^2 + b^2\n");
        JsonNode plan =
                Outcome.of("plan --w2-squared 0.5 --json --potential", model).json();
        assertThat(plan.get("guaranteed_rests_on_estimates").asBoolean()).isFalse();
        assertThat(plan.toString()).contains("with proved constants");
        JsonNode prox =
                Outcome.of("prox --tau 0.1 --at 1,2 --json --potential", model).json();
        assertThat(prox.get("rests_on").toString()).isEqualTo("[\"measured-rounding\"]");
    }
}
