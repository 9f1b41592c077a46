package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Model files in the commands, among them those of the README and docs/models.md as the pages have them. */
class ModelCommandsTest {
    @TempDir
    Path folder;

    private Path save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Outcome run(String line, String model, String data) throws IOException {
        return Outcome.of(line, "--potential", save("my.model", model), "--data", save("my data.csv", data));
    }

    private Outcome runPage(String page, String line) throws IOException {
        return run(line + " --out " + folder.resolve(line.substring(0, 6)), block(page, "model"), block(page, "csv"));
    }

    private static String block(String page, String language) throws IOException {
        Matcher block =
                Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(Files.readString(Path.of("..", page)));
        assertThat(block.find()).isTrue();
        return block.group(1);
    }

    /** Five standard errors, and the tuner's bias of 0.02 sd. */
    private static void assertMean(JsonNode result, String name, double expected) {
        JsonNode variable = result.get("variables")
                .valueStream()
                .filter(each -> each.get("name").asText().equals(name))
                .findAny()
                .orElseThrow();
        double allowed = 5 * variable.get("mcse_mean").asDouble()
                + 0.02 * variable.get("sd").asDouble();
        assertThat(variable.get("mean").asDouble()).as(name).isCloseTo(expected, within(allowed));
    }

    @Test
    void theReadmesModelIsCoveredAndSampled() throws IOException {
        Outcome verified = runPage("README.md", "verify --only gradient --only hessian --only convexity --only tails");
        assertThat(verified.status()).as("%s", verified).isZero();
        double[] dose = {-1.2, -0.3, 0.4, 1.5};
        double mass = 0;
        double first = 0;
        for (double a = -8; a < 8; a += 0.25) {
            for (double b = -8; b < 8; b += 0.25) {
                double density = Math.exp(-(a * a + b * b) / 2);
                for (int i = 0; i < 4; i++) {
                    density /= 1 + Math.exp((i % 2 == 0 ? 1 : -1) * (a + b * dose[i]));
                }
                mass += density;
                first += b * density;
            }
        }
        assertMean(runPage("README.md", "sample --json").json(), "b", first / mass);
    }

    @Test
    void drawsCarryTheModelsNames() throws IOException {
        Outcome outcome = runPage("docs/models.md", "sample --sampler mala --tau 0.01 --steps 200 --chains 1");
        assertThat(outcome.out()).contains("rate.3", "x = (mu, z, log(tau))");
        assertThat(Files.readAllLines(folder.resolve("sample/chain-1.csv")))
                .contains("lp__,mu,z.1,z.2,z.3,tau,rate.1,rate.2,rate.3", "# data = " + folder.resolve("my data.csv"));
        assertThat(Files.readString(folder.resolve("sample/summary.html"))).contains("rate.3", "log(tau)");
    }

    /** The posteriors are Gamma(5, 2) and Beta(2, 3). */
    @Test
    void drawsAreOnTheParametersOwnScale() throws IOException {
        JsonNode result = run("sample --json --out " + folder.resolve("run"), """
                        data y
                        parameter rate > 0, p in (0, 1)
                        report twice = 2*rate
                        V = sum(rate - y*log(rate)) - log(p*(1 - p)^2)
                        """, "y\n1\n3\n")
                .json();
        assertMean(result, "rate", 2.5);
        assertMean(result, "twice", 5);
        assertMean(result, "p", 0.4);
        assertThat(result.get("coordinates")).map(JsonNode::asText).containsExactly("log(rate)", "log(p/(1 - p))");
    }

    /** The groups' means have a diagonal Gaussian posterior, whose law is known in closed form. */
    @Test
    void aSeparableModelHasItsExactLaw() throws IOException {
        String model = "data g, y\nparameter m[2], u\nV = sum((y - m[g])^2)/2 + 2*u^2\n";
        for (String steps : List.of("", " --steps 3 --start 1,2,3")) {
            String law = "law --json --tau 0.1 --moment 3" + steps;
            JsonNode found = run(law, model, "g,y\n1,1\n1,2\n2,-4\n").json();
            JsonNode exact = Outcome.of(law, "--potential", "gaussian(precision=[2,1,4], mean=[1.5,-4,0])")
                    .json();
            for (String key : List.of("/kl", "/w2_squared", "/moments/6", "/centred_moments/3")) {
                double error = found.at("/quadrature_error" + key).asDouble()
                        + exact.at("/quadrature_error" + key).asDouble();
                assertThat(found.at(key).doubleValue())
                        .as(key)
                        .isPositive()
                        .isCloseTo(exact.at(key).asDouble(), within(error));
            }
        }
        run("law --tau 0.1", model.replace("u^2", "(u - m[1])^2"), "g,y\n1,1\n2,2\n")
                .assertRefused(2, "separable");
    }

    @Test
    void commandsThatRepeatACaseCarryTheData() throws IOException {
        String data = "--data '" + folder.resolve("my data.csv") + "'";
        String model = "data y\nparameter a\nV = sum((y - a)^2)";
        assertThat(run("verify --only convexity --out " + folder.resolve("report"), model + " + 9*cos(a)", "y\n1\n")
                        .out())
                .contains("replay: ", data);
        assertThat(run("claim KL(1)<=0", model, "y\n1\n").out()).contains("ipla law --potential", data);
    }

    @Test
    void errorsNameTheirFile() throws IOException {
        String prox = "prox --tau 1 --at 0";
        run(prox, "data y\nparameter a\nV = sum(b*y)", "y\n1\n").assertRefused(2, "my.model, line 3, column 9");
        run(prox, "data y\nparameter a\nV = a^2", "x,y\n1,\n").assertRefused(2, "my data.csv, line 2, column 2");
        Outcome.of(prox, "--potential", folder.resolve("my.model")).assertRefused(2, "needs --data");
        Outcome.of(prox + " --potential quartic --data y.csv").assertRefused(2, "--data goes with a .model file");
    }

    @Test
    void tooLargeAModelIsRefusedInASmallHeap() throws IOException, InterruptedException {
        save("big.model", "parameter A[10000, 1], B[1, 10000]\nV = sum(A@B)");
        Outcome.ofProcess("256m", folder, "prox --tau 1 --at 0 --potential big.model")
                .assertRefused(2, "big.model, line 2, column 9");
    }
}
