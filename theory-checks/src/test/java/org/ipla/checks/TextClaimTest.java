package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -Dipla.seed} sets the seed, and {@code -Dipla.effort=1} searches the true claims in full. */
class TextClaimTest {
    private static final long SEED = Long.getLong("ipla.seed", 1);
    private static final double EFFORT = Double.parseDouble(System.getProperty("ipla.effort", "0.05"));

    @ParameterizedTest
    @CsvFileSource(resources = "near-misses.txt", delimiter = ';')
    void aTrueClaimHoldsAndItsNearMissIsRefuted(
            String sampler, String options, String text, String part, String miss, String where) {
        TextClaim.Result truth = claim(sampler, options, text).search(SEED, EFFORT);
        assertThat(truth.verdict()).as("%s", truth).isEqualTo(Verdict.HOLDS);

        TextClaim.Result refuted = claim(sampler, options.replace(part, miss), text.replace(part, miss))
                .search(SEED, 1);
        assertThat(refuted.verdict()).as("%s", refuted).isEqualTo(Verdict.VIOLATED);
        if (where.equals("off Gaussians")) {
            assertThat(refuted.families().get(0).decided()).isGreaterThan(2000);
            assertThat(refuted.example().orElseThrow().options()).contains("separable:");
        }
    }

    /** On V = x² + s² cos(x/s) with s = √τ/2 the scheme's KL is of order τ², and on a smooth V of order τ⁴. */
    @Test
    void anOrderThatNeedsAThirdDerivativeFailsOnRoughPotentials() {
        assertThat(claim("trapezoid", "tau <= 1/L", "KL(inf) <= (tau*L)^4*d")
                        .search(SEED, 1)
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    /** At τ = 1/m one step from the minimiser is (√2 − 1)√(d/m) from the target, and the factor of c tends to √d. */
    @Test
    void aConstantThatLevelsOffLateIsFinite() {
        TextClaim.Result result = claim(
                        "ula", "tau <= 2/(m+L)", "W2(k) <= (1-m*tau)^k*W2(0) + c*L/m*sqrt(tau)*(sqrt(d)+100)")
                .best("c")
                .search(SEED, 0.3);
        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.best().orElseThrow().value()).isBetween(0.41, 1.65);
    }

    /** The left side is d/m at least, so the logarithm wins, but only beyond d = e^1000. */
    @Test
    void aTrendWithNoCounterexampleIsInconclusiveAndNamesItsLimit() {
        TextClaim.Result result =
                claim("ula", "tau <= 1/L", "moment(2,inf)*log(d) <= 2000*d/m").search(SEED, 0.1);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains("d → ∞");
    }

    /** ULA's variance is 1/(1 − τ/2), and x exp(−x) is greatest at x = 1. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"tau <= c/L | moment(2,inf) <= 4 | 1.5", "tau > 0 | tau*exp(1-tau) <= c | 1"})
    void aConstantAtAnEdgeOrAPeakHasItsDigits(String assumption, String text, double constant) {
        TextClaim.Result result = claim("ula", assumption, text)
                .on(d -> KnownPotential.gaussian(1))
                .best("c")
                .search(SEED, 0.5);
        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.best().orElseThrow().value()).isBetween(constant, constant * (1 + 2e-8));
    }

    /** A Gaussian's p-th moment grows as p^(p/2), and the laws end at p = 200. */
    @Test
    void aRiseWithinOneStrideOfWhereTheLawsEndIsATrend() {
        TextClaim.Result result = claim("ipla", "tau = 1", "moment(p,inf)^(2/p) <= c")
                .forAll("p")
                .assume("p >= 1")
                .on(d -> KnownPotential.gaussian(1))
                .best("c")
                .search(SEED, EFFORT);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains("p → ∞");
    }

    @Test
    void aRateThatIsTooFastShowsWhenTheBoundIsOneTerm() {
        TextClaim.Result result = claim("ula", "tau <= 1", "W2(k)^2 <= (1000*exp(-1.05*tau*k)*W2(0) + 2*sqrt(tau))^2")
                .on(d -> KnownPotential.gaussian(1))
                .search(SEED, EFFORT);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains("farther starts");
    }

    /** Where τ is tiny the first claim's terms cancel to within their error. The second is Jensen's, and underflows. */
    @ParameterizedTest
    @ValueSource(strings = {"0 <= W2(k, inf)/tau - W2(k+1, inf)/tau", "moment(2,0)^(1/2) <= moment(40,0)^(1/40)"})
    void casesThatDecideNothingNeitherDrawTheSearchNorRefute(String text) {
        TextClaim.Result result = claim("ipla", "tau <= 1", text)
                .on(d -> KnownPotential.gaussian(1))
                .search(SEED, EFFORT);
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.HOLDS);
    }

    /** The bound fails only once 10 exp(−0.01 mτk) is below 1, from a start that is e^230 widths away. */
    @Test
    void aRateThatIsSlightlyTooFastDoesNotHold() {
        TextClaim.Result result = claim(
                        "ula", "tau <= 1/L", "W2(k) <= 10*exp(-1.01*m*tau*k)*W2(0) + 100*L/m*sqrt(tau*d)")
                .search(SEED, 0.2);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains("k → ∞");
    }

    @Test
    void aSchemeWithTwoMomentsIsSearchedInEveryDimension() {
        assertThat(claim("randomised-midpoint", "tau <= 0.5/L", "moment(2,inf) <= 100*d^0.9/m")
                        .search(SEED, EFFORT)
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(claim("randomised-midpoint", "tau <= 0.5/L", "KL(inf) <= d")
                        .search(SEED, EFFORT)
                        .verdict())
                .isEqualTo(Verdict.INCONCLUSIVE);
    }

    /** The share is (√2 − 1)/1.65 at τ = 1/m, by the same step. The tightness is 1 at k = 0. */
    @Test
    void theShareOfTheBiasIsReported() {
        TextClaim.Result result = claim("ula", "tau <= 2/(m+L)", "W2(k) <= (1-m*tau)^k*W2(0) + 1.65*L/m*sqrt(tau*d)")
                .search(SEED, 0.2);
        assertThat(result.share().orElseThrow()).isBetween(0.24, 0.26);
        assertThat(result.families().get(0).ranges())
                .hasEntrySatisfying("d", range -> assertThat(range.getMax()).isGreaterThan(1e12));
        assertThat(result.isOnGaussiansAlone()).isFalse();
    }

    @Test
    void aSchemeWithLawsOnGaussiansAloneSaysSo() {
        TextClaim.Result result = claim("leimkuhler-matthews", "tau <= 1/L", "moment(2,inf) <= 1.01*d/m")
                .search(SEED, EFFORT);
        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.isOnGaussiansAlone()).isTrue();
        assertThat(result.notes()).anyMatch(note -> note.contains("left out"));
    }

    /** With mτ below 1e-16, a plain double would take 1 + mτ for 1. */
    @Test
    void aCeilingIsNoLessThanItsArgument() {
        assertThat(claim("ula", "tau <= 1/L", "1 + m*tau <= ceil(1 + m*tau)")
                        .on(d -> KnownPotential.gaussian(1))
                        .search(SEED, EFFORT)
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    /** The family of powers has a parameter of that name too. */
    @Test
    void aVariableNamedRVariesOnThePowers() {
        assertThat(claim("ipla", "forall R", "R <= 2*R").search(SEED, EFFORT).families())
                .filteredOn(family -> family.name().equals("powers"))
                .singleElement()
                .satisfies(family -> assertThat(family.ranges())
                        .hasEntrySatisfying(
                                "R", range -> assertThat(range.getMax()).isGreaterThan(range.getMin())));
    }

    @Test
    void thePapersTheoremsHoldAsText() {
        Report report = Verification.ofClaims(TextClaim.read(Path.of("../docs/paper.claims")))
                .seed(SEED)
                .effort(EFFORT)
                .run();
        assertThat(report.checks())
                .hasSize(2)
                .allSatisfy(check -> assertThat(check.verdict()).as("%s", check).isEqualTo(Verdict.HOLDS));
    }

    @Test
    void aFileGivesAViolationWithItsCommand() {
        List<Claim> claims = TextClaim.parse(
                "my.claims",
                "let b = 1e-1*tau*L # too small\nclaim bias: KL(inf) <= b\nsampler ula\nassume tau <= 1/L",
                Map.of());
        CheckResult check = Verification.ofClaims(claims).run().checks().get(0);
        assertThat(check.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(check.counterexample().get("to confirm")).startsWith("ipla law ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            assume tau <= 1;                              line 1: a line starts with claim
            claim KL(k) <= 1;                             line 1: expected 'claim NAME:
            claim a: KL(k) <= 1|claim a: KL(k) <= 2;      line 2: two claims are named a
            |claim a: KL(k) <= eps;                       line 2:
            claim a: KL(k) <= 1|sampler nobody;           line 2:
            claim a: avg(1, k) <= 1;                      avg(i, j) stands only in place
            claim a: Renyi(q, k) <= 1;                    add --forall q
            claim a: KL(k) <= 1|forall tau;               no other meaning
            " # nothing";                                 has no claim
            """)
    void aBadFileIsRefused(String lines, String cause) {
        assertThatThrownBy(() -> TextClaim.parse("my.claims", lines.replace('|', '\n'), Map.of()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    private static TextClaim claim(String sampler, String options, String text) {
        TextClaim claim = TextClaim.of(text).sampler(Scheme.named(sampler));
        for (String option : options.split(" & ", -1)) {
            if (option.startsWith("forall ")) {
                claim.forAll(option.substring("forall ".length()));
            } else {
                claim.assume(option);
            }
        }
        return claim;
    }
}
