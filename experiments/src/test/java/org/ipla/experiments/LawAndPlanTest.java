package org.ipla.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LawAndPlanTest {
    @Test
    void lawFollowsTheContract() throws IOException {
        // From an independent propagation of the radius in NumPy and SciPy.
        JsonNode law = Outcome.of("law --potential quartic --dim 10 --tau 0.01 --error outward --delta 0.01 --json")
                .json();
        assertThat(law.at("/moments/2").asDouble()).isCloseTo(3.49560294, withinPercentage(1e-4));
        assertThat(law.at("/kl").asDouble()).isCloseTo(0.121799068, withinPercentage(1e-4));
        assertThat(law.at("/quadrature_error/kl").asDouble()).isStrictlyBetween(0.0, 1e-8);
        assertThat(Outcome.of("law --potential quartic --tau 0.01 --steps 0 --json")
                        .json()
                        .get("kl")
                        .isNull())
                .isTrue();
        assertThat(Outcome.of("law --potential quartic --tau 0.01 --start 3,0 --steps 5")
                        .out())
                .contains("lower bounds");
    }

    @ParameterizedTest
    @CsvSource({
        "--potential quartic --dim 10, '', kl, 0.01",
        "--potential quartic --dim 3 --start 5, --error outward, kl, 0.01",
        "--potential gaussian --dim 4 --start 30, --error constant, w2-squared, 1e-4",
        "--potential separable:x^4/4+x^2/2 --dim 5, '', w2-squared, 0.01"
    })
    void aPlanFedBackMeetsItsAccuracy(String chain, String error, String distance, double accuracy) throws IOException {
        JsonNode plan = Outcome.of("plan --json " + chain + " " + error + " --" + distance + " " + accuracy)
                .json();
        String key = distance.replace('-', '_');
        String law = "law --json " + chain + " " + error + " --tau " + plan.at("/exact/tau") + " --delta "
                + plan.at("/exact/delta");
        long steps = plan.at("/exact/steps").asLong();
        for (long k : new long[] {steps, steps + 1, 2 * steps, 50 * steps}) {
            assertThat(Outcome.of(law + " --steps " + k).json().get(key).asDouble())
                    .isLessThanOrEqualTo(accuracy);
        }
        assertThat(Outcome.of(law + " --steps " + (steps - 1)).json().get(key).asDouble())
                .isGreaterThan(accuracy);
        assertThat(plan.at("/guaranteed/steps").bigIntegerValue()).isGreaterThan(BigInteger.valueOf(steps));
    }

    /** The right values come from independent grids, and are good to the digits shown. */
    @ParameterizedTest
    @CsvSource({
        "x^4/4-12*x^2+0.1*x, --tau 0.002 --start -4.9 --steps 500, /kl, 0.3240, 5e-5",
        "2*log(1+x^2/3), --tau 0.2 --start 0 --steps 20, /kl, 0.01152, 5e-6",
        "x^4/4+x^2/2, --tau 0.1 --start 1e-170 --steps 3, /moments/2, 0.458635, 5e-7",
        // The softplus is below 1e-190 here, so this is the Gaussian's 2τ(1 − g^20)/(1 − g²), with g = 1/(1 + τ).
        "x^2/2+softplus(x-450), --tau 0.002 --start 0 --steps 10, /moments/2, 0.0392897353, 5e-11"
    })
    void farWellsLongTailsAndTinyNumbersGiveTheRightLaw(
            String formula, String chain, String key, double right, double rounding) throws IOException {
        JsonNode law = Outcome.of("law --json --potential separable:" + formula + " " + chain)
                .json();
        assertThat(law.at(key).asDouble()).isCloseTo(right, within(rounding));
    }

    @Test
    void aWallShapesTheLawAndMakesKlInfinite(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("Truncated.java"), """
                import org.ipla.prox.*;
                import org.ipla.prox.composite.*;

                public class Truncated implements HasProx {
                    final Composite sum = Composite.of(Gaussian.standard(1), Penalty.box(-1, 1));

                    public int dimension() { return 1; }
                    public double value(double[] x) { return sum.value(x); }
                    public void gradient(double[] x, double[] out) { sum.gradient(x, out); }
                    public Constants constants() { return sum.constants(); }
                    public Prox prox() { return sum.prox(); }
                }
                """);
        JsonNode law = Outcome.of("law --json --tau 0.01 --potential", file).json();
        // From an independent grid.
        assertThat(law.at("/moments/2").asDouble()).isCloseTo(0.3494, within(5e-5));
        assertThat(law.get("kl").isNull()).isTrue();
        assertThat(law.get("kl_is_infinite").asBoolean()).isTrue();
        assertThat(law.at("/notes/0").asText()).contains("beyond -1 and 1");
        String gamma = " --potential separable:x-2*log(x) --start 2";
        assertThat(Outcome.of("law --tau 0.01" + gamma).out()).contains("KL is infinite", "beyond 0");
        Outcome.of("law --tau 0.1 --sampler ula" + gamma).assertRefused(3, "no gradient");
        Outcome.of("plan --kl 0.1" + gamma).assertRefused(2, "KL is infinite");
    }

    @Test
    void aPlanGivesNoCountForAWellThatTheChainNeverReaches() {
        Outcome.of("plan --potential separable:x^4/4-12*x^2+0.1*x --start -4.9 --kl 0.01")
                .assertRefused(2, "mixes too slowly");
    }

    @Test
    void aPlanOnEstimatedConstantsIsNotCalledAGuarantee() {
        // No rule covers a kink whose argument is not affine, even though the square smooths it.
        assertThat(Outcome.of("plan --potential separable:max(0,x^2-1)^2+x^2/2 --kl 0.1")
                        .out())
                .contains("guaranteed, if the estimates hold");
        assertThat(Outcome.of("plan --potential separable:x^4/4+x^2/2 --kl 0.1").out())
                .contains("with proved constants")
                .doesNotContain("estimate");
        assertThat(Outcome.of("plan --potential gaussian --kl 0.1").out()).doesNotContain("estimate");
    }

    @Test
    void aSlowExponentialTailHasAPlan() throws IOException {
        String chain = " --json --potential separable:exp(x)-0.2*x";
        JsonNode plan = Outcome.of("plan --w2-squared 0.01" + chain).json().get("exact");
        String law = "law" + chain + " --tau " + plan.get("tau") + " --steps ";
        long steps = plan.get("steps").asLong();
        assertThat(Outcome.of(law + steps).json().get("w2_squared").asDouble()).isLessThanOrEqualTo(0.01);
        assertThat(Outcome.of(law + (steps - 1)).json().get("w2_squared").asDouble())
                .isGreaterThan(0.01);
    }

    @Test
    void guaranteedStepsMayExceedALong() throws IOException {
        JsonNode plan = Outcome.of("plan --json --potential gaussian --dim 1000 --kl 1e-9")
                .json()
                .get("guaranteed");
        assertThat(plan.get("steps").bigIntegerValue().bitLength()).isGreaterThan(Long.SIZE);
        String law = "law --json --potential gaussian --dim 1000 --error constant --tau " + plan.get("tau")
                + " --steps " + plan.get("steps");
        assertThat(Outcome.of(law).json().get("kl").asDouble()).isLessThan(1e-9);
    }

    /** IPLA's variance on N(0, 1) is 1 + 3τ/2 + O(τ²), so KL is (3τ/4)². */
    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 5.5e-58, 1e-140})
    void theShortestStepsLoseNothing(double tau) throws IOException {
        JsonNode law =
                Outcome.of("law --json --potential gaussian --tau " + tau).json();
        assertThat(law.get("kl").doubleValue())
                .isCloseTo(
                        Math.pow(0.75 * tau, 2),
                        within(law.at("/quadrature_error/kl").doubleValue()));
    }

    @Test
    void whatDoesNotExistIsSaid() throws IOException {
        JsonNode plan = Outcome.of("plan --json --potential quartic --dim 2 --w2-squared 0.01")
                .json();
        assertThat(plan.get("guaranteed").isNull()).isTrue();
        assertThat(plan.get("guaranteed_note").asText()).contains("R = 0");
        Outcome.of("plan --potential ginzburg-landau --kl 0.1").assertRefused(2, "no plan");
        Outcome.of("plan --potential gaussian --kl 1e-300").assertRefused(2, "ask for less accuracy");
        assertThat(Outcome.of("plan --potential separable:x^4/4-x^2 --dim 1 --kl 0.1")
                        .out())
                .contains("V is not convex");
        Outcome.of("plan --potential quartic").assertRefused(2, "--kl");
        Outcome.of("law --potential ginzburg-landau --tau 0.01").assertRefused(2, "no exact law");
        Outcome.of("law --potential quartic --tau 0.01 --error solver").assertRefused(2, "no exact law");
        Outcome.of("law --potential quartic --tau 0.01 --steps 1e-999999999").assertRefused(2, "whole number");
        Outcome.of("law --potential radial:r^4/ --tau 0.01").assertRefused(2, "column 5");
        Outcome.of("law --potential quartic --tau 0.5 --sampler ula").assertRefused(3, "ULA diverges");
    }
}
