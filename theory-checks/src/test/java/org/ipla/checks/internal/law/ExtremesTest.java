package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.Plan;
import org.ipla.checks.Planner;
import org.ipla.checks.Start;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tiny steps, vast counts, far means and chains that swing: each figure must lie within its stated error. */
class ExtremesTest {
    private static final Potential FORMULA = Potentials.separable(1, "x^2/2");
    private static final Scheme KINETIC = Scheme.parse("kinetic", """
            state v = normal()
            g = grad(x)
            x = x + tau*v
            v = v - tau*(g + 2*v) + sqrt(4*tau)*normal()
            """);

    /** The Fokker–Planck equation by finite volumes gives 0.0010670 ± 6e-7. A larger step's bias is as large as that. */
    @Test
    @Tag("slow")
    void totalVariationIsExtrapolatedThroughTheDistributionFunction() {
        Value tv = ExactLaw.ofIpla(Potentials.quartic(3), 1e-10)
                .from(Start.gaussian(new double[3], 0.2))
                .after(10_000_000_000L)
                .totalVariation();

        assertThat(tv.error()).isLessThan(1e-6);
        assertThat(tv.value()).isCloseTo(0.0010670, within(6e-7 + tv.error()));
    }

    /** At time 33 the mean is 3e^−33, which is far more than the bias. */
    @Test
    @Tag("slow")
    void aLawThatHasSettledStillRemembersItsStart() {
        ExactLaw.Figures law =
                ExactLaw.of(Scheme.TRAPEZOID, FORMULA, 1e-12).from(3).after(33_000_000_000_000L);
        double mean = 3 * Math.exp(-33);

        assertCovers(law.kl(), mean * mean / 2, 1e-21);
        assertCovers(law.w2Squared(), mean * mean, 1e-21);
        assertCovers(law.totalVariation(), mean / Math.sqrt(2 * Math.PI), 1e-10);
    }

    /** The time falls between two steps of each larger step size. The closed form shares no code with the quadrature. */
    @Test
    @Tag("slow")
    void interpolationBetweenStepsCountsInTheError() {
        Start far = Start.gaussian(new double[] {29.5}, 1);
        double exact = ExactLaw.ofIpla(Gaussian.standard(1), 1e-4)
                .from(far)
                .after(10_020)
                .moment(6)
                .value();

        assertCovers(ExactLaw.ofIpla(FORMULA, 1e-4).from(far).after(10_020).moment(6), exact, 1e-6 * exact);
    }

    @Test
    @Tag("slow")
    void theFisherInformationOfANarrowLawCountsItsRounding() {
        double exact = ExactLaw.of(Scheme.TRAPEZOID, Gaussian.standard(1), 1e-9)
                .from(29)
                .after(2)
                .fisher()
                .value();

        assertCovers(
                ExactLaw.of(Scheme.TRAPEZOID, FORMULA, 1e-9).from(29).after(2).fisher(), exact, 1e-4 * exact);
    }

    /** A step multiplies x − 1 by −1 + 4e-18, so after 1e18 + 1 steps the mean is 1 − 2e^−4 and the variance 1 − e^−8. */
    @Test
    void theLastDigitOfAVastCountDecidesTheSign() {
        Scheme midpoint = Scheme.parse("midpoint", "x = 2*prox(x + sqrt(tau/2)*normal(), tau/2) - x");
        ExactLaw law = ExactLaw.of(midpoint, Gaussian.diagonal(new double[] {1}, new double[] {1}), 1e18)
                .from(3);
        double mean = 1 - 2 * Math.exp(-4);

        assertCovers(
                law.after(BigInteger.TEN.pow(18).add(BigInteger.ONE)).moment(2), mean * mean - Math.expm1(-8), 1e-12);
    }

    @Test
    void aStartNearZeroIsRoundedOnTheScaleOfTheTargetsMean() {
        Gaussian far = Gaussian.diagonal(new double[] {1}, new double[] {1e7});

        assertCovers(ExactLaw.ofIpla(far, 0.1).from(0.001).after(0).moment(2), 1e-6, 1e-10);
    }

    /** No grid holds the second coordinate's laws, whose means are 1e9/1.1^k. Their KL is far above log 2. */
    @Test
    void anAverageLeavesNoCoordinateOut() {
        Value kl = ExactLaw.ofIpla(Gaussian.standard(2), 0.1)
                .from(1, 1e9)
                .withCopies(1, 5)
                .average(1, 2)
                .kl();

        assertCovers(kl, 5 * 1e18 / 4 * (Math.pow(1.1, -2) + Math.pow(1.1, -4)), 1e6);
    }

    @Test
    @Tag("slow")
    void aPlanOutlastsManySwings() {

        aPlanOutlastsEverySwing(1300, 1, 0.3);
    }

    @ParameterizedTest
    @CsvSource({"20, 1, 0.3", "130, 10, 0.01", "130, 0, 0.001"})
    void aPlanOutlastsEverySwing(double precision, double start, double accuracy) {
        Gaussian target = Gaussian.diagonal(new double[] {precision}, new double[1]);
        Plan.Settings plan = Planner.forKl(target, accuracy)
                .of(KINETIC)
                .from(start)
                .exact(ProxError.NONE)
                .settings()
                .orElseThrow();
        double h = plan.tau();
        long steps = plan.steps().longValueExact();

        // The means of x and v, and their covariances, step by step.
        double[] law = {start, 0, 0, 0, 1};
        for (long k = 1; k <= 3 * steps; k++) {
            double p = -h * precision;
            double q = 1 - 2 * h;
            law = new double[] {
                law[0] + h * law[1],
                p * law[0] + q * law[1],
                law[2] + 2 * h * law[3] + h * h * law[4],
                p * law[2] + (q + h * p) * law[3] + h * q * law[4],
                p * p * law[2] + 2 * p * q * law[3] + q * q * law[4] + 4 * h
            };
            double kl = (precision * (law[0] * law[0] + law[2]) - 1 - Math.log(precision * law[2])) / 2;
            if (k >= steps - 1) {
                assertThat(kl <= accuracy).as("step %d of %d", k, steps).isEqualTo(k >= steps);
            }
        }
    }

    @Test
    @Tag("slow")
    void aPlanIsRefusedForWhatItsOwnSchemeDoes() {
        Planner kink =
                Planner.forKl(Potentials.separable(1, "x^2/2+abs(x)"), 0.1).of(Scheme.TRAPEZOID);
        Planner pole = Planner.forKl(Potentials.separable(1, "x^2/2-3*log(x)"), 0.1);

        assertThat(kink.exact(ProxError.NONE).note()).startsWith("KL is infinite: each draw is a prox");
        assertThat(pole.exact(ProxError.NONE).note()).startsWith("KL is infinite: V is infinite");
        assertThat(pole.of(Scheme.TRAPEZOID).exact(ProxError.NONE).settings()).isPresent();
    }

    /** From 0 the variance is v(1 − 0.81^k), with v = 0.2/0.19. So W₂² is 0.0171 after 6 steps, and 0.0098 after 7. */
    @Test
    void aSchemeThatIgnoresTauHasAPlan() {
        Scheme fixed = Scheme.parse("fixed", "x = x - 0.1*grad(x) + sqrt(0.2)*normal()");
        Plan plan = Planner.forW2Squared(Gaussian.standard(1), 0.015).of(fixed).exact(ProxError.NONE);

        assertThat(plan.settings().orElseThrow().steps()).isEqualTo(7);
    }

    /** The push is far above the noise, so the kernel's first step shows its side. The prox rounds to either side of the minimiser. */
    @ParameterizedTest
    @CsvSource({
        "x^2/2+exp(x), 0",
        "x^2/2+exp(-x), 0",
        "x^4/4+x^2/2-0.3*x, 0",
        "x^2/2+9*abs(x-0.3), -0.01",
        "x^2/2+9*abs(x-0.3), 0.01"
    })
    void theLawAndTheKernelPushTheSameWayFromTheMinimiser(String formula, double offset) {
        Potential v = Potentials.separable(1, formula);
        double[] x = {Evolutions.defaultStart(v)[0] + offset};
        double side = offset < 0 ? -1 : 1;
        double landing = x[0] - offset + side * 20;
        Value second = ExactLaw.ofIpla(v, 0.01)
                .withError(ProxError.OUTWARD, 20)
                .from(x)
                .after(1)
                .moment(2);
        Ipla.of(0.01, 20).withError(ProxError.OUTWARD).kernel(v).step(x, Noise.of(1, 1));

        assertCovers(second, landing * landing + 0.02, 1e-6);
        assertThat(Math.signum(x[0])).isEqualTo(side);
    }

    /** From 1.6 the prox is the kink, so the law is N(1, 0.6). Its score less the target's is 1 − 2z/3 + 2[z > 0] at z = x − 1. */
    @Test
    void theFisherInformationResolvesAKinkOfV() {
        Value fisher = ExactLaw.ofIpla(Potentials.separable(1, "x^2/2+2*max(0,x-1)"), 0.3)
                .from(1.6)
                .after(1)
                .fisher();

        assertCovers(fisher, 5 + 4.0 / 9 * 0.6 - 8.0 / 3 * Math.sqrt(0.3 / Math.PI), 1e-8);
    }

    private static void assertCovers(Value found, double expected, double largestError) {
        assertThat(found.error()).isLessThan(largestError);
        assertThat(found.value()).isCloseTo(expected, within(found.error()));
    }
}
