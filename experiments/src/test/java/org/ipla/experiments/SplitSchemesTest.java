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
import org.junit.jupiter.params.provider.ValueSource;

/** PGLA and MYULA in the commands. */
class SplitSchemesTest {
    private static final String HALF_NORMAL = "parameter x\nsubject to x >= 0\nV = x^2/2\n";
    // A normal error exceeds this many standard errors with probability 6e-7.
    private static final double Z = 5;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "v", ".model"), text);
    }

    private Outcome sample(String options, Object potential) throws IOException {
        return Outcome.of(
                "sample --json " + options,
                "--potential",
                potential,
                "--out",
                Files.createTempDirectory(folder, "run"));
    }

    private static Outcome law(String options, Object potential) {
        return Outcome.of("law --json " + options, "--potential", potential);
    }

    private Path javaFile(String nonsmooth) throws IOException {
        return Files.writeString(
                folder.resolve("Mine.java"),
                "import org.ipla.prox.*; import org.ipla.prox.function.*; public class Mine extends SplitPotential {"
                        + " public Mine() { super(Gaussian.standard(1), ConvexFunctions." + nonsmooth + "); } }");
    }

    /** The terms have a wall, a lopsided kink off the minimiser, and no kink at all. */
    @ParameterizedTest
    @ValueSource(strings = {"pgla", "myula", "myula --smoothing 1.5"})
    void theDrawsOfASeparableModelFollowItsLaw(String sampler) throws IOException {
        Path model = model(
                "parameter a, b, c\nsubject to a >= 0.5\nV = a^2/2 + (b - 1)^2/2 + max(3*(b - 1.5), -b/2) + c^2\n");
        String options = "--tau 0.3 --sampler " + sampler;
        JsonNode moment = sample(options + " --burn-in 100 --steps 20000 --thin 20", model)
                .json()
                .at("/moments/2");
        assertThat(moment.path("mean").asDouble(Double.NaN))
                .isCloseTo(
                        law(options, model).json().at("/moments/2").asDouble(),
                        within(Z * moment.path("mcse").asDouble()));
    }

    @Test
    void theMeasuredBiasAtAWallIsTheLaws() throws IOException {
        Path model = model(HALF_NORMAL);
        double exact = law("--sampler pgla --tau 0.05 --moment 1", model)
                        .json()
                        .at("/centred_moments/1")
                        .asDouble()
                - Math.sqrt(2 / Math.PI);
        JsonNode result = sample("--sampler pgla --tau 0.05 --steps 10000 --thin 10 --bias", model)
                .json();
        JsonNode bias = result.at("/variables/1/bias_mean");
        assertThat(bias.path("estimate").asDouble())
                .isCloseTo(exact, within(Z * bias.path("mcse").asDouble()));
        assertThat(result.path("warnings").toString()).contains("biases the draws");
    }

    @Test
    void drawsOnAWallAreWarnedOfUnasked() throws IOException {
        assertThat(sample("--sampler pgla --tau 0.05 --thin 10", model(HALF_NORMAL))
                        .json()
                        .path("warnings")
                        .toString())
                .contains("biases the draws");
    }

    /** By its exact law IPLA's sd is 3% too large here. */
    @Test
    void aPoleOnAWallGivesNoFalseWarning() throws IOException {
        Path gamma = model("parameter x\nsubject to x >= 0\nV = x - 2*log(x)\n");
        assertThat(sample("--tau 0.1 --steps 4000", gamma)
                        .json()
                        .path("warnings")
                        .toString())
                .doesNotContain("biases");
    }

    @Test
    void aSmoothingThatIsTooLongOrTooShortIsWarnedOf() throws IOException {
        JsonNode result = sample("--sampler myula --tau 0.02 --smoothing 0.5 --thin 10", model(HALF_NORMAL))
                .json();
        assertThat(result.path("smoothing").asDouble()).isEqualTo(0.5);
        assertThat(result.path("warnings").toString()).containsPattern("try --tau \\S+ --smoothing ");
        assertThat(sample("--sampler myula --tau 0.05 --smoothing 0.01 --steps 100", model(HALF_NORMAL))
                        .json()
                        .path("warnings")
                        .toString())
                .contains("overshoots the prox");
    }

    @Test
    void aFormulaAModelAndAJavaFileAreSplitAlike() throws IOException {
        JsonNode formula = law("--sampler pgla --tau 0.2 --dim 1", "separable:x^2/2+abs(x)")
                .json();
        assertThat(formula.path("kl_is_infinite").asBoolean()).isTrue();
        for (Path file : new Path[] {model("parameter x\nV = abs(x) + x^2/2\n"), javaFile("l1(1)")}) {
            assertThat(law("--sampler pgla --tau 0.2", file)
                            .json()
                            .at("/moments/2")
                            .asDouble())
                    .isCloseTo(
                            formula.at("/moments/2").asDouble(),
                            within(2 * formula.at("/quadrature_error/moments/2").asDouble()));
        }
    }

    @Test
    void onASmoothPotentialTheyAreUlaAndSaySo() throws IOException {
        String options = "--dim 2 --tau 0.1 --steps 200 --sampler ";
        JsonNode result = sample(options + "myula", "gaussian").json();
        assertThat(result.path("moments"))
                .isEqualTo(sample(options + "ula", "gaussian").json().path("moments"));
        assertThat(result.path("sampler").asText()).isEqualTo("myula");
        assertThat(result.toString()).contains("MYULA is ULA");
        assertThat(law(options + "pgla", "gaussian").json().path("notes").toString())
                .contains("PGLA is ULA");
    }

    @Test
    void whatTheyCannotDoIsRefusedWithItsCause() throws IOException {
        String pgla = "--sampler pgla --tau 0.2";
        Path gamma = model("parameter x\nsubject to x >= 0\nV = x - 2*log(x)\n");
        law(pgla, gamma).assertRefused(3, "the smooth part of V has no gradient");
        assertThat(sample(pgla, gamma).err()).contains("the smooth part of V is not finite");
        law("--sampler pgla --tau 2.5", model(HALF_NORMAL.replace("subject to x >= 0\nV =", "V = abs(x) +")))
                .assertRefused(3, "diverges");
        law(pgla + " --dim 2", "radial:r^2+r").assertRefused(2, "norm2(x)");
        sample(pgla + " --dim 2", "separable:exp(abs(x))").assertRefused(2, "inside another function");
        sample(pgla, javaFile("simplex(1, 1)")).assertRefused(2, "no density to sample");
        sample(pgla + " --smoothing 1", gamma).assertRefused(2, "--smoothing goes with");
        sample(pgla + " --error constant", gamma).assertRefused(2, "no modelled prox error");
        law(pgla + " --error constant", gamma).assertRefused(2, "no modelled prox error");
    }

    /** ULA's KL is finite on every smooth target, so only a lasso's atom refutes this. */
    @Test
    void claimsAreSearchedOnKinks() {
        Outcome outcome = Outcome.of("claim --sampler pgla", "KL(1) <= 1e300");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("abs(x)");
    }

    @Test
    void aProxOnManyWallsAtOnceIsStillChecked() throws IOException {
        Path model = model("parameter x[20]\nsubject to diff(x) >= 0\nV = sum(x^2)/2\n");
        assertThat(Outcome.of(
                                "verify --only prox-optimality --only prox-descent",
                                "--potential",
                                model,
                                "--out",
                                folder.resolve("report"))
                        .status())
                .isZero();
    }
}
