package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.exact;

import java.util.OptionalDouble;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a step has no single image: at a fold of the prox, beyond a wall, and on the way to infinity. */
class DriftTest {
    @Test
    void aProxIsAmbiguousWithinANoiseScaleOfItsFold() {
        // At u = y − 10, y + 2V′(y) − 10 = 2u³ − 199u, which takes values up to 764.03 thrice. The noise scale is 2.
        Reduction wells = Reduction.line(Potentials.separable(1, "(x-10)^4/4-50*(x-10)^2"), OptionalDouble.of(20), 10);
        Drift drift = drift(wells, Scheme.IPLA, 2);
        for (double side : new double[] {-1, 1}) {
            assertThat(drift.isAmbiguousNear(side * 765.5 - 10)).isTrue();
            assertThat(drift.isAmbiguousNear(side * 766.5 - 10)).isFalse();
        }
        assertThatThrownBy(() -> drift(wells, Scheme.TRAPEZOID, 2).draw(3)).hasMessageContaining("not unique near 23;");
        assertThat(drift(wells, Scheme.ULA, 2).isAmbiguousNear(0)).isFalse();
    }

    @Test
    void aHiddenStateIsRecoveredFromItsDraw() {
        Reduction normal = Reduction.isotropic(1, 3);
        Drift trapezoid = new Drift(normal, new Dynamics(Scheme.TRAPEZOID, 2, ProxError.CONSTANT, 0.25));
        assertThat(trapezoid.draw(8)).isCloseTo(8.0 / 4 + 0.25, within(1e-14));
        assertThat(trapezoid.stateOf(2.25)).isEqualTo(8);
        assertThat(drift(normal, Scheme.IPLA, 2).stateOf(2.25)).isEqualTo(2.25);
    }

    @Test
    void aProxBeyondAWallIsThatWall() {
        Drift drift = drift(
                line(split("x^2/2", ConvexFunctions.box(new double[] {-1}, new double[] {2})), 0), Scheme.PGLA, 0.1);
        assertThat(drift.prox(-5)).isEqualTo(-1);
        assertThat(drift.prox(5)).isEqualTo(2);
    }

    /** On √(1 + x²) a step is at most τ long, so an overshoot lands where V is less steep, or else very far away. */
    @ParameterizedTest
    @CsvSource({"100, 20, true", "100, 60, false", "100, -60, false"})
    void ulaEscapesOnlyIfAnOvershootFeedsOnItself(double tau, double x, boolean escapes) {
        assertThat(drift(line(Potentials.separable(1, "sqrt(1+x^2)"), 0), Scheme.ULA, tau)
                        .escapesFrom(x))
                .isEqualTo(escapes);
    }

    @Test
    void anOvershootAcrossAKinkIsNoEscapeUnlessItLandsAThousandNoiseScalesAway() {
        assertThat(drift(line(Potentials.separable(1, "900*abs(x)"), 0), Scheme.ULA, 2)
                        .escapesFrom(3))
                .isFalse();
        assertThat(drift(line(Potentials.separable(1, "1100*abs(x)"), 0), Scheme.ULA, 2)
                        .escapesFrom(3))
                .isTrue();
    }

    /** Far out, the step multiplies x by 1 − τx². */
    @ParameterizedTest
    @CsvSource({"myula, 15, true", "myula, -15, true", "myula, 14, false", "pgla, 15, true", "pgla, 3, false"})
    void aSplitSchemeEscapesWhereItsOrbitDiverges(String scheme, double x, boolean escapes) {
        Drift drift = drift(line(split("x^4/4", ConvexFunctions.l1(1)), 0), Scheme.named(scheme), 0.01);
        assertThat(drift.escapesFrom(x)).isEqualTo(escapes);
        assertThat(drift.escape("so")).hasMessage(drift.dynamics.scheme() + " diverges at this step size: so");
    }

    @Test
    void aBoundedOvershootOfASplitSchemeIsNoEscape() {
        assertThat(drift(line(split("50*sqrt(1+x^2)", ConvexFunctions.l1(1)), 0), Scheme.MYULA, 1)
                        .escapesFrom(2))
                .isFalse();
    }

    /** G is the wall x ≥ 0. MYULA takes F′ beyond it, and PGLA on it. */
    @ParameterizedTest
    @CsvSource({
        "pgla, x^2/2, false",
        "myula, x^2/2, false",
        "pgla, x^2/2+sqrt(x)^3, false",
        "myula, x^2/2+sqrt(x)^3, true",
        "pgla, x^2/2-log(x), true",
        "pgla, x^2/2-sqrt(x), true",
        "pgla, x^2/2+sqrt(x-0.001)^3, true",
        "pgla, x^2/2+sqrt(x-0.5)^3, true"
    })
    void aSplitSchemeStopsWhereTheSmoothPartHasNoGradient(String scheme, String smooth, boolean stops) {
        Drift drift = drift(line(split(smooth, ConvexFunctions.orthant(1)), 1), Scheme.named(scheme), 0.02);
        assertThat(drift.escapesFrom(-1.5)).isEqualTo(stops);
        assertThat(drift.escapesFrom(0.5)).isFalse();
        assertThat(drift.escape("so"))
                .hasMessageContaining(stops ? "the smooth part of V has no gradient" : "diverges");
    }

    /** On a quadratic the secant of two proxes is exact, so the guess is the root, or one step from it by rounding. */
    @Test
    void aProxStartsFromTheLastOne() {
        Counted slope = new Counted(1000, x -> 3 * x);
        Drift drift = drift(convex(x -> 1.5 * x * x, slope, 0), Scheme.IPLA, 1);
        drift.prox(8);
        drift.prox(12);
        slope.points.clear();
        for (double x = 16; x < 50; x += 4) {
            assertThat(drift.prox(x)).isEqualTo(x / 4);
            assertThat(drift.prox(x)).isEqualTo(x / 4);
        }
        assertThat(slope.points).hasSize(9);
        assertThat(drift.prox(48, 5)).isEqualTo(3);
    }

    @Test
    void aSmoothProxCostsAFewSlopesAlongAGrid() {
        Counted slope = new Counted(1000, x -> 50 * (x + x * x * x));
        Drift drift = drift(convex(x -> 25 * x * x + 12.5 * x * x * x * x, slope, 0), Scheme.IPLA, 1);
        slope.points.clear();
        for (double y = 1; y < 1.1; y += 0.001) {
            assertThat(drift.prox(y + 50 * (y + y * y * y))).isCloseTo(y, within(1e-15));
        }
        // A guess that errs by 1e-6 needs three secant steps.
        assertThat(slope.points.size()).isLessThan(5 * 100);
    }

    /** At τ = 1, y + V′(y) = 0 has a root in each well. */
    @Test
    void withoutConvexityAProxDoesNotDependOnTheLastOne() {
        Potential wells = new Scalar(x -> 5 * Math.pow(Math.abs(x) - 3, 2), x -> 10 * (x - 3 * Math.signum(x)));
        Reduction line = Reduction.line(wells, OptionalDouble.of(0));
        Drift drift = drift(line, Scheme.IPLA, 1);
        drift.prox(-50);
        drift.prox(-39);
        assertThat(drift.prox(14)).isCloseTo(4, within(1e-15));
        assertThatThrownBy(() -> new Transition(drift, 0).rowFrom(1)).hasMessageContaining("not unique near 1");
        Scheme explicit = Scheme.parse("mine", "x = prox(x - tau*grad(x), tau) + sqrt(2*tau)*normal()");
        assertThatThrownBy(() -> new GridEvolution(line, exact(explicit, 1), GridStart.at(3)))
                .hasMessageContaining("its prox is not unique;");
    }

    @Test
    void aNegativeRadiusIsOnTheFarSideOfTheCentre() {
        Drift drift = drift(Reduction.isotropic(3, 3), Scheme.IPLA, 1);
        assertThat(drift.prox(-8)).isEqualTo(-2);
        assertThat(drift.explicitMove(-8)).isEqualTo(-24);
    }

    /** With F = x²/2 and G = |x| at τ = ¼, the prox of 3 is 2¾, and the envelope's slope is 1. */
    @Test
    void eachSplitSchemeHasItsStep() {
        Reduction lasso = convex(split("x^2/2", ConvexFunctions.l1(1)), 0, new Work());
        assertThat(drift(lasso, Scheme.PGLA, 0.25).scheme(3)).isCloseTo(0.75 * 2.75, within(1e-15));
        assertThat(drift(lasso, Scheme.MYULA, 0.25).scheme(3)).isCloseTo(0.75 * 3 - 0.25, within(1e-15));
    }

    @Test
    void theTrapezoidsHiddenStateIsReflectedInItsInexactProx() {
        Drift drift = new Drift(Reduction.isotropic(1, 3), new Dynamics(Scheme.TRAPEZOID, 2, ProxError.CONSTANT, 0.25));
        assertThat(drift.scheme(8)).isEqualTo(2 * 2 - 8);
        assertThat(drift.withError(8)).isEqualTo(2 * 2.25 - 8);
    }

    /** From 0.15 the tamed step lands at −0.18, and never goes further than 1. */
    @Test
    void aTamedOvershootIsBoundedAndAGradientBeyondAWallIsNot() {
        assertThat(drift(Reduction.isotropic(1, 660), Scheme.TULA, 0.005).escapesFrom(0.15))
                .isFalse();
        assertThat(drift(convex("x-log(x)", 1), Scheme.ULA, 0.1).escapesFrom(-1.5))
                .isTrue();
        assertThat(drift(convex("x-log(x)", 1), Scheme.ULA, 0.1).escapesFrom(0.5))
                .isFalse();
    }

    @Test
    void aWallOfGIsFoundFromAnOriginBeyondIt() {
        assertThat(drift(convex(split("x^2/2", ConvexFunctions.orthant(1)), -5, new Work()), Scheme.PGLA, 0.02)
                        .escapesFrom(3.5))
                .isFalse();
    }

    /** With V = x⁴/4 at τ = 1, the prox of 10 is 2. ULA multiplies x by 1 − x². */
    @ParameterizedTest
    @ValueSource(doubles = {1e-13, 1e13})
    void nothingDependsOnTheUnitOfLength(double unit) {
        Reduction quartic = convex(x -> Math.pow(x / unit, 4) / 4, x -> Math.pow(x / unit, 3) / unit, 0);
        assertThat(drift(quartic, Scheme.TRAPEZOID, 2 * unit * unit).draw(10 * unit))
                .isCloseTo(2 * unit, withinPercentage(1e-13));
        assertThat(drift(quartic, Scheme.ULA, unit * unit).escapesFrom(3 * unit))
                .isTrue();
        Drift outward = new Drift(quartic, new Dynamics(Scheme.IPLA, unit * unit, ProxError.OUTWARD, unit));
        assertThat(outward.pushed(1e-9 * unit, -unit)).isPositive();
        assertThat(outward.pushed(1e-15 * unit, -unit))
                .as("within rounding of the minimiser")
                .isNegative();
        Scheme scaled =
                Scheme.parse("scaled", "x = x - tau*grad(x)*(1 + norm2(x))/(1 + norm2(x)) + sqrt(2*tau)*normal()");
        assertThat(drift(quartic, scaled, unit * unit).escapesFrom(3 * unit)).isTrue();
    }

    @Test
    void roundingAtAFarMinimiserPicksNoSideAndAReflectionIsNoEscape() {
        Drift far = new Drift(convex("(x-1e9)^2", 1e9), new Dynamics(Scheme.IPLA, 1, ProxError.OUTWARD, 1));
        assertThat(far.pushed(Math.ulp(1e9), -1)).isNegative();
        assertThat(drift(Reduction.isotropic(1, 1), Scheme.ULA, 2).escapesFrom(5000))
                .isFalse();
    }

    @Test
    void inAVastUnitABoundedOrbitAndAGentleSlopeOnAWallAreNoEscape() {
        Reduction bounded = convex(split("50*sqrt(1+(x/1e6)^2)", ConvexFunctions.weightedL1(1e-6)), 0, new Work());
        assertThat(drift(bounded, Scheme.MYULA, 1e12).escapesFrom(2e6)).isFalse();
        Reduction walled = convex(split("(x/1e6+1)^2/2", ConvexFunctions.orthant(1)), 0, new Work());
        assertThat(drift(walled, Scheme.PGLA, 2e10).escapesFrom(-1e5)).isFalse();
    }

    private static Potential split(String smooth, ConvexFunction nonsmooth) {
        return SplitPotential.of(Potentials.separable(1, smooth), nonsmooth);
    }

    private static Reduction line(Potential potential, double origin) {
        return Reduction.line(potential, OptionalDouble.of(origin));
    }

    private static Drift drift(Reduction line, Scheme scheme, double tau) {
        return new Drift(line, new Dynamics(scheme, tau, ProxError.NONE, 0));
    }
}
