package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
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
        "pgla, x^2/2+sqrt(x-0.5)^3, true"
    })
    void aSplitSchemeStopsWhereTheSmoothPartHasNoGradient(String scheme, String smooth, boolean stops) {
        Drift drift = drift(line(split(smooth, ConvexFunctions.orthant(1)), 1), Scheme.named(scheme), 0.02);
        assertThat(drift.escapesFrom(-1.5)).isEqualTo(stops);
        assertThat(drift.escapesFrom(0.5)).isFalse();
        assertThat(drift.escape("so"))
                .hasMessageContaining(stops ? "the smooth part of V has no gradient" : "diverges");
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
