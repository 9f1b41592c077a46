package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.ipla.prox.CertificateTest.Solver;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.DescentProx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What a descent costs, when it gives up, and its allowance for rounding. Real rounding seldom comes near its worst
 * case, so the allowance is read where the residual is exactly 0, and compared with the error analysis.
 */
class DescentProxTest {
    @Test
    void aLooseDeltaIsCertifiedWithoutProbes() {
        // y + 3y = 8: the gradient step overshoots, and the secant lands on 2.
        FromSlope potential = new FromSlope(1, t -> 3 * t);
        Prox prox = Prox.gradientOnly(potential);
        double[] y = {8};
        double bound = prox.solve(y, 1, 1e-6, y);
        assertThat(y).containsExactly(2);
        assertThat(prox.iterations()).isEqualTo(1);
        assertThat(potential.gradients)
                .as("three, and three quiet levels in the search for steps")
                .isEqualTo(3 + 15);
        assertThat(bound)
                .as("4096 ε(|x| + |y| + ‖I + τ∇²V‖|y|)")
                .isCloseTo(4096 * EPSILON * (8 + 2 + 4 * 2), withinPercentage(1e-10));
        prox.solve(new double[] {8}, 1, bound, y);
        assertThat(potential.gradients).as("a second solve, at that bound").isEqualTo(6 + 15);
    }

    /** The prox of a(t − c)²/2 at 0 is cτa/(1 + τa). A secant is exact on it, so two steps reach it in any units. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1e-100, 1", "1e100, 1", "1, 1e12", "1, 1e-12"})
    void twoGradientStepsSolveAnEasyQuadratic(double size, double a) {
        Prox prox = Prox.gradientOnly(new FromSlope(1, t -> a * (t - size)));
        double[] y = {0};
        double bound = prox.solve(y, 0.01 / a, 1e-10 * size, y);
        assertThat(prox.iterations()).isEqualTo(2);
        assertThat(y[0]).isCloseTo(size / 101, within(bound));
        assertThat(bound)
                .as("at least 4096 ε(|y| + ‖I + τ∇²V‖|y|)")
                .isGreaterThanOrEqualTo(4096 * EPSILON * 2.009 * y[0]);
    }

    /** The second step takes the slope for 1 + 1/32, where it is 1 − 1/32. The third has learnt the secant, which is exact. */
    @Test
    void whatTheOpeningStepsShowIsRemembered() {
        Prox prox = Prox.gradientOnly(new FromSlope(1, t -> -t / 32));
        double[] y = {31};
        prox.solve(y, 1, 1e-9, y);
        assertThat(prox.iterations()).isEqualTo(3);
        assertThat(y[0]).isCloseTo(32, within(1e-9));
    }

    @Test
    void aPotentialDeclaredWithoutAProxIsRefusedInItsOwnWords() {
        Potential declared =
                new Separable(1, new PowerProfile(4, 0), Constants.none().withoutProx("it has a kink"));
        assertThatThrownBy(() -> Prox.gradientOnly(declared)).hasMessage("it has a kink");
    }

    /** After one step the allowance is 4096 ε(|x| + (1 + stiffness)(|x| + |step|)), and the residual is known. */
    @Test
    void theAllowanceFollowsTheStepAndItsSecant() {
        // An easy step, by (−32, 16), leaves the residual (−1, 0). The stiffness is bounded from the two norms.
        double normOfX = Math.hypot(1024, 100);
        double step = Math.hypot(32, 16);
        double easy = Prox.gradientOnly(new FromSlope(2, t -> t > 0 ? t / 32 : -16))
                .solve(new double[] {1024, -100}, 1, 2, new double[2]);
        assertThat(easy - 1)
                .isCloseTo(4096 * EPSILON * (normOfX + (2 + 1 / step) * (normOfX + step)), within(16 * EPSILON));

        // A step of −3 leaves −3/8, and the secant is 9/8.
        double other = Prox.gradientOnly(new FromSlope(1, t -> (t - 1000) / 8))
                .solve(new double[] {1024}, 1, 2, new double[1]);
        assertThat(other - 0.375).isCloseTo(4096 * EPSILON * (1024 + 2.125 * 1027), within(16 * EPSILON));
    }

    @Test
    void aStiffDirectionThatTheFirstStepHidesIsStillSolved() {
        // The first residual lies almost wholly along the flat axis, and the second along the stiff one.
        Prox prox = Prox.gradientOnly(Gaussian.diagonal(new double[] {0.01, 1e4}, new double[2]));
        double[] y = {1, 1e-12};
        double bound = prox.solve(y, 1, 1e-7, y);
        assertThat(Vectors.distance(y, new double[] {1 / 1.01, 1e-12 / 10_001})).isLessThanOrEqualTo(bound);
        assertThat(prox.iterations()).isBetween(3, 10);
    }

    @Test
    void theProbesSpareAnIterationWhereOnlyTheAllowanceIsInTheWay() {
        // At x the residual is 2^−20, far above the unprobed allowance of 2^−40 · 3.
        Prox prox = Prox.gradientOnly(new FromSlope(1, t -> t));
        prox.solve(new double[] {1}, 0x1p-20, 0x1p-20 + 0x1p-42, new double[1]);
        assertThat(prox.iterations()).isZero();
    }

    @Test
    void theResidualsNormIsRoundedUp() {
        int d = 1600;
        double bound = Prox.gradientOnly(new FromSlope(d, t -> 1)).solve(new double[d], 1, 100, new double[d]);
        assertThat(bound / 40 - 1).isBetween(Vectors.normError(d), 3 * Vectors.normError(d));
    }

    @Test
    void theFloorCountsEachRoundingInTheResidual() {
        // A constant gradient takes x to 0, where probes are too small to change y − x.
        double size = 0x1p30;
        double[] y = Vectors.filled(16, size);
        FromSlope linear = new FromSlope(16, t -> size);
        assertThat(Prox.gradientOnly(linear).approximate(y, 1, 0, y))
                .as("ε(2|x| + (4 + √d)τ|∇V|)")
                .isCloseTo(EPSILON * (2 + 8) * 4 * size, withinPercentage(1e-10));
        assertThat(linear.gradients)
                .as("the start, one step, 13 probes and 12 levels of the search for steps")
                .isEqualTo(2 + 13 + 12 * 5);
    }

    @Test
    void theFloorCountsWhatRoundingYDoesToTheGradient() {
        // x is the minimiser. Probes of 16ε move the residual by 16ε(1 + τa), and the spacing of doubles adds up to a
        // quarter of that as noise.
        double a = 0x1p20;
        double[] y = {1};
        assertThat(Prox.gradientOnly(new FromSlope(1, t -> a * (t - 1))).approximate(y, 1, 0, y))
                .isBetween(16 * EPSILON * a, 20 * EPSILON * (a + 2));
    }

    @Test
    void aGradientsOwnNoiseIsMeasured() {
        double noise = 1e-9;
        for (double tau : new double[] {1e-4, 1, 100}) {
            Potential noisy = new FromSlope(
                    30, t -> t + noise * Math.sin((double) ((Double.doubleToLongBits(t) * 0x9E3779B97F4A7C15L) >> 40)));
            double[] x = CertificateTest.point(new Random(1), 30, 1);
            double[] y = new double[30];
            double bound = Prox.gradientOnly(noisy).approximate(x, tau, 0, y);
            // A third difference has at most 8 times the noise, and the residual and the response twice each.
            assertThat(bound).isBetween(Vectors.distance(y, Vectors.times(1 / (1 + tau), x)), 12 * tau * noise * 6);
        }
    }

    /**
     * The gradient is constant but for a jump within each of the three stretches that are probed, so each third
     * difference is its jump. The first two rows are noise, and the last three a kink in one stretch.
     */
    @ParameterizedTest
    @CsvSource({"1, 3, 2, 3", "2, 1, 3, 3", "100, 2, 1, 32", "1, 100, 2, 32", "2, 1, 100, 32"})
    void theLargestNoiseCountsUnlessItStandsAlone(double near, double middle, double far, double counted) {
        double unit = 0x1p-20;
        Potential jumpy = new FromSlope(1, t -> {
            double jumps = (t > 0.3e-12 ? near : 0) + (t > 1.5e-12 ? middle : 0) + (t > 6e-12 ? far : 0);
            return 1 + (t < 0.5 ? unit * jumps : 0);
        });
        assertThat(Prox.gradientOnly(jumpy).approximate(new double[] {1}, 1, 0, new double[1]))
                .isCloseTo(counted * unit, within(16 * EPSILON * 3));
    }

    /** The length scale is that of one step of the chain, √(τ/(1 + τa)), but no more than 1. */
    @ParameterizedTest
    @CsvSource({"1e-8, 0, 1e-4", "100, 0, 1", "1, 3, 0.5"})
    void probesAtTheOriginStayOnTheScaleOfAStep(double tau, double a, double scale) {
        List<Double> visited = new ArrayList<>();
        Potential potential = new FromSlope(4, t -> {
            visited.add(t / (1e-12 * scale));
            return 1 + a * t;
        });
        DescentProx.uncertified(potential).approximate(Vectors.filled(4, tau), tau, 0, new double[4]);
        // The middle stretch: its first three steps to one side, with signs that are neither constant nor alternating.
        assertThat(visited.stream()
                        .skip(visited.size() - 32)
                        .limit(12)
                        .mapToDouble(t -> t)
                        .toArray())
                .containsExactly(new double[] {1, -0.5, -0.5, 1, 2, -1, -1, 2, 3, -1.5, -1.5, 3}, within(1e-14));
    }

    /** At 1 on a linear V the floor is 16ε for the probe, 2ε(|x| + |y|), and up to 4ε from the spacing of doubles. */
    @ParameterizedTest
    @CsvSource({"0, 0", "8, 0", "15, 1"})
    void aDescentEndsOnceTheResidualIsHalfTheFloor(int slopeInEpsilons, int iterations) {
        Prox prox = Prox.gradientOnly(new FromSlope(1, t -> slopeInEpsilons * EPSILON));
        double bound = prox.approximate(new double[] {1}, 1, 0, new double[1]);
        assertThat(prox.iterations()).isEqualTo(iterations);
        assertThat(bound / EPSILON - (iterations == 0 ? slopeInEpsilons : 0)).isBetween(19.9, 24.1);
    }

    @Test
    void aGradientThatPassesThroughALargeNumberGetsAnHonestBound() {
        // V = Σ (x_i + 1000 − 1000)²/2 has the prox x/(1 + τ), but its computed gradient has steps of ulp(1000).
        Random random = new Random(6);
        for (int run = 0; run < 100; run++) {
            double tau = CertificateTest.scale(random, -4, 2);
            double delta = CertificateTest.scale(random, -16, -6);
            double[] x = CertificateTest.point(random, 6, CertificateTest.scale(random, -3, 1));
            double[] y = new double[6];
            double bound =
                    Prox.gradientOnly(new FromSlope(6, t -> t + 1000 - 1000)).approximate(x, tau, delta, y);
            assertThat(bound)
                    .isBetween(
                            Vectors.distance(y, Vectors.times(1 / (1 + tau), x)),
                            Math.max(delta, 1000 * Math.ulp(1000.0)));
        }
    }

    @Test
    void aSmoothBendIsNotTakenForNoise() {
        // Near 0, |x|³/3 bends on a scale far below the probes' width; the floor must still follow the size of x.
        double[] x = {2e-8};
        assertThat(Prox.gradientOnly(Potentials.power(1, 3)).approximate(x, 4e3, 0, new double[1]))
                .isLessThan(64 * EPSILON * x[0]);
    }

    @Test
    void aResidualWhoseSquareUnderflowsStillCounts() {
        double[] y = {1e-170};
        double bound = Prox.gradientOnly(new FromSlope(1, t -> t)).approximate(y, 1, 1, y);
        assertThat(bound).isGreaterThanOrEqualTo(Math.abs(y[0] - 0.5e-170));
    }

    @Test
    void aFailureInHighDimensionShowsTheLargestCoordinate() {
        double[] x = new double[50];
        x[36] = -7;
        assertThatThrownBy(() ->
                        Prox.gradientOnly(new FromSlope(50, t -> Double.NaN)).solve(x, 1, 1, x))
                .hasMessageEndingWith("0, and 40 more; the largest is coordinate 37, -7)");
    }

    @Test
    void declaredCurvatureSharpensTheBound() {
        // From 8, with the residual 24, the prox of 3t²/2 is 6 away.
        Prox prox = Prox.gradientOnly(Gaussian.diagonal(new double[] {3}, new double[1]));
        assertThat(prox.solve(new double[] {8}, 1, 100, new double[1])).isBetween(6.0, 6 + 1e-10);
    }

    @Test
    void aKinkGetsTheBestPointAndAnHonestBound() {
        // The prox of |t| at 1/2 is 0, and no residual is below 1/2.
        double[] y = {7};
        double bound =
                Prox.gradientOnly(new FromSlope(1, t -> t < 0 ? -1 : 1)).approximate(new double[] {0.5}, 1, 1e-9, y);
        assertThat(bound).isBetween(Math.abs(y[0]), 1 + 1e-9);
    }

    @Test
    void aHessianIsUsedWhereThereIsOne() {
        Gaussian stiff = Gaussian.diagonal(new double[] {1, 10, 100}, new double[3]);
        Prox newton = Prox.of(new WithoutProx(stiff));
        newton.solve(Vectors.filled(3, 1), 1, 1e-8, new double[3]);
        assertThat(newton.iterations()).isEqualTo(1);
        Prox closedForm = Prox.of(stiff);
        closedForm.solve(Vectors.filled(3, 1), 1, 1e-8, new double[3]);
        assertThat(closedForm.iterations()).isZero();
    }

    private record WithoutProx(HasHessian inner) implements HasHessian {
        @Override
        public int dimension() {
            return inner.dimension();
        }

        @Override
        public double value(double[] x) {
            return inner.value(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            inner.gradient(x, out);
        }

        @Override
        public void hessianTimes(double[] x, double[] v, double[] out) {
            inner.hessianTimes(x, v, out);
        }
    }

    @Test
    void theMemoryMakesAStiffQuadraticCheap() {
        // With exact searches BFGS ends in d steps, and steepest descent needs about the condition number, 10^4.
        double[] precisions = {1, 10, 100, 1e3, 1e4};
        Prox prox = Prox.gradientOnly(Gaussian.diagonal(precisions, new double[5]));
        prox.solve(Vectors.filled(5, 1), 1, 1e-8, new double[5]);
        assertThat(prox.iterations()).isBetween(5, 20);
    }

    @Test
    void aStartThatOverflowsIsHalvedOnlyWhileItIsAboveRounding() {
        for (double x : new double[] {0x1p10, 0x1p-10}) {
            FromSlope broken = new FromSlope(1, t -> Double.POSITIVE_INFINITY);
            assertThatThrownBy(() -> Prox.gradientOnly(broken).solve(new double[] {x}, 1, 1, new double[1]))
                    .hasMessageContaining("overflows");
            assertThat(broken.gradients).isEqualTo(x > 1 ? 63 : 53);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyDeltaDownToTheFloorIsCertified(Solver solver) {
        for (HasHessian potential : List.of(Potentials.quartic(3), Potentials.separable(3, "x^4/4"))) {
            Prox prox = solver.on(potential);
            double[] x = {1, -2, 3};
            double[] y = new double[3];
            double floor = prox.approximate(x, 0.3, 0, y);
            int work = prox.iterations();
            // Just below each bound in turn: where a solver that forgot a term would stop too early.
            double bound = prox.solve(x, 0.3, 1, y);
            assertThat(prox.iterations()).isLessThan(work);
            while (bound > 2 * floor) {
                double next = prox.solve(x, 0.3, Math.nextDown(bound), y);
                assertThat(next).isLessThan(bound);
                int iterations = prox.iterations();
                prox.solve(x, 0.3, next, y);
                // The scalar solvers share δ out, so they may go on beyond the bound that they reported.
                assertThat(prox.iterations() == iterations || solver == Solver.OWN)
                        .isTrue();
                bound = next;
            }
        }
    }

    /** The first coordinate rests at its minimiser, where the gradient has steps of 1e-4. The second needs iterations. */
    @Test
    void theRoundingOfDataMustFitIntoDeltaAndEndsADescentThatItHides() {
        Potential stepped = new FromSlope(2, t -> t < 100 ? t + 1e12 - 1e12 : Math.pow(t - 1000, 3));
        double[] x = {0, 1001};
        double[] y = new double[2];
        double first = Prox.gradientOnly(stepped).solve(x, 1, 0.1, y);
        assertThat(Prox.gradientOnly(stepped).solve(x, 1, first - 1e-6, y)).isLessThan(first / 2);

        Prox hidden = Prox.gradientOnly(stepped);
        assertThat(hidden.approximate(x, 1, 1e-5, y)).isGreaterThan(Math.ulp(1e12) / 2);
        Prox plain = Prox.gradientOnly(new FromSlope(2, t -> t < 100 ? t : Math.pow(t - 1000, 3)));
        plain.solve(x, 1, 1e-5, y);
        assertThat(hidden.iterations()).isEqualTo(plain.iterations());
    }

    /** A shift to the data and back rounds the gradient by 1e-13, which is far below δ and need not be measured often. */
    @ParameterizedTest
    @CsvSource({"0.25, 1e-3", "1e-4, 1e-10"})
    void harmlessRoundingOfTheDataCostsLittle(double tau, double delta) {
        assertThat(gradientsThroughAShift(1000, tau, delta)).isLessThan(3 * gradientsThroughAShift(0, tau, delta) / 2);
    }

    private static long gradientsThroughAShift(double shift, double tau, double delta) {
        AtomicLong gradients = new AtomicLong();
        Prox solver = Prox.gradientOnly(new Potential() {
            @Override
            public int dimension() {
                return 1;
            }

            @Override
            public double value(double[] x) {
                return Math.exp(shift + x[0] - shift) - x[0];
            }

            @Override
            public void gradient(double[] x, double[] out) {
                gradients.incrementAndGet();
                out[0] = Math.exp(shift + x[0] - shift) - 1;
            }
        });
        for (int k = 0; k < 5000; k++) {
            solver.solve(new double[] {2 * Math.sin(k)}, tau, delta, new double[1]);
        }
        return gradients.get();
    }
}
