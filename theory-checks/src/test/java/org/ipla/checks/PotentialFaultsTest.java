package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ipla.checks.TestPotentials.anharmonic;
import static org.ipla.checks.TestPotentials.rotated;
import static org.ipla.checks.TestPotentials.separable;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.TestPotentials.Plain;
import org.ipla.checks.internal.audit.Audit;
import org.ipla.checks.internal.audit.OutsideVException;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Model;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.junit.jupiter.api.Test;

/** Each planted fault is caught by the check that can name it, and by no other. */
class PotentialFaultsTest {
    private static CheckResult assertCaught(Potential potential, String check, String cause) {
        Report report = Verification.of("v", () -> potential)
                .threads(1)
                .only(
                        "finite",
                        "pure",
                        "gradient",
                        "hessian",
                        "minimiser",
                        "convexity",
                        "smoothness",
                        "tails",
                        "growth")
                .run();
        List<CheckResult> failures = report.checks().stream()
                .filter(result -> result.verdict().fails())
                .toList();
        assertThat(failures).extracting(CheckResult::id).containsExactly(check + "/v");
        assertThat(failures.get(0).verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(failures.get(0).message()).contains(cause);
        assertThat(failures.get(0).counterexample()).isNotEmpty();
        return failures.get(0);
    }

    @Test
    void aModelsAuthorIsToldNoJavaName() {
        Model wells = Model.parse("parameter x\nV = x^4 - x^2", Map.of());
        assertThat(Findings.assertCaught(Verification.of("v", wells::potential), "convexity", "--outside-v")
                        .message())
                .doesNotContain("Constants", "declare");
    }

    @Test
    void aModelThatOverflowsWhereItHasMassIsCaught() {
        // V is x²/2e6, but exp overflows 0.7 sds out.
        Model model = Model.parse("parameter x\nV = x^2/2e6 + 1e-320*sin(exp(x))", Map.of());
        Findings.assertCaught(Verification.of("v", model::potential), "finite", "loses mass");
    }

    @Test
    void anObliqueWallInTheMassOfAStiffTargetInMixedUnits() {
        // The sum of the coordinates has the variance 1.018, so on the wall V falls to 25/(2·1.018) = 12.3.
        Plain stiff = TestPotentials.stiff(5, 1e7);
        Plain walled = TestPotentials.of(
                5, x -> Arrays.stream(x).sum() > 5 ? Double.POSITIVE_INFINITY : stiff.value(x), stiff::gradient);
        assertCaught(TestPotentials.rescaled(rotated(walled), 0, 100, 0.01, 1, 10, 0.1), "finite", "loses mass");
    }

    @Test
    void theReportSaysWhyThePaperDoesNotCoverALasso() {
        Model lasso = Model.parse("parameter x\nV = x^2 + abs(x)", Map.of());
        assertThat(Verification.of("v", lasso::potential).only("finite").run().whyOutsideV())
                .hasValue("it is not continuously differentiable");
    }

    @Test
    void aGradientWrongOnlyInATail() {
        assertCaught(anharmonic(10).spoiled((x, out) -> out[6] *= x[6] < -300 ? 1.01 : 1), "gradient", "coordinate 7");
        assertCaught(anharmonic(2).spoiled((x, out) -> out[0] = Math.min(out[0], 1e4)), "gradient", "coordinate 1");
    }

    @Test
    void aGradientWrongInOneCoordinate() {
        assertCaught(anharmonic(10).spoiled((x, out) -> out[9] += 1e-3 * x[9]), "gradient", "coordinate 10");
    }

    @Test
    void aMissingFactor() {
        assertCaught(separable(3, t -> 2.5 * t * t / 2, t -> t), "gradient", "ratio 0.4,");
    }

    @Test
    void aValueThatOmitsAShift() {
        assertCaught(separable(3, t -> t * t / 2 + 1e9, t -> t - 0.25), "gradient", "difference -0.25");
    }

    @Test
    void aGradientThatReliesOnAZeroedOutput() {
        Plain adding = TestPotentials.of(
                3, anharmonic(3).values(), (x, out) -> Arrays.setAll(out, i -> out[i] + x[i] * (x[i] * x[i] + 1)));
        assertCaught(adding, "pure", "zeroed output");
    }

    @Test
    void aGradientThatChangesItsInput() {
        assertCaught(anharmonic(3).spoiled((x, out) -> x[1] = out[1]), "pure", "gradient changes its input");
    }

    @Test
    void aScratchFieldThatIsNotReset() {
        double[] total = {0};
        assertCaught(anharmonic(2).spoiled((x, out) -> out[0] += 1e-3 * ++total[0]), "pure", "scratch field");
    }

    @Test
    void nanAtTheMinimiserAlone() {
        for (double m : new double[] {0, 3, -0.7}) {
            Plain cusp = separable(
                    2,
                    t -> Math.pow(Math.abs(t - m), 3) + (t - m) * (t - m),
                    t -> 3 * Math.pow(t - m, 3) / Math.abs(t - m) + 2 * (t - m));
            assertCaught(cusp, "finite", "NaN");
        }
        double[] m = {Math.PI, -Math.E, 1e3 / 7};
        ToDoubleFunction<double[]> radius = x -> Math.hypot(Math.hypot(x[0] - m[0], x[1] - m[1]), x[2] - m[2]);
        Plain normalising = TestPotentials.of(3, x -> Math.pow(radius.applyAsDouble(x), 4) / 4, (x, out) -> {
            double r = radius.applyAsDouble(x);
            Arrays.setAll(out, i -> r * r * r * ((x[i] - m[i]) / r));
        });
        assertCaught(normalising, "finite", "0/0");
    }

    @Test
    void anExceptionIsReportedWithItsLineAndPoint() {
        Plain throwing = anharmonic(2).spoiled((x, out) -> out[x[0] > 50 ? 2 : 0] += 0);
        assertThat(assertCaught(throwing, "finite", "PotentialFaultsTest.java:").counterexample())
                .containsKey("x");
    }

    @Test
    void aSmallRegionThatIsNotConvex() {
        assertCaught(TestPotentials.withHill(new double[] {1.3, -0.7}, 0.05), "convexity", "not convex");
        assertCaught(TestPotentials.withHill(new double[] {7.3}, 0.005), "convexity", "not convex");
        assertCaught(Potentials.separable(10, "x^2/2 + 0.001*exp(-(x - 2)^2/0.001)"), "convexity", "not convex");
    }

    @Test
    void overstatedConstants() {
        Plain stiff = rotated(TestPotentials.stiff(10, 1e6));
        assertCaught(stiff.declaring(Constants.none().withTails(1.01, 0)), "tails", "overstated");
        assertCaught(
                TestPotentials.quartic(3, 0, 0).declaring(Constants.none().withTails(4.2, 2)), "tails", "overstated");
        assertCaught(anharmonic(2).declaring(Constants.none().withCurvature(1.1)), "convexity", "overstated");
        assertCaught(anharmonic(2).declaring(Constants.none().withGrowth(3, 0.5, 1.5)), "growth", "C_V or q");
        assertCaught(anharmonic(2).declaring(Constants.none().withGrowth(3, 1, 1.2)), "gradient-growth", "L or q");
        assertCaught(
                anharmonic(2).declaring(Constants.none().withMinimiser(0, 0.001)), "minimiser", "minimiser is wrong");
    }

    @Test
    void aPlanDoesNotRestOnAnUnderstatedL() {
        Plain understating = anharmonic(2).declaring(Constants.none().withGrowth(3, 1, 1.2));
        assertThatThrownBy(() -> Audit.completed(understating, share -> {}))
                .isInstanceOf(OutsideVException.class)
                .hasMessageContaining("L or q");
        assertThat(Audit.completed(anharmonic(2).declaring(Constants.none().withGrowth(3, 1, 1.5)), share -> {}))
                .isPresent();
    }

    @Test
    void faultsThatShowOnlyWhenAllCoordinatesMoveTogether() {
        assertCaught(TestPotentials.ring(40, -0.02, 0.1), "convexity", "not convex");
        Plain springs = TestPotentials.ring(40, 0.5, 0);
        assertCaught(springs.declaring(Constants.none().withTails(0.505, 0)), "tails", "overstated");
        // With q = 1 the weight is 3, so the least L is 4.5/3.
        assertCaught(springs.declaring(Constants.none().withGrowth(1, 1, 1.4)), "gradient-growth", "L or q");
    }

    @Test
    void oneCoordinateOfManyThatIsNotConvex() {
        Plain bowl = separable(100, t -> t * t / 2, t -> t);
        DoubleUnaryOperator hill = t -> 0.4 * Math.exp(-2 * (t - 2) * (t - 2));
        Plain dented = TestPotentials.of(100, x -> bowl.value(x) + hill.applyAsDouble(x[63]), bowl::gradient)
                .spoiled((x, out) -> out[63] -= 4 * (x[63] - 2) * hill.applyAsDouble(x[63]));
        assertCaught(dented, "convexity", "not convex");
    }

    @Test
    void tailsThatAreFlatOnOnePlaneAlone() {
        Plain mixed = TestPotentials.of(2, x -> x[0] * x[0] / 2 + Math.pow(x[1], 4) / 4, (x, out) -> {
            out[0] = x[0];
            out[1] = x[1] * x[1] * x[1];
        });
        assertCaught(mixed, "tails", "not strongly convex");
        assertCaught(Potentials.separable(3, "abs(x)^2.5"), "tails", "not strongly convex");
    }

    @Test
    void anOverstatedLambdaIsNotBlamedOnTheProx() {
        Report report = Verification.of(
                        "v", () -> anharmonic(2).declaring(Constants.none().withTails(2, 0)))
                .only("tails", "prox-lipschitz", "lemma-a.1")
                .run();
        assertThat(report.checks())
                .filteredOn(check -> check.verdict().fails())
                .extracting(CheckResult::id)
                .containsExactly("tails/v");
    }

    @Test
    void branchesOfTheValueThatDoNotMeet() {
        Plain huber = TestPotentials.huber(1, 0.1);
        Plain jumping = TestPotentials.of(1, x -> huber.value(x) + (Math.abs(x[0]) < 1 ? 0 : 0.25), huber::gradient);
        assertCaught(jumping, "gradient", "jumps by 0.25");
    }

    @Test
    void potentialsOutsideTheAssumption() {
        Plain trap = separable(4, t -> t * t * t * t / 4, t -> t * t * t);
        for (Potential flat :
                List.of(trap, rotated(trap), TestPotentials.huber(2, 0), Potentials.radial(2, "(1 + r^2)^0.95"))) {
            assertThat(assertCaught(flat, "tails", "not strongly convex in the tails")
                            .counterexample())
                    .containsKeys("x", "y");
        }
        assertCaught(Potentials.separable(2, "cosh(x)"), "growth", "faster than any power");
        assertCaught(Potentials.separable(2, "abs(x - 1) + x^2"), "smoothness", "kink");
        assertCaught(Potentials.separable(2, "exp(x)"), "minimiser", "no finite integral");
    }

    @Test
    void aWrongHessian() {
        record Wrong(int dimension) implements HasHessian {
            @Override
            public double value(double[] x) {
                return anharmonic(dimension).value(x);
            }

            @Override
            public void gradient(double[] x, double[] out) {
                anharmonic(dimension).gradient(x, out);
            }

            @Override
            public void hessianTimes(double[] x, double[] v, double[] out) {
                Arrays.setAll(out, i -> 3 * x[i] * x[i] * v[i]);
            }
        }
        assertCaught(new Wrong(2), "hessian", "hessianTimes");
    }

    @Test
    void aKernelThatLetsTheMomentsGrow() {
        Verification faulty = Verification.of("v", () -> anharmonic(2))
                .kernel((potential, tau, delta) -> (x, noise) -> Arrays.setAll(x, i -> 1.5 * x[i]));
        Findings.assertCaught(faulty, "theorem-5.1", "farther out than the theorem allows");
    }
}
