package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code -Dipla.claim.seeds=10} runs each claim on that many seeds, and the true ones on every family. */
class ClaimCommandTest {
    private static final int SEEDS = Integer.getInteger("ipla.claim.seeds", 1);
    private static final String GAUSSIAN = "gaussian(precision=[1,3], mean=[50,-7])";

    /**
     * ULA's are those of Dalalyan and Karagulyan, of Durmus, Majewski and Miasojedow, and of Vempala and Wibisono. IPLA's
     * follow from the prox being a contraction by 1/(1 + mτ).
     */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ula;  tau <= 2/(m+L);   W2(k) <= (1-m*tau)^k*W2(0) + 1.65*L/m*sqrt(tau*d)
            ula;  tau <= 1/L;       2*tau*KL(k+1) + W2(k+1)^2 <= (1-m*tau)*W2(k)^2 + 2*L*d*tau^2
            ula;  tau <= m/(4*L^2); KL(k) <= exp(-m*tau*k)*KL(0) + 8*tau*d*L^2/m
            ipla; tau > 0;          moment(2,k+1) - moment(2,k)/(1+m*tau)^2 <= 2*tau*d
            ipla; tau <= 1/m;       moment(2,k) <= moment(2,0)/(1+m*tau)^(2*k) + 8/3*d/m
            """)
    void aTrueClaimHolds(String sampler, String assumption, String claim) throws IOException {
        for (int seed = 1; seed <= SEEDS; seed++) {
            List<String> args =
                    new ArrayList<>(List.of(claim, "--sampler", sampler, "--assume", assumption, "--seed=" + seed));
            if (SEEDS == 1) {
                args.addAll(List.of("--potential", GAUSSIAN));
            }
            JsonNode result = run(0, args.toArray());
            assertThat(result.get("verdict").asText()).isEqualTo("holds");
            assertThat(result.get("counterexample").isNull()).isTrue();
        }
    }

    /** Each is a true claim with a dropped factor d, a rate 20% too fast, or too high an order in τ or δ. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ula;  tau <= 2/(m+L);   W2(k) <= (1-m*tau)^k*W2(0) + 1.65*L/m*sqrt(tau)
            ula;  tau <= 2/(m+L);   W2(k) <= exp(-1.2*m*tau*k)*W2(0) + 1.65*L/m*sqrt(tau*d)
            ula;  tau <= 2/(m+L);   W2(k) <= (1-m*tau)^k*W2(0) + 1000*L^2*tau^2*sqrt(d/m)
            ula;  tau <= m/(4*L^2); KL(k) <= exp(-m*tau*k)*KL(0) + tau*L^2/m
            ula;  tau <= m/(4*L^2); KL(k) <= exp(-2.4*m*tau*k)*KL(0) + 8*tau*d*L^2/m
            ula;  tau <= m/(4*L^2); KL(k) <= exp(-m*tau*k)*KL(0) + 8*d*(tau*L^2/m)^2.5
            ula;  tau <= 1/L;       2*tau*KL(k+1) + W2(k+1)^2 <= (1-m*tau)*W2(k)^2 + 2*L*tau^2
            ipla; tau <= 1/m;       moment(2,k) <= moment(2,0)/(1+m*tau)^(2*k) + 8/3/m
            ipla; tau <= 1/m;       moment(4,k) <= moment(4,0)/(1+1.2*m*tau)^(4*k)*8 + 200*d^2/m^2
            ipla; tau <= 1/m;       moment(2,k+1) - moment(2,k)/(1+m*tau)^2 <= 2*tau^1.1*m^0.1*d
            ipla; k >= 1000;        W2(k) <= W2(0)/(1+1.2*m*tau)^k + 3*L/m*sqrt(tau*d)
            ipla; tau <= 1/L;       W2(inf) <= 2*L*tau*sqrt(d/m) + 10*delta/sqrt(m*tau)
            """)
    void aFalseClaimIsRefutedByCommandsThatConfirmIt(String sampler, String assumption, String claim)
            throws IOException {
        for (int seed = 1; seed <= SEEDS; seed++) {
            JsonNode result = run(1, claim, "--sampler", sampler, "--assume", assumption, "--seed=" + seed);
            assertThat(result.get("verdict").asText()).isEqualTo("violated");
            assertConfirmed(result.get("counterexample"));
        }
    }

    /** From the minimiser a Gaussian chain has kurtosis 3, and one with lighter tails has less. */
    @Test
    void aClaimThatEveryGaussianMeetsIsRefutedElsewhere() throws IOException {
        JsonNode result = run(
                1,
                "moment(4,k) >= 2.999*moment(2,k)^2",
                "--assume=d = 1",
                "--assume=k = 3",
                "--assume=moment(2,0) = 0");
        JsonNode found = result.get("counterexample");
        assertThat(found.get("commands").get(0).asText()).doesNotContain("gaussian");
        assertConfirmed(found);
    }

    /** At τ = 1/L = 1/m IPLA's stationary variance is 8/(3m), so KL = (8/3 − 1 − log(8/3))/2. */
    @Test
    void equationsAndNarrowAssumptionsAreMet() throws IOException {
        JsonNode result = run(
                1,
                "KL(k) <= 0.34",
                "--assume=k*tau = 250",
                "--assume=tau = 0.125",
                "--assume=tau*L = 1",
                "--assume=d <= 1");
        assertThat(result.at("/counterexample/values/k").asDouble()).isEqualTo(2000);
        assertThat(result.at("/counterexample/values/L").asDouble()).isCloseTo(8, withinPercentage(1e-10));
        assertThat(result.at("/counterexample/left").asDouble())
                .isCloseTo((5.0 / 3 - Math.log(8.0 / 3)) / 2, withinPercentage(1e-8));
    }

    @Test
    void roundingNeitherHidesAGapNorMakesOne() throws IOException {
        run(1, "(1e25 + W2(k)) - 1e25 <= 0.999999*W2(k)", "--potential", GAUSSIAN);
        run(0, "(1e25 + W2(k)) - 1e25 <= W2(k)", "--potential", GAUSSIAN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ipla; tau*tau < 0; W2(k) <= 1;                           No case met the assumptions
            ipla; tau > 0;     W2(k) <= W2(k) + sqrt(5 - k);         a side is undefined
            ipla; tau > 0;     W2(k) <= inf - inf;                   a side is undefined
            ipla; tau > 0;     W2(k) <= inf;                         infinite in every case
            ipla; tau > 0;     exp(log(1e200 + W2(k))) - 1e200 <= 0; the numerical error is as large
            ula;  tau > 0;     W2(inf) >= 0;                         diverges
            """)
    void whatCannotBeDecidedIsInconclusive(String sampler, String assumption, String claim, String reason)
            throws IOException {
        JsonNode result = run(1, claim, "--sampler", sampler, "--assume", assumption, "--potential", GAUSSIAN);
        assertThat(result.get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(result.get("message").asText()).contains(reason);
    }

    /** One step of IPLA from the minimiser has E|X|² = 2τd, so these have their answers in closed form. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            moment(2,1) <= moment(2,0) + c^3*tau*d/4;   least;    2
            moment(2,1) <= moment(2,0) + 7*tau*d/c;     greatest; 3.5
            moment(2,1) <= moment(2,0) + (c + 3)*tau*d; least;    0
            """)
    void theBestConstantMayEnterInAnyWay(String claim, String kind, double expected) throws IOException {
        JsonNode result = run(0, claim, "--best=c", "--potential", GAUSSIAN);
        assertThat(result.get("best_is").asText()).isEqualTo(kind);
        assertThat(result.get("best").asDouble()).isBetween(expected - 1e-7, expected + 1e-7);
    }

    @Test
    void aConstantThatGrowsTowardALimitIsNotFinite() throws IOException {
        JsonNode result = run(1, "moment(2,inf) <= c", "--best=c", "--assume=tau <= 1", "--potential=gaussian");
        assertThat(result.get("best").isNull()).isTrue();
        assertThat(result.get("message").asText()).contains("No finite c", "d → ∞");
        assertConfirmed(result.get("counterexample"));
    }

    /** ULA's variance is 1/(m(1 − τm/2)), which is at most 2/m just for τ ≤ 1/m. From τ = 2/m on it has no law. The last steps of the search are of 0.1%. */
    @Test
    void theBestConstantMayBeInAnAssumption() throws IOException {
        JsonNode result = run(
                0,
                "moment(2,inf) <= 2/m",
                "--sampler=ula",
                "--assume=tau <= c/m",
                "--best=c",
                "--potential=gaussian(precision=[7])");
        assertThat(result.get("best").asDouble()).isBetween(1 - 1e-8, 1.002);
    }

    /** The curvature of x²/2 + 4 log cosh(x − 3) runs from 1, far out, to 5 at x = 3. */
    @Test
    void aFormulaHasItsConstantsScanned() throws IOException {
        JsonNode values =
                run(1, "L <= m", "--potential=separable:x^2/2+4*logcosh(x-3)").at("/counterexample/values");
        assertThat(values.get("m").asDouble()).isCloseTo(1, withinPercentage(1e-6));
        assertThat(values.get("L").asDouble()).isCloseTo(5, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            W2(k) <= lamda;     --seed=1;                              unknown name 'lamda'
            w2(k) <= 1;         --seed=1;                              the nearest known one is 'W2'
            W2(k) < 1;          --seed=1;                              expected <= or >=
            W2(k) <= 1;         --assume=tua <= 1;                     the nearest known one is 'tau'
            W2(k) <= 1;         --best=c;                              does not use c
            W2(k) <= m;         --best=m;                              no other meaning
            W2(c) <= 1;         --best=c;                              cannot be in the arguments
            W2(k) <= 1;         --sampler=mala;                        exact law
            W2(k) <= L;         --potential=quartic;                   uses L
            W2(k) <= L;         --potential=separable:x^2+abs(x);      uses L
            W2(k) <= m;         --potential=separable:sqrt(1+x^2);     uses m
            """)
    void badInputIsRefused(String claim, String option, String cause) {
        Outcome.of("claim", claim, option).assertRefused(2, cause);
    }

    @Test
    void theNewFiguresAreReplayed() throws IOException {
        JsonNode found = run(
                        1,
                        "TV(k) + Fisher(k) + Renyi(2,k) + W2(k,inf) + KL(avg(1,k)) <= 0",
                        "--assume=k = 3",
                        "--assume=d = 1e12")
                .get("counterexample");
        JsonNode law = Outcome.of("", words(found.at("/commands/0").asText() + " --json"))
                .json();
        JsonNode mean = Outcome.of("", words(found.at("/commands/1").asText() + " --json"))
                .json();
        assertThat(found.get("figures"))
                .containsExactly(
                        law.get("tv"), law.get("fisher"), law.at("/renyi/2"), law.at("/w2_to/inf"), mean.get("kl"));
    }

    /** The curvature 1 − 2.25/cosh²(1.5x) runs from −1.25 to 1. */
    @Test
    void aPotentialThatIsNotConvexHasAnL() throws IOException {
        JsonNode values = run(1, "TV(k)*L <= 0", "--sampler=ula", "--potential=separable:x^2/2-logcosh(1.5*x)")
                .at("/counterexample/values");
        assertThat(values.get("L").asDouble()).isCloseTo(1.25, withinPercentage(1e-6));
    }

    /** Splits a command as a shell would, where only single quotes are used. */
    static Object[] words(String command) {
        return Pattern.compile("'([^']*)'|(\\S+)")
                .matcher(command)
                .results()
                .skip(1)
                .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
                .toArray();
    }

    private static JsonNode run(int status, Object... args) throws IOException {
        Outcome outcome = Outcome.of("claim --json", args);
        assertThat(outcome.status()).as("%s", outcome).isEqualTo(status);
        return new ObjectMapper().readTree(outcome.out());
    }

    /** Runs the commands as they are printed, and finds each figure of the case in their output. */
    private static void assertConfirmed(JsonNode found) throws IOException {
        assertThat(found.get("figures")).isNotEmpty();
        if (!found.get("left").isNull()) {
            assertThat(found.get("left").asDouble())
                    .isGreaterThan(found.get("right").asDouble());
        }
        for (Map.Entry<String, JsonNode> figure : found.get("figures").properties()) {
            Matcher name = Pattern.compile("(\\w+)\\((?:(\\S+), )?(\\w+)\\)").matcher(figure.getKey());
            assertThat(name.matches()).isTrue();
            String steps = name.group(3).equals("inf") ? "(?!.*--steps).*" : ".* --steps " + name.group(3) + "( .*)?";
            List<String> commands = new ArrayList<>();
            found.get("commands").forEach(command -> commands.add(command.asText()));
            String command = commands.stream()
                    .filter(one -> one.matches(steps))
                    .findAny()
                    .orElseThrow();
            JsonNode law = Outcome.of("", words(command + " --json")).json();
            JsonNode printed = switch (name.group(1)) {
                case "W2" -> law.get("w2");
                case "KL" -> law.get("kl");
                default -> law.get("centred_moments").get(name.group(2));
            };
            assertThat(printed.isNull()).isEqualTo(figure.getValue().isNull());
            // A quadrature aims at 1e-8, and the formula that the command parses rounds otherwise.
            assertThat(printed.asDouble())
                    .as(command)
                    .isCloseTo(figure.getValue().asDouble(), withinPercentage(1e-4));
        }
    }
}
