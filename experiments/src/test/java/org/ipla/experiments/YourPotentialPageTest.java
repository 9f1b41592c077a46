package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

/** Runs the examples of docs/your-potential.md as the page has them. */
class YourPotentialPageTest {
    private static final Path PAGE = Path.of("../docs/your-potential.md");
    private static final Path PROJECT = Path.of("../theory-checks/src/it/your-potential");

    @TempDir
    Path folder;

    @Test
    void theExamplePassesTheGate() throws Exception {
        Outcome outcome = gate(example());
        assertThat(outcome.status()).as("%s", outcome).isZero();
        assertThat(Integer.parseInt(inXml("count(//testcase[not(skipped)])"))).isGreaterThan(20);
        assertThat(inXml("count(//failure | //error)")).isEqualTo("0");
        assertThat(inXml("sum(//testsuite/@tests) = count(//testcase)")).isEqualTo("true");
    }

    @Test
    void aWrongGradientFailsItOnce() throws Exception {
        assertThat(gate(example().replace("(s + 1) * x[i]", "s * x[i]")).status())
                .isEqualTo(1);
        assertThat(inXml("count(//failure | //error)")).isEqualTo("1");
        assertThat(inXml("//testcase[failure]/@name")).contains("gradient");
        assertThat(inXml("//failure")).contains("coordinate");
    }

    @Test
    void theDeclaredConstantsHold() throws IOException {
        Outcome outcome =
                gate(declaring(example(), "withTails"), "--only", "tails", "--only", "gr", "--only", "minimiser");
        assertThat(outcome.status()).as("%s", outcome).isZero();
        assertThat(outcome.out()).contains("C_V = 1").doesNotContain("estimated");
    }

    @Test
    void theDoubleWellPassesOnlyIfItIsDeclared() throws IOException {
        String well = example().replace("+ s / 2", "- s / 2").replace("(s + 1)", "(s - 1)");
        assertThat(gate(well, "--only", "convexity").status()).isEqualTo(1);
        Outcome declared = gate(declaring(well, "outsideV"), "--only", "convexity", "--only", "tails");
        assertThat(declared.status()).as("%s", declared).isZero();
        assertThat(declared.out()).contains("not-applicable");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pom.xml",
                "src/main/java/Anharmonic.java",
                "src/test/java/AnharmonicTest.java",
                "src/test/java/GradientTest.java",
                "src/test/java/KernelTest.java"
            })
    void thePageShowsTheProjectThatTheBuildRuns(String file) throws IOException {
        assertThat(blocks()).contains(Files.readString(PROJECT.resolve(file)));
    }

    private Outcome gate(String source, String... more) throws IOException {
        Path file = Files.writeString(folder.resolve("Anharmonic.java"), source);
        assertThat(blocks()).contains("./ipla verify --potential Anharmonic.java --out report\n");
        return Outcome.of("verify " + String.join(" ", more), "--potential", file, "--out", folder.resolve("report"));
    }

    private String inXml(String query) throws XPathExpressionException {
        String report = folder.resolve("report/junit.xml").toUri().toString();
        return XPathFactory.newInstance().newXPath().evaluate(query, new InputSource(report));
    }

    private static String declaring(String source, String word) throws IOException {
        return "import org.ipla.prox.Constants;\n" + source.substring(0, source.lastIndexOf('}')) + block(word) + "}";
    }

    private static String example() throws IOException {
        return block("implements Potential {");
    }

    private static String block(String words) throws IOException {
        return blocks().stream()
                .filter(text -> text.contains(words))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> blocks() throws IOException {
        return Pattern.compile("^```\\w+\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE)
                .matcher(Files.readString(PAGE))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
