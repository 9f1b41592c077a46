package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.TestPotentials.rotated;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ipla.checks.TestPotentials.Plain;
import org.ipla.checks.internal.chain.KernelClaims;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Awkward but correct potentials raise no alarm, and their constants are found. The expected values are worked by hand. */
class SoundPotentialsTest {
    private static Report passing(Supplier<? extends Potential> potentials) {
        // The checks of the noise never see the potential, and would repeat one run. One test makes it.
        return passing(Verification.of("v", potentials).only(UsersPotentialsTest.ON_THE_POTENTIAL));
    }

    private static Report passing(Verification checks) {
        Report report = checks.withSystemProperties().run();
        assertThat(report.checks()).filteredOn(check -> check.verdict().fails()).isEmpty();
        return report;
    }

    private static Map<String, Double> estimates(Supplier<? extends Potential> potentials) {
        Report report = passing(potentials);
        assertThat(report.constants()).allMatch(Report.Constant::estimated);
        assertThat(report.checks())
                .filteredOn(check -> check.verdict() != Verdict.HOLDS)
                .extracting(CheckResult::id)
                .isSubsetOf("hessian/v", "gradient-growth/v");
        return report.constants().stream()
                .collect(Collectors.toMap(Report.Constant::name, c -> c.value().get(0)));
    }

    /** Hides a formula from the proofs, so that its constants are estimated. */
    private static Potential asCode(Potential formula) {
        return TestPotentials.of(formula.dimension(), formula::value, formula::gradient);
    }

    @Test
    void aFarMinimiserAndALargeConstant() {
        Map<String, Double> found = estimates(() -> TestPotentials.quartic(3, 1e6, 1e12));
        assertThat(found.get("minimiser")).isCloseTo(1e6, within(1e-6));
        assertThat(found.get("lambda")).isCloseTo(Math.pow(found.get("R"), 2), withinPercentage(1));
        assertThat(found.get("q")).isEqualTo(3);
        assertThat(found.get("L")).isCloseTo(1.5, withinPercentage(1));
    }

    /** The curvature stays between 1 and 3, but at a long step the ripple is a millionth of the probes' reach. */
    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e5})
    void aFineRippleIsNotRounding(double frequency) {
        passing(() -> TestPotentials.separable(
                1,
                t -> t * t + Math.cos(frequency * t) / (frequency * frequency),
                t -> 2 * t - Math.sin(frequency * t) / frequency));
    }

    @Test
    void stiffAndRotated() {
        Map<String, Double> found = estimates(() -> rotated(TestPotentials.stiff(10, 1e8)));
        assertThat(found.get("lambda")).isCloseTo(1, withinPercentage(1));
        assertThat(found).containsEntry("R", 0.0).containsEntry("q", 1.0);
    }

    @Test
    void narrowAndWideAxesFarFromTheOrigin() {
        passing(() -> TestPotentials.rescaled(TestPotentials.quartic(3, 0, 0), 300, 1e-3, 1, 1e3));
    }

    @Test
    void mixedUnitsCostTheSameOrderOfGradientsAsOneUnit() {
        assertThat(gradientsToPass(1e-5, 2, 1e5)).isLessThan(10 * gradientsToPass(1, 1, 1));
    }

    private static long gradientsToPass(double... units) {
        Potential v = TestPotentials.rescaled(
                TestPotentials.separable(3, t -> t * t / 2 + t * t * t * t / 4, t -> t + t * t * t), 0, units);
        LongAdder count = new LongAdder();
        passing(() -> TestPotentials.of(3, v::value, (x, out) -> {
            count.increment();
            v.gradient(x, out);
        }));
        return count.sum();
    }

    @Test
    void aModelWhoseNumbersLeaveTheRangeFarOutIsFinite() {
        // A negative binomial. Its gradient fails where exp(lphi) is out of range, 70 prior sds out.
        String text = """
                data y
                parameter m, lphi
                mu = exp(m)
                phi = exp(lphi)
                fit = lgamma(y + phi) - lgamma(phi) + phi*log(phi/(phi + mu)) + y*log(mu/(phi + mu))
                V = -sum(fit) + (m/5)^2/2 + (lphi/10)^2/2
                """;
        Model model = Model.parse(text, Map.of("y", new double[] {4, 0, 5, 3, 7, 2}));
        Verification checks = Verification.of("v", model::potential).only("gradient/v");
        assertThat(checks.run().checks()).isNotEmpty().allMatch(check -> check.verdict() == Verdict.HOLDS);
    }

    @Test
    void theKernelsDeltaStaysAttainableWhereTheNoiseThrowsANarrowAxis() {
        Potential potential = TestPotentials.rescaled(TestPotentials.quartic(2, 0, 0), 300, 1e-6, 1e3);
        double[] centre = {300, 300};
        TestPotential v = new TestPotential(potential, centre, new double[] {1e-6, 1e3}, Constants.none());
        double delta = KernelClaims.smallDelta(v, centre, 4);
        Kernel kernel = Ipla.of(4, delta).kernel(potential);
        double[] x = centre.clone();
        Noise noise = Noise.of(1, 1);
        assertThatNoException().isThrownBy(() -> IntStream.range(0, 200).forEach(k -> kernel.step(x, noise)));
        assertThat(delta).isLessThan(0.01 * Math.sqrt(2 * 4));
    }

    @Test
    void theEstimatesDoNotDependOnTheUnit() {
        // The curvature is 1e22, and with q = 1 the weight is 3.
        Map<String, Double> found =
                estimates(() -> TestPotentials.rescaled(TestPotentials.stiff(2, 1), 0, 1e-11, 1e-11));
        assertThat(found.get("C_V")).isCloseTo(1e22 / 6, withinPercentage(1));
        assertThat(found.get("L")).isCloseTo(1e22 / 3, withinPercentage(1));
    }

    @Test
    void aCurvatureThatVanishesSlowlyAtTheMinimiserNeedsABall() {
        assertThat(estimates(() -> asCode(Potentials.radial(2, "r^2.1"))).get("R"))
                .isPositive();
    }

    @Test
    void aWeakQuadraticTermIsSeenBesideSteeperOnes() {
        // A squared hinge is flat up to its knee, which the longer test segments cross.
        Plain hinges = TestPotentials.separable(
                2, t -> Math.pow(Math.max(0, t - 1e-3), 2) + t * t / 200, t -> 2 * Math.max(0, t - 1e-3) + t / 100);
        Plain cubes = TestPotentials.separable(
                3, t -> Math.pow(Math.abs(t), 3) + 1e-6 * t * t, t -> 3 * t * Math.abs(t) + 2e-6 * t);
        for (Potential potential : List.of(rotated(hinges), cubes, Potentials.separable(3, "abs(x)^2.2 + x^2/100"))) {
            assertThat(Findings.only(Verification.of("v", () -> potential).threads(1), "tails")
                            .verdict())
                    .isEqualTo(Verdict.HOLDS);
        }
    }

    @Test
    void smallTermsThatALongSumDropsAreRounding() {
        Plain ring = TestPotentials.ring(1000, 0.01, 0.1);
        Potential summedInOrder = TestPotentials.of(
                1000,
                x -> {
                    double sum = 0;
                    for (int i = 0; i < x.length; i++) {
                        double stretch = x[(i + 1) % x.length] - x[i];
                        sum += stretch * stretch / 2 + x[i] * x[i] * (0.005 + 0.025 * x[i] * x[i]);
                    }
                    return sum;
                },
                ring::gradient);
        // Beside 1e12, whose spacing is 1.2e-4, each term of 5e-5 vanishes. The streams of ring compensate their sum.
        double[] y = new double[1000];
        y[0] = 2500;
        double[] x = Vectors.along(y, 0.1, Vectors.filled(1000, 1));
        x[0] = y[0];
        TestPotential v = new TestPotential(summedInOrder, new double[1000], Vectors.filled(1000, 1), Constants.none());
        TestPotential.Rounded value = v.roundedValue(x);
        assertThat(value.value()).isCloseTo(ring.value(x), within(value.error()));
    }

    @Test
    void aCurvatureThatIsExactSurvivesTheChecksOwnLongSums() {
        assertThat(Findings.only(Verification.of("v", () -> Gaussian.standard(3000)), "convexity")
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aNarrowPeakOfTheHessianIsNoFault() {
        for (Supplier<Potential> peaked : List.<Supplier<Potential>>of(
                () -> Potentials.power(3, 1.1), () -> Potentials.separable(1, "sqrt(x^2 + 1e-12) + x^2"))) {
            assertThat(Findings.only(Verification.of("v", peaked).effort(20), "hessian")
                            .verdict())
                    .isNotIn(Verdict.VIOLATED, Verdict.INCONCLUSIVE);
        }
    }

    @Test
    void aTightCornerIsNoKink() {
        for (int dimension : new int[] {1, 4}) {
            Verification rounded =
                    Verification.of("v", () -> Potentials.separable(dimension, "sqrt((x - 3)^2 + 1e-10) + x^2"));
            assertThat(Findings.only(rounded.effort(10), "smoothness").verdict())
                    .isEqualTo(Verdict.HOLDS);
        }
    }

    @Test
    void aPointThatOverflowsIsNotHeldAgainstThePotential() {
        Verification steep = Verification.of("v", () -> Potentials.power(2, 100));
        assertThat(Findings.only(steep.effort(10), "prox-optimality").verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void onceButNotTwiceDifferentiable() {
        assertThat(estimates(() -> TestPotentials.huber(4, 0.1)).get("lambda")).isCloseTo(0.1, withinPercentage(1));
    }

    @Test
    void builtOnDataWithAWeakPrior() {
        assertThat(estimates(() -> TestPotentials.logistic(5, 100, 1e-4)).get("lambda"))
                .isCloseTo(1e-4, withinPercentage(1));
    }

    @Test
    void aFormula() {
        assertThat(estimates(() -> asCode(Potentials.separable(3, "abs(x)^3 + x^2")))
                        .get("q"))
                .isEqualTo(2);
    }

    @Test
    void anInstanceStaysOnOneThread() {
        passing(Verification.of("v", () -> {
            Thread[] owner = new Thread[1];
            return TestPotentials.anharmonic(2).spoiled((x, out) -> {
                owner[0] = owner[0] == null ? Thread.currentThread() : owner[0];
                out[0] = owner[0].equals(Thread.currentThread()) ? out[0] : Double.NaN;
            });
        }));
    }

    @Test
    void aPotentialDeclaredOutsideTheAssumptionKeepsTheOtherChecks() {
        Map<String, Verdict> verdicts = passing(() -> Potentials.ginzburgLandau(3, 2, 0.1, 0.5)).checks().stream()
                .collect(Collectors.toMap(CheckResult::id, CheckResult::verdict));
        assertThat(verdicts)
                .containsEntry("theorem-5.1/v", Verdict.NOT_APPLICABLE)
                .containsEntry("lemma-a.1/v", Verdict.NOT_APPLICABLE)
                .containsEntry("prox-certificate/v", Verdict.HOLDS)
                .containsEntry("innovations/v", Verdict.HOLDS)
                .containsEntry("coupling/v", Verdict.HOLDS);
    }
}
