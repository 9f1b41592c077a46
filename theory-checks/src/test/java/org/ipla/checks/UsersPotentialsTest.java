package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.Models.OUTSIDE;
import static org.ipla.checks.TestPotentials.anharmonic;
import static org.ipla.checks.TestPotentials.rescaled;
import static org.ipla.checks.TestPotentials.rotated;
import static org.ipla.checks.TestPotentials.separable;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.checks.Models.WithHessian;
import org.ipla.checks.Models.WithProx;
import org.ipla.checks.TestPotentials.Plain;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Potentials as users write them get the right verdicts. {@code -Dipla.seed} tries other cases. */
class UsersPotentialsTest {
    // The checks of the noise bring their own potentials, and are left out.
    static final String[] ON_THE_POTENTIAL = {
        "finite",
        "pure",
        "gradient",
        "minimiser",
        "hessian",
        "convexity",
        "smoothness",
        "tails",
        "growth",
        "prox-",
        "lemma-",
        "theorem-",
        "innovations",
        "coupling"
    };
    private static final Plain SMOOTH_CORNER =
            separable(5, t -> t * t / 2 + Math.sqrt(1 + t * t), t -> t + t / Math.sqrt(1 + t * t));
    private static final Plain GAMMA = separable(3, t -> t - 2 * Math.log(t), t -> 1 - 2 / t);

    /** For a sound potential {@code check} is the last that must hold, and for a faulty one the first to fail. */
    record Example(String name, Supplier<? extends Potential> potentials, String check, String cause) {
        List<CheckResult> run(long seed, String... ids) {
            Verification checks = potentials instanceof OutsideV
                    ? Verification.ofOutsideV("v", potentials, "the test says so")
                    : Verification.of("v", potentials);
            return checks.seed(seed).threads(1).only(ids).run().checks();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Example sound(String name, Supplier<? extends Potential> potentials, String holds) {
        return new Example(name, potentials, holds, "");
    }

    /** Instances that are checked as with {@code --outside-v}. */
    private interface OutsideV extends Supplier<Potential> {}

    private static OutsideV outside(Supplier<? extends Potential> potentials) {
        return potentials::get;
    }

    static Stream<Example> sound() {
        return Stream.of(
                sound("an expanded square", () -> Models.expandedSquare(1, 1000, 1), "theorem-5.1"),
                sound(
                        "an expanded square in other units",
                        () -> Models.expandedSquare(2, 293.15, 0.003),
                        "theorem-5.1"),
                sound("sufficient statistics", Models::bySufficientStatistics, "theorem-5.1"),
                sound("mixed units", () -> rescaled(SMOOTH_CORNER, 0, 1e-6, 1e-3, 1, 1e3, 1e6), "theorem-5.1"),
                sound("mixed units and a quartic", () -> rescaled(anharmonic(3), 5, 1e-5, 1, 1e4), "theorem-5.1"),
                sound("float", () -> Models.quarticInFloat(1), "theorem-5.1"),
                sound("float and double", Models::residualsInFloat, "theorem-5.1"),
                sound("entries near 1e-160", Models::farSite, "theorem-5.1"),
                sound(
                        "an overflow where there is no mass",
                        () -> Models.withSoftWall(anharmonic(2), 20, 0),
                        "convexity"),
                sound(
                        "a Hessian that jumps at round numbers",
                        () -> new WithHessian(TestPotentials.huber(2, 0.1), t -> Math.abs(t) < 1 ? 1.1 : 0.1),
                        "hessian"),
                sound("a Huber prox", () -> Models.huber(3, 1.7), "prox-certificate"),
                sound("a lasso prox", () -> Models.lasso(tau -> tau / (1 + tau)), "minimiser"),
                sound("unknown noise", () -> Models.unknownScale().declaring(OUTSIDE), "gradient"),
                sound(
                        "long tails far from the origin",
                        () -> rescaled(
                                        separable(3, t -> 2 * Math.log(1 + t * t / 3), t -> 4 * t / (3 + t * t)),
                                        500,
                                        1,
                                        1,
                                        1)
                                .declaring(OUTSIDE.withCurvature(-1.0 / 6)),
                        "coupling"),
                sound("a funnel", outside(Models::funnel), "gradient"),
                sound("counts", outside(() -> Models.counts(-1.6, 0)), "coupling"),
                sound("no minimiser", outside(() -> Potentials.separable(2, "exp(x)")), "hessian"),
                sound("a double well", outside(() -> Potentials.separable(2, "x^4/4-x^2/2")), "hessian"),
                sound("a kink in a formula", outside(() -> Potentials.separable(2, "abs(x-1)+x^2")), "coupling"),
                sound("a barrier", outside(() -> GAMMA), "convexity"),
                sound("a barrier in a formula", outside(() -> Potentials.separable(3, "x-2*log(x)")), "coupling"),
                sound("a pole", outside(() -> Potentials.separable(2, "1/x^2+x^2")), "finite"),
                sound("a cusp", outside(() -> Potentials.separable(2, "sqrt(abs(x))")), "gradient"),
                sound("a wall", outside(() -> Models.truncated(10, 0)), "convexity"),
                sound(
                        "a wall beyond the origin, with a prox",
                        outside(() -> new WithProx(Models.truncated(3, 1.5), (x, tau) -> Math.max(1.5, x / (1 + tau)))),
                        "coupling"),
                sound("a box", () -> Composite.of(Gaussian.standard(3), Penalty.box(-1, 1)), "coupling"));
    }

    static Stream<Example> faulty() {
        Plain valley =
                TestPotentials.of(2, x -> Math.pow(x[0] - x[1], 2) * 5e3 + Math.pow(x[0] + x[1], 2) / 2, (x, out) -> {
                    out[0] = 1e4 * (x[0] - x[1]) + x[0] + x[1];
                    out[1] = 1e4 * (x[1] - x[0]) + x[0] + x[1];
                });
        double[] oneOfMany = new double[60];
        oneOfMany[41] = 300;
        Plain asserting = anharmonic(2).spoiled((x, out) -> {
            if (x[1] < -1e8) {
                throw new AssertionError("too far");
            }
        });
        return Stream.of(
                new Example(
                        "a needle",
                        () -> Potentials.separable(1, "x^2/2+exp(-1e10*(x-3.217)^2)/1e9"),
                        "convexity",
                        "not convex"),
                new Example(
                        "a curvature of 0 declared outside (V)",
                        () -> Models.funnel().declaring(OUTSIDE.withCurvature(0)),
                        "convexity",
                        "curvature"),
                new Example(
                        "a wrong expanded square",
                        () -> Models.expandedSquare(1, 1000, 1).spoiled((x, out) -> out[0] *= 1.001),
                        "gradient",
                        "does not match"),
                new Example(
                        "wrong sufficient statistics",
                        () -> Models.bySufficientStatistics().spoiled((x, out) -> out[2] *= 1.01),
                        "gradient",
                        "coordinate 3"),
                new Example("a wrong gradient in float", () -> Models.quarticInFloat(1.02f), "gradient", "float"),
                new Example(
                        "overflow in the mass",
                        () -> Models.withSoftWall(TestPotentials.stiff(3, 1), 500, 0, 0),
                        "finite",
                        "loses mass"),
                new Example(
                        "overflow along a valley", () -> Models.withSoftWall(valley, 300, 300), "finite", "loses mass"),
                new Example(
                        "overflow in one coordinate of many",
                        () -> Models.withSoftWall(TestPotentials.stiff(60, 1), oneOfMany),
                        "finite",
                        "loses mass"),
                new Example("an undeclared barrier", () -> GAMMA, "finite", "--outside-v"),
                new Example("an assertion far out", () -> asserting, "finite", "UsersPotentialsTest.java:"),
                new Example(
                        "0/0 outside (V)",
                        outside(() -> separable(2, t -> t * t / Math.abs(t) * Math.abs(t), t -> 2 * t)),
                        "finite",
                        "0/0"),
                new Example(
                        "a wrong gradient beside a wall",
                        outside(() -> GAMMA.spoiled((x, out) -> out[1] += 0.1 / x[1])),
                        "gradient",
                        "coordinate 2"),
                new Example(
                        "linear tails beside exponential ones",
                        () -> Models.counts(-1.6, 0),
                        "tails",
                        "not strongly convex"),
                new Example(
                        "linear tails in a narrow cone",
                        () -> rotated(Models.counts(0, 0)),
                        "tails",
                        "not strongly convex"),
                new Example(
                        "exponential growth alone", () -> Models.counts(-1.6, 0.01), "growth", "faster than any power"),
                new Example(
                        "a curvature that has no bound",
                        () -> Models.unknownScale().declaring(OUTSIDE.withCurvature(-100)),
                        "convexity",
                        "overstated"),
                new Example(
                        "a Hessian wrong at 0",
                        () -> new WithHessian(anharmonic(2), t -> t == 0 ? 0 : 3 * t * t + 1),
                        "hessian",
                        "all around x"),
                new Example(
                        "a Hessian with 0/0 at 1",
                        () -> new WithHessian(
                                separable(2, t -> Math.pow(t - 1, 2), t -> 2 * (t - 1)), t -> 2 * (t - 1) / (t - 1)),
                        "hessian",
                        "NaN"),
                new Example("a misplaced branch", () -> Models.huber(3, 1), "prox-certificate", "branch"),
                new Example(
                        "a branch misplaced by a little", () -> Models.huber(8, 1.69), "prox-certificate", "branch"),
                new Example(
                        "a forgotten tau", () -> Models.lasso(tau -> 1 / (1 + tau)), "prox-certificate", "The prox"),
                new Example(
                        "a prox that ignores its wall",
                        () -> new WithProx(
                                Models.truncated(2, 0.5)
                                        .declaring(Constants.none().notDifferentiable()),
                                (x, tau) -> x / (1 + tau)),
                        "prox-certificate",
                        "infinite"));
    }

    @ParameterizedTest
    @MethodSource("sound")
    void aSoundOnePasses(Example example) {
        assertPasses(example, Long.getLong("ipla.seed", 1));
    }

    @ParameterizedTest
    @MethodSource("faulty")
    void theFirstFailureNamesTheFault(Example example) {
        assertCaught(example, Long.getLong("ipla.seed", 1));
    }

    static void assertPasses(Example example, long seed) {
        List<CheckResult> results = example.run(seed, ON_THE_POTENTIAL);
        assertThat(results).filteredOn(result -> result.verdict().fails()).isEmpty();
        assertThat(results)
                .filteredOn(result -> result.id().equals(example.check() + "/v"))
                .singleElement()
                .matches(result -> result.verdict() == Verdict.HOLDS);
    }

    static void assertCaught(Example example, long seed) {
        List<CheckResult> failures = example
                .run(
                        seed,
                        "finite",
                        "pure",
                        "gradient",
                        "minimiser",
                        "hessian",
                        "convexity",
                        "smoothness",
                        "tails",
                        "growth",
                        "prox-certificate")
                .stream()
                .filter(result -> result.verdict().fails())
                .toList();
        assertThat(failures).first().satisfies(first -> {
            assertThat(first.id()).isEqualTo(example.check() + "/v");
            assertThat(first.verdict()).isEqualTo(Verdict.VIOLATED);
            assertThat(first.message()).contains(example.cause());
        });
    }
}
