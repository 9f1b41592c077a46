package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
    private static final String PASSES = "verify --potential quartic --only pure --out";

    @TempDir
    Path folder;

    private Map<String, String> verdicts(String line) throws IOException {
        Map<String, String> verdicts = new HashMap<>();
        for (JsonNode check : Outcome.of(line + " --json --out", folder).json().get("checks")) {
            verdicts.put(
                    check.get("id").asText().split("/", -1)[0],
                    check.get("verdict").asText());
        }
        return verdicts;
    }

    @Test
    void aConvexFormulaOutsideTheAssumptionKeepsItsHessianAndProx() throws IOException {
        String line = "verify --potential separable:cosh(x) --only growth --only hessian --only prox-certificate";
        assertThat(Outcome.of(line + " --out", folder).status()).isEqualTo(1);
        assertThat(verdicts(line + " --outside-v"))
                .isEqualTo(Map.of("growth", "not-applicable", "hessian", "holds", "prox-certificate", "holds"));
    }

    @Test
    void aScannedCurvatureIsNoDeclaration() throws IOException {
        assertThat(verdicts("verify --potential radial:r^4/4-r^2/2 --outside-v --only convexity --only coupling"))
                .isEqualTo(Map.of("convexity", "not-applicable", "coupling", "not-applicable"));
    }

    @Test
    void theReplayCarriesTheFlag() throws IOException {
        Path file = Files.writeString(folder.resolve("Wrong.java"), """
                public class Wrong implements org.ipla.prox.Potential {
                    public int dimension() { return 1; }
                    public double value(double[] x) { return Math.cosh(x[0]); }
                    public void gradient(double[] x, double[] out) { out[0] = x[0]; }
                }
                """);
        Outcome outcome = Outcome.of("verify --outside-v --only gradient/ --potential", file, "--out", folder);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).containsPattern("replay: .* --outside-v ");
    }

    @Test
    void theFlagNeedsAPotential() {
        Outcome.of("verify --outside-v").assertRefused(2, "--potential is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--potential Missing.java", "--seed one", "--unknown", "--effort 0", "--only nothing"})
    void aFailedRunLeavesNoEarlierReport(String fault) throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThat(Outcome.of(PASSES, folder).status()).isZero();
        assertThat(Outcome.of("verify " + fault, "--out=" + folder).status()).isEqualTo(2);
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        ".ipla-lock", "notes.txt", "report.json.earlier", "junit.xml.earlier", "report.html.earlier");
        assertThat(notes).hasContent("mine");
        assertThat(Outcome.of(PASSES, folder).status()).isZero();
        assertThat(folder).isDirectoryNotContaining("glob:**.earlier");
    }

    @Test
    void aKilledRunLeavesNoEarlierReport() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("Halt.java"), """
                public class Halt implements org.ipla.prox.Potential {
                    public int dimension() { return 1; }
                    public double value(double[] x) { return 0; }
                    public void gradient(double[] x, double[] out) { Runtime.getRuntime().halt(137); }
                }
                """);
        assertThat(Outcome.of(PASSES, folder.resolve("report")).status()).isZero();
        assertThat(Outcome.ofProcess("256m", folder, "verify --potential Halt.java --out report")
                        .status())
                .isEqualTo(137);
        assertThat(folder.resolve("report").toFile().list()).allMatch(name -> name.matches(".ipla-lock|.*earlier"));
        // The killed process has left no lock.
        assertThat(Outcome.of(PASSES, folder.resolve("report")).status()).isZero();
    }

    @Test
    void askingForHelpKeepsTheReport() {
        assertThat(Outcome.of(PASSES, folder).status()).isZero();
        assertThat(Outcome.of(PASSES, folder, "--help").status()).isZero();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(".ipla-lock", "report.json", "junit.xml", "report.html");
    }

    @Test
    void anotherToolsFileIsNeverLost() throws IOException {
        String foreign = "<testsuite name=\"pytest\"/>";
        Path file = Files.writeString(folder.resolve("junit.xml"), foreign);
        assertThat(Outcome.of("verify --effort 0 --out", folder).status()).isEqualTo(2);
        assertThat(file).hasContent(foreign);
        assertThat(Outcome.of(PASSES, folder).err()).contains("is kept as", "junit.xml.1");
        assertThat(folder.resolve("junit.xml.1")).hasContent(foreign);
        assertThat(file).content().contains("ipla verify");
    }
}
