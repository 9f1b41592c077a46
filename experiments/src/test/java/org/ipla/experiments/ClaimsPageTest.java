package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.ipla.experiments.internal.output.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the examples of docs/claims.md as the page has them. */
class ClaimsPageTest {
    private static final Path PAGE = Path.of("../docs/claims.md");
    private static final Path PROJECT = Path.of("../theory-checks/src/it/your-potential/src/test/java");

    @TempDir
    Path folder;

    @Test
    void theDraftIsRefutedAndItsRepairHolds() throws IOException {
        assertThat(run(block("sqrt(tau)'"), 1)).contains(block("Counterexample:"));
        assertThat(run(block("1.65*L/m*sqrt(tau*d)'"), 0)).startsWith("holds");
    }

    /** At τ = 1/m one step of ULA on N(0, 1/m) gives N(0, 2/m), at a distance of (√2 − 1)/√m. */
    @Test
    void theBestConstantIsFound() throws IOException {
        String shown = block("The least c that survives");
        assertThat(run(block("c*L/m*sqrt(tau*d)'"), 0)).contains(shown);
        assertThat(Double.parseDouble(shown.substring(shown.indexOf(':') + 1)))
                .isBetween(Math.sqrt(2) - 1, Math.sqrt(2) - 1 + 1e-9);
    }

    @Test
    void aWrongOrderHasNoConstant() throws IOException {
        assertThat(run(block("W2(inf)"), 1)).contains(block("No finite c").strip());
    }

    @Test
    void theGatePassesTheClaimAndFailsAWrongOne() throws IOException {
        assertThat(blocks()).contains("./ipla verify --claims OneStep.java --out report\n");
        String claim = block("implements Claim {");
        assertThat(gate(claim).status()).isZero();
        assertThat(folder.resolve("report/junit.xml")).exists();
        Outcome wrong = gate(claim.replace(" * s.v().dimension()", ""));
        assertThat(wrong.status()).isEqualTo(1);
        assertThat(wrong.out()).contains("violated");
    }

    @Test
    void aFileOfClaimsIsAGate() throws IOException {
        String claims = block("claim one-step:");
        Path file = Files.writeString(folder.resolve("My.claims"), claims + "potential gaussian(precision=[1,3])\n");
        assertThat(Outcome.of("verify", "--claims", file, "--out", folder.resolve("report"))
                        .status())
                .isZero();
        Files.writeString(file, claims.replace("m*tau", "1.1*m*tau"));
        assertThat(Outcome.of("verify", "--claims", file, "--out", folder.resolve("report"))
                        .status())
                .isEqualTo(1);
        assertThat(folder.resolve("report/junit.xml")).content().contains("one-step", "ipla law");
    }

    @Test
    void thePropertyPassesAndFailsWithARateTooFast() throws Exception {
        String property = block("class UlaRateTest");
        assertThat(junit("UlaRateTest", property).getTestsSucceededCount()).isEqualTo(1);
        assertThat(junit("UlaRateTest", property.replace("exp(-m", "exp(-2 * m"))
                        .getTestsFailedCount())
                .isEqualTo(1);
    }

    @Test
    void theContractRunsTheClaim() throws Exception {
        Files.writeString(folder.resolve("OneStep.java"), block("implements Claim {"));
        assertThat(junit("OneStepTest", block("implements ClaimContract")).getTestsSucceededCount())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UlaRateTest.java", "OneStep.java", "OneStepTest.java"})
    void thePageShowsTheProjectThatTheBuildRuns(String file) throws IOException {
        assertThat(blocks()).contains(Files.readString(PROJECT.resolve(file)));
    }

    private Outcome gate(String source) throws IOException {
        Path file = Files.writeString(folder.resolve("OneStep.java"), source);
        return Outcome.of("verify", "--claims", file, "--out", folder.resolve("report"));
    }

    private TestExecutionSummary junit(String name, String source) throws IOException, ClassNotFoundException {
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        String[] options = {"-proc:none", "-sourcepath", folder.toString(), "-d", folder.toString(), file.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            SummaryGeneratingListener listener = new SummaryGeneratingListener();
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectClass(loader.loadClass(name)))
                                    .configurationParameter("jqwik.database", "")
                                    .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                                    .build(),
                            listener);
            return listener.getSummary();
        }
    }

    private static String run(String command, int status) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        String[] args = Arrays.stream(ClaimCommandTest.words(command))
                .map(Object::toString)
                .toArray(String[]::new);
        int actual = Main.run(new Terminal(out, out, StandardCharsets.UTF_8), args);
        String text = bytes.toString(StandardCharsets.UTF_8);
        assertThat(actual).as(text).isEqualTo(status);
        return text;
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
