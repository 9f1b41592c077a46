package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ipla.checks.internal.certificate.PotentialClass;
import org.ipla.checks.internal.proved.GeneratedSchemes;
import org.ipla.checks.internal.prover.ProofSearch;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potentials;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is proved of schemes. {@code -Dipla.proofs=10000} runs that many generated cases. */
class ProverTest {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private static Scheme scheme(String name, double gamma) {
        return gamma > 0 ? SchemeFiles.named(name).with("gamma", gamma) : SchemeFiles.named(name);
    }

    private static Scheme parse(String lines) {
        return Scheme.parse("mine", lines.replace('|', '\n'));
    }

    private static double proved(Theorem.Figure figure) {
        assertThat(figure.proved()).as(figure.reason()).isPresent();
        return figure.proved().getAsDouble();
    }

    /** The bounds are from CVXPY and Clarabel, and the Gaussians' figures from NumPy, at m = 1. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            ula,                 0, 10,       0.1,    0.900000, 0.900000, 1.0526, 1.0526, 0.6009,  0.131
            ula,                 0, 10,       0.01,   0.990000, 0.990000, 1.0050, 1.0050, 0.04317, 0.00822
            ula,                 0, 1000,     0.0001, 0.999900, 0.999900, 1.0001, 1.0001, 0.04018, 0.000822
            ipla,                0, 10,       0.01,   0.990099, 0.990099, 1.0150, 1.0150, 0.0551,  0.0232
            ipla,                0, Infinity, 0.01,   0.990099, 0.990099, 1.0150, 1.0150, 0.07561, 0.0149
            trapezoid,           0, 10,       0.1,    0.904762, 0.904762, 1.0000, 1.0000, 0.3114,  0
            imla,                0, 10,       0.1,    0.904762, 0.904762, 1.1113, 1.0000, 0.496,   0
            leimkuhler-matthews, 0, 10,       0.01,   0.990000, 0.990000, 1.0586, 1.0000, 0.1345,  0
            noisy-gradient,      0, 10,       0.01,   0.990000, 0.990000, 1.0101, 1.0101, 0.04504, 0.00903
            kinetic-euler,       7, 10,       0.01,   0.998541, 0.998541, 1.0541, 1.0015, 0.05036, 0.00232
            baoab,               7, 10,       0.1,    0.984908, 0.984908, 1.0558, 1.0000, 0.4543,  0
            baoab,               3, 10,       0.2,    0.954895, 0.923673, 1.6738, 1.0000, 1.108,   0
            uhmc,                0, 10,       0.15,   0.900263, 0.900263, 1.3322, 0.9944, Infinity, 0.00902
            """)
    void theBoundsAreThoseOfAnotherSolverOrBetter(
            String name,
            double gamma,
            double lipschitz,
            double tau,
            double rate,
            double slowest,
            double moment,
            double widest,
            double bias,
            double gaussianBias) {
        Prover prover = Prover.of(scheme(name, gamma), 1, lipschitz);
        Theorem theorem = (lipschitz == INFINITE ? prover.withCurvatureMoments(4, 19) : prover).at(tau);

        assertThat(1 - proved(theorem.rate())).isCloseTo(1 - rate, withinPercentage(1));
        assertThat(theorem.rate().attained()).isCloseTo(slowest, within(1e-6));
        assertThat(proved(theorem.secondMoment()))
                .isBetween(theorem.secondMoment().attained(), 1.01 * moment);
        assertThat(theorem.secondMoment().attained()).isCloseTo(widest, within(1e-4));
        assertThat(proved(theorem.bias())).isBetween(0.99 * gaussianBias, 1.01 * bias);
    }

    /** IPLA contracts by 1/(1 + τm), and a constant error adds up to (1 + τm)/(τm) times itself. */
    @ParameterizedTest
    @CsvSource({"1, 10, 1e-10", "1, 1e6, 1e-10", "1, 1e6, 0.5", "1e-12, 1e-11, 0.01", "1e12, 1e18, 1e-7", "3, 3, 10"})
    void anyStepAndAnyUnitsAreInReach(double m, double lipschitz, double z) {
        Theorem theorem = Prover.of(Scheme.IPLA, m, lipschitz).at(z / m);
        Theorem standard = Prover.of(Scheme.IPLA, 1, lipschitz / m).at(z);

        assertThat(1 - proved(theorem.rate())).isBetween(0.99 * z / (1 + z), z / (1 + z));
        assertThat(proved(theorem.errorGain())).isBetween((1 + z) / z, 1.01 * (1 + z) / z);
        assertThat(proved(theorem.bias()) * Math.sqrt(m)).isCloseTo(proved(standard.bias()), withinPercentage(0.1));
    }

    @Test
    void aKineticBiasStaysOfFirstOrderAtATinyStep() {
        Prover prover = Prover.of(scheme("baoab", 7), 1, 10);

        assertThat(proved(prover.at(1e-10).bias()))
                .isCloseTo(1e-5 * proved(prover.at(1e-5).bias()), withinPercentage(1));
    }

    @Test
    void whatRoundingDefeatsIsNotProved() {
        assertThat(Prover.of(Scheme.ULA, 1, 10).at(1e-18).rate().reason()).startsWith("not proved");
    }

    /** A nearly singular form would give this one a rate of 0.98. */
    @Test
    void aSchemeThatDivergesGetsNoRate() {
        Theorem theorem = Prover.of(scheme("leimkuhler-matthews", 0), 1, 10).at(0.21);

        assertThat(theorem.rate().proved()).isEmpty();
        assertThat(theorem.rate().attained()).isCloseTo(1.1, within(1e-6));
        assertThat(theorem.bias().reason()).contains("needs a rate");
    }

    /** It samples N(0, 1/2) in place of N(0, 1), and would be given a bias near 0. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = x - tau*grad(2*x) + sqrt(2*tau)*normal()",
                "x = exp(-tau^2)*x - tau*grad(x) + sqrt(2*tau)*normal()"
            })
    void aSchemeThatIsNotTranslationInvariantGetsOnlyARate(String text) {
        Theorem theorem = Prover.of(parse(text), 1, 1).at(0.01);

        assertThat(theorem.rate().proved()).isPresent();
        assertThat(List.of(theorem.secondMoment(), theorem.bias()))
                .allMatch(figure -> figure.proved().isEmpty() && figure.reason().contains("translation invariant"));
    }

    @Test
    void irrationalWeightsThatAddUpToOneAreInvariant() {
        Scheme lazy = parse("c = exp(-1)|x = c*x + (1 - c)*prox(x, tau) + sqrt(2*(1 - c)*tau)*normal()");

        assertThat(proved(Prover.of(lazy, 1, 10).at(0.01).bias())).isLessThan(0.1);
    }

    @Test
    void aGradientThatIsNotUsedDoesNoHarm() {
        Scheme spare = parse("g = grad(x)|x = prox(x, tau) + sqrt(2*tau)*normal()");

        assertThat(proved(Prover.of(spare, 1, INFINITE).at(1).rate())).isBetween(0.5, 0.501);
    }

    /** The two files are one chain, but only the one that carries its gradient has a form that falls. */
    @Test
    void aRateThatIsNotProvedIsNotRefuted() {
        Theorem theta = Prover.of(scheme("theta", 0), 1, 100).at(0.5);

        assertThat(theta.rate().reason()).startsWith("not proved");
        assertThat(theta.rate().attained()).isLessThan(1);
        assertThat(Prover.of(scheme("trapezoid", 0), 1, 100).at(0.5).rate().proved())
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x = x - tau/(k + 1)*grad(x) + normal();       changes with k
            x = x - uniform()*tau*grad(x) + normal();     uniform()
            x = x - tau*grad(x)/norm2(x) + normal();      norm2
            x = prox(x, -tau) + normal();                 not positive
            friction 0|x = x - tau*grad(x) + normal();    friction
            repeat 13|x = x - tau*grad(x)|end;            the limit of 12
            """)
    void aSchemeOutsideTheMethodIsRefused(String lines, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Prover.of(parse(lines), 1, 10).at(0.01))
                .withMessageContainingAll("outside the method", cause);
    }

    @Test
    void expm1CancelsAgainstExpInTheInvariance() {
        Scheme scheme = parse("x = exp(-tau)*x - expm1(-tau)*(x - grad(x)) + sqrt(2*tau)*normal()");

        assertThat(Prover.of(scheme, 1, 4).at(0.1).bias().reason()).isEmpty();
    }

    @Test
    void aKinkHasNoBiasWhateverItsHessian() {
        Theorem theorem =
                Prover.of(Scheme.IPLA, Potentials.separable(2, "x^2/2+abs(x)")).at(0.1);

        assertThat(proved(theorem.rate())).isCloseTo(1 / 1.1, within(1e-4));
        assertThat(theorem.bias().reason()).contains("at a kink");
    }

    /** By SciPy's quadrature of the radius, G²/d = 4.09108 and H²/d = 20.5456. */
    @Test
    void aQuarticGetsItsMomentsFromQuadrature() {
        Prover prover = Prover.of(Scheme.IPLA, Potentials.quartic(10, 1));

        assertThat(prover.constants().get("g2")).isBetween(4.09108, 4.0912);
        assertThat(prover.constants().get("h2")).isBetween(20.5455, 20.546);
        assertThat(prover.restsOn()).singleElement().asString().contains("quadrature");
    }

    /** The bend adds 3π·0.01²/(8·1e-9) times the density at 0.3 to H², and by SciPy that density is above 0.49. */
    @Test
    void aBendThatTheQuadratureMissesCountsInTheMoments() {
        Prover prover = Prover.of(Scheme.IPLA, Potentials.separable(1, "x^4/4+x^2/2+0.01*sqrt(1e-18+(x-0.3)^2)"));

        assertThat(prover.constants().get("h2")).isGreaterThan(57_000);
    }

    @ParameterizedTest
    @CsvSource({"1e-8", "1", "1e8"})
    void aSweepEndsAtTheSameStepInAnyUnits(double m) {
        List<Theorem> sweep = Prover.of(Scheme.IPLA, m, 10 * m).sweep();

        assertThat(m * sweep.get(sweep.size() - 1).tau()).isBetween(14.0, 16.0);
    }

    @Test
    void aSchemeWithMemoryIsPlannedFromTheMinimiser() {
        Scheme scheme = parse("state b = x|y = x + (x - b)/10|b = x|x = y - tau*grad(y) + sqrt(1.8*tau)*normal()");
        Gaussian target = Gaussian.standard(1);
        Plan.Settings plan = Planner.forW2Squared(target, 0.5)
                .of(scheme)
                .certified()
                .settings()
                .orElseThrow();

        assertThat(ExactLaw.of(scheme, target, plan.tau())
                        .after(plan.steps())
                        .w2Squared()
                        .value())
                .isLessThan(0.5);
    }

    /** At half the temperature the limit is 1 − √0.5 from the target, however short the step. */
    @Test
    void aSchemeWithAnotherLimitIsRefusedForItsBias() {
        Planner planner = Planner.forW2Squared(Gaussian.standard(1), 1e-6);

        assertThat(planner.of(parse("x = x - tau*grad(x) + sqrt(tau)*normal()"))
                        .certified()
                        .note())
                .contains("bias stays above");
    }

    /** Commons Math redoes the check from the published numbers alone. */
    @Test
    void aCertificateCanBeCheckedWithOtherTools() {
        Theorem theorem = Prover.of(scheme("trapezoid", 0), 1, 10).at(0.1);
        for (Theorem.Figure figure :
                List.of(theorem.rate(), theorem.errorGain(), theorem.secondMoment(), theorem.bias())) {
            Certificate proof = figure.certificate().orElseThrow();
            RealMatrix slack = matrix(proof.goal()).scalarMultiply(-1);
            double bound = 0;
            for (Certificate.Fact fact : proof.facts()) {
                assertThat(fact.isEquation() || fact.weight().signum() >= 0).isTrue();
                slack = slack.add(
                        matrix(fact.matrix()).scalarMultiply(fact.weight().doubleValue()));
                bound += fact.weight().multiply(fact.right()).doubleValue();
            }
            assertThat(Arrays.stream(new EigenDecomposition(slack).getRealEigenvalues())
                            .min()
                            .orElseThrow())
                    .isPositive();
            assertThat(bound).isCloseTo(proof.bound(), withinPercentage(1e-9));
        }
    }

    private static RealMatrix matrix(List<List<BigDecimal>> rows) {
        return MatrixUtils.createRealMatrix(rows.stream()
                .map(row -> row.stream().mapToDouble(BigDecimal::doubleValue).toArray())
                .toArray(double[][]::new));
    }

    @Test
    void noBoundIsBelowTheWorstGaussiansFigure() {
        Claim claim = new Claim() {
            @Override
            public String id() {
                return "attained";
            }

            @Override
            public String statement() {
                return "proved ≥ attained";
            }

            @Override
            public int cases() {
                return Integer.getInteger("ipla.proofs", 60);
            }

            @Override
            public Inequality evaluate(Case c) {
                double m = c.logUniform("m", 0.01, 100);
                double lipschitz = m * c.logUniform("L/m", 1, 1000);
                GeneratedSchemes.Stepped chain = GeneratedSchemes.any(c, lipschitz);
                ProofSearch proofs = new ProofSearch(
                        chain.scheme(),
                        chain.tau(),
                        new PotentialClass(m, lipschitz, lipschitz, lipschitz * lipschitz));
                c.assume(proofs.rate().isProved(), "a rate is proved");
                return Inequality.worstOf(
                        atMost(proofs.worst.rate().value(), proofs.rate()),
                        atMost(proofs.worst.errorGain().value(), proofs.errorGain()),
                        atMost(proofs.worst.secondMoment().value(), proofs.secondMoment()),
                        atMost(proofs.worst.bias(false).value(), proofs.bias()));
            }
        };

        Report report = Verification.ofClaims(List.of(claim))
                .seed(Long.getLong("ipla.seed", 1))
                .run();

        assertThat(report.passed()).as("%s", report.checks()).isTrue();
    }

    private static Inequality atMost(double attained, ProofSearch.Bound bound) {
        assertThat(bound.isProved()).as(bound.text()).isTrue();
        return Inequality.atMost(attained, bound.value());
    }

    @ParameterizedTest
    @CsvSource({"ipla, 0", "ula, 0", "trapezoid, 0", "baoab, 4"})
    void aCertifiedPlanReachesItsAccuracyByTheExactLaw(String name, double gamma) {
        Gaussian target = Gaussian.diagonal(new double[] {1, 2, 4}, new double[] {5, 5, 5});
        Scheme scheme = scheme(name, gamma);
        Plan.Settings plan = Planner.forW2Squared(target, 0.5)
                .of(scheme)
                .from(0, 0, 30)
                .certified()
                .settings()
                .orElseThrow();
        ExactLaw law = ExactLaw.of(scheme, target, plan.tau())
                .withError(ProxError.CONSTANT, plan.delta())
                .from(0, 0, 30);

        assertThat(law.after(plan.steps()).w2Squared().value()).isLessThan(0.5);
        assertThat(law.after(plan.steps().divide(BigInteger.valueOf(3)))
                        .w2Squared()
                        .value())
                .isGreaterThan(0.5);
    }
}
