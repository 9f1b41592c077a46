package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyClaimsTest {
    /** The members go on line 3. 2xy ≤ factor · (x² + y²) is true from a factor of 1 on. */
    private static final String FILE = """
            import java.util.*; import org.ipla.checks.*;
            public class My {
                %s
                abstract static class Base implements Claim {
                    public String statement() { return "2xy <= c (x^2 + y^2)"; }
                    public int cases() { return 150; }
                    public Inequality evaluate(Case c) { return young(c, 1); }
                }
                static Inequality young(Case c, double factor) {
                    double x = c.draw("x", Generators.logUniform(0.1, 10));
                    double y = c.draw("y", net.jqwik.api.Arbitraries.doubles().between(0.1, 10));
                    return Inequality.atMost(2 * x * y, factor * (x * x + y * y));
                }
                static Claim named(String id, double factor) {
                    return new Base() {
                        public String id() { return id; }
                        public Inequality evaluate(Case c) { return young(c, factor); }
                    };
                }
            }
            """;

    @TempDir
    Path folder;

    private Outcome verify(String members, String options) throws IOException {
        Path file = Files.writeString(folder.resolve("My.java"), FILE.formatted(members));
        return Outcome.of("verify " + options, "--claims", file, "--out", folder);
    }

    private JsonNode report() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    }

    @Test
    void everyClaimIsFoundOnceHoweverItIsGiven() throws IOException {
        Outcome outcome = verify("""
                static class Nested extends Base {}
                static class Listed extends Base {}
                static class Both extends Base { String name = "default"; public String id() { return name; } }
                static Claim variant() { Both both = new Both(); both.name = "variant"; return both; }
                static final Claim ANONYMOUS = new Base() {};
                static Claim method() { return named("method", 1); }
                static List<? extends Claim> all() { return List.of(method(), ANONYMOUS, new Listed(), named("list", 2)); }
                static Claim[] array = {named("array", 1)};
                static java.util.stream.Stream<Claim> stream() { return java.util.stream.Stream.of(named("stream", 1)); }
                static class Contract implements ClaimContract {
                    public List<Claim> claims() { return List.of(named("contract", 1)); }
                }
                enum Constants implements Claim {
                    ONE;
                    public String statement() { return "0 <= 1"; }
                    public Inequality evaluate(Case c) { return Inequality.atMost(0, 1); }
                }
                private static class Helper extends Base {}
                private static Claim unused() { return named("unused", 0); }
                static List<String> unrelated() { throw new IllegalStateException(); }
                """, "");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(report().findValuesAsText("id"))
                .containsExactlyInAnyOrder(
                        "Nested",
                        "Listed",
                        "default",
                        "variant",
                        "ANONYMOUS",
                        "method",
                        "list",
                        "array",
                        "stream",
                        "contract",
                        "Constants");
        assertThat(outcome.err()).contains("Helper is private");
        assertThat(outcome.out() + Files.readString(folder.resolve("report.html")))
                .doesNotContain("paper", "An erratum");
    }

    @Test
    void theReplayGivesTheSameCounterexample() throws IOException {
        String members = "static List<Claim> all = List.of(named(\"true\", 1), named(\"false\", 0.99));";
        Outcome outcome = verify(members, "--seed 7 --effort 2");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(report().findValuesAsText("verdict")).containsExactly("holds", "violated");
        assertThat(report().at("/checks/0/cases").asInt()).isEqualTo(300);
        JsonNode counterexample = report().at("/checks/1/counterexample");
        Matcher replay = Pattern.compile("replay: ipla (.*)").matcher(outcome.out());
        assertThat(replay.find()).isTrue();
        assertThat(Outcome.of(replay.group(1), "--out", folder).status()).isEqualTo(1);
        assertThat(report().findValues("counterexample")).containsExactly(counterexample);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if (c.uniform("u", 0, 1) > 0.9) throw new Error("oops"); return young(c, 1);     | My.java:3
            if (c.uniform("u", 0, 1) > 0.9) throw new ArithmeticException(); return young(c, 1); | My.java:3
            return c.uniform("u", 0, 1) > 0.9 ? null : young(c, 1);                          | returned null
            return young(c, c.uniform("u", 0, 1) > 0.9 ? Double.NaN : 1);                    | NaN
            c.assume(false, "pigs fly"); return young(c, 1);                                 | pigs fly
            """)
    void aClaimThatCannotBeJudgedIsInconclusive(String body, String cause) throws IOException {
        Outcome outcome =
                verify("static class A extends Base { public Inequality evaluate(Case c) { " + body + " } }", "");
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(1);
        assertThat(outcome.out()).contains("INCONCLUSIVE", cause).doesNotContain("ipla itself", "numerics");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int none;                                                              | has no claim
            static Claim a = named("x", 1), b = named("x", 0.5);                   | My.a and My.b have the same id, 'x'
            static Claim a;                                                        | My.a gave null
            static Claim[] a = {null};                                             | My.a[0] is null
            static Claim a() { throw new IllegalStateException(); }                | My.java:3: My.a() threw
            static Claim a = named(null, 1);                                       | id() of My.a gave null
            class Inner extends Base {} static Claim a = named("x", 1);            | Inner cannot be created
            """)
    void aFaultyFileIsRefused(String members, String cause) throws IOException {
        verify(members, "").assertRefused(2, cause);
    }

    @ParameterizedTest
    @CsvSource({"--potential quartic", "--dim 2", "--outside-v"})
    void claimsChooseTheirOwnPotentials(String option) {
        Outcome.of("verify --claims My.java " + option).assertRefused(2, "--claims cannot be combined");
    }

    @Test
    void theUsersTextStaysText() throws Exception {
        String text = "<script>]]>&'";
        assertThat(verify("static Claim a = named(\"" + text + "\", 0.5);", "").status())
                .isEqualTo(1);
        assertThat(folder.resolve("report.html"))
                .content()
                .doesNotContain("<script>")
                .contains("&lt;script&gt;");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("junit.xml").toFile())
                        .getElementsByTagName("testcase")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("name")
                        .getNodeValue())
                .isEqualTo(text);
    }
}
