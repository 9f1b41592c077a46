package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.profile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.law.Fixtures.Progress;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Profile;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The places where a step is not smooth, on potentials whose kinks and walls are known, in several units. */
class BreakpointsTest {
    private static final GridStart CENTRE = GridStart.at(0);

    /** V′ jumps from 0.3 to 2.3 at 1.3, so the prox sends 1.3 + τ[0.3, 2.3] there. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1e-6, -1", "1e6, 1"})
    void panelsEndAtAKinkAndAtBothEndsOfWhatTheProxSendsThere(double unit, double side) {
        String u = "(x/" + side * unit + ")";
        Drift drift = drift(line(u + "^2/2+abs(" + u + "-1.3)"), Scheme.IPLA, 0.1 * unit * unit);
        assertCuts(drift, CENTRE, side * unit, 1.3, 1.33, 1.53);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void aSmoothPotentialHasNoCuts(double unit) {
        Drift drift = drift(line("(x/" + unit + ")^2/2"), Scheme.IPLA, 0.01 * unit * unit);
        assertThat(Breakpoints.of(drift, GridStart.at(50 * unit))).isEmpty();
    }

    /** The bulk of N(0, 1) ends at 11, and 40 noise scales are 5.7. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void aFarKinkIsSoughtOnlyIfTheNoiseTheStartOrAnErrorCanTakeTheChainThere(double side) {
        assertCuts(drift(line("x^2/2+max(0," + side + "*x-15.3)"), Scheme.ULA, 0.01), CENTRE, side, 15.3);

        Reduction far = line("x^2/2+max(0," + side + "*x-30.3)");
        assertThat(Breakpoints.of(drift(far, Scheme.ULA, 0.01), CENTRE)).isEmpty();
        assertCuts(drift(far, Scheme.ULA, 0.01), GridStart.at(side * 40), side, 30.3);
        // The error moves the mean by δ/τ = 20.
        assertCuts(new Drift(far, new Dynamics(Scheme.ULA, 0.01, ProxError.CONSTANT, 0.2)), CENTRE, side, 30.3);
    }

    @Test
    void theEnvelopeBendsAtItsSmoothingTimesTheWeight() {
        Reduction lasso = line(SplitPotential.of(Potentials.separable(1, "x^2/2"), ConvexFunctions.l1(1)));
        Dynamics myula = new Dynamics(Scheme.MYULA, 0.01, ProxError.NONE, 0).withSmoothing(25);
        assertCuts(new Drift(lasso, myula), CENTRE, 1, -25, 25);
    }

    /** With τF″ = 1 the step down F sends every point to 0, so only the draw shows the prox's bends. */
    @Test
    void pglasDrawBendsWhereItsStepDoesNot() {
        Reduction lasso = line(SplitPotential.of(Potentials.separable(1, "x^2/2"), ConvexFunctions.weightedL1(0.3)));
        assertCuts(drift(lasso, Scheme.PGLA, 1), CENTRE, 1, -0.3, 0.3);
    }

    @ParameterizedTest
    @CsvSource({
        "x^2/2, true",
        "x^4/4+x^2/2, true",
        "(x/1e-6)^4+(x/1e-6)^2, true",
        "x^2/2+abs(x), false",
        "x^2/2+abs(x-1.3), false",
        "x^2/2+1e-6*abs(x+1.3), false",
        "x^2/2+sqrt(1e-8+(x-1)^2), false",
        "x^2/2+sqrt(1+(x-1)^2), true",
        "x^2/2-log(x+9), false",
        "x^4-8*x^2, false"
    })
    void onlyAPotentialWithNoFeatureFinerThanTheNoiseIsSmooth(String formula, boolean smooth) {
        Reduction line = line(formula);
        assertThat(Breakpoints.isSmooth(line, Dynamics.exactProx(line.squaredScale() / 1000), CENTRE))
                .isEqualTo(smooth);
    }

    @ParameterizedTest
    @CsvSource({"2, r^2, true", "2, r^2+r, false", "500, r^2+r, true"})
    void aConeIsRoughOnlyIfTheMassComesNearItsTip(int d, String formula, boolean smooth) {
        Reduction radius = Reduction.radial(d, Potentials.radial(d, formula).profile());
        assertThat(Breakpoints.isSmooth(radius, Dynamics.exactProx(1e-3), GridStart.at(Math.sqrt(d / 2.0))))
                .isEqualTo(smooth);
    }

    @ParameterizedTest
    @CsvSource({
        "x^2/2+abs(x-1.3), the kink at 1.3",
        "(x-1e6)^2/2+abs(x-1e6+1.25), the kink at 999998.75",
        "(x/1e-6)^2/2+1e-3*abs(x/1e-6-1.3), the kink at 1.3e-6",
        "x^2/2+abs(x)^1.5,",
        "x^2/2+sqrt(1e-12+(x-1)^2),",
        "x^2/2+sqrt(2-x)^3, the wall at 2",
        "x^2/2+sqrt(x+2)^3, the wall at -2",
        "x^2/2-log(2-x),",
        "x^2/2-sqrt(x+2),",
        "x^2/2+(x+2)*log(x+2),"
    })
    void aProxGathersMassAtAJumpOfTheSlopeAndAtAWallWhereItIsFinite(String formula, String atom) {
        Reduction line = line(formula);
        assertThat(new RefinedEvolution(
                                line, new Dynamics(Scheme.TRAPEZOID, line.variance() / 10, ProxError.NONE, 0), CENTRE)
                        .atom())
                .isEqualTo(Optional.ofNullable(atom));
    }

    /**
     * In a panel of width w, a kink's Chebyshev tail is about w/400 of its jump in slope. For the step and for V that times w
     * must be 1e-13, and for a draw, whose slope is integrated too, that itself.
     */
    @ParameterizedTest
    @CsvSource({"1, 0", "0x1p-20, 0", "0x1p20, 0", "1, 3"})
    void aKinksPanelIsAsNarrowAsItsErrorNeedsAndNoNarrower(double unit, double origin) {
        Reduction line = convex(
                x -> Math.pow(x / unit, 2) / 2 + Math.abs(x / unit - 1.3),
                x -> (x / unit + Math.signum(x / unit - 1.3)) / unit,
                origin);
        Drift ipla = drift(line, Scheme.IPLA, 0.5 * unit * unit);
        assertThat(panelAt(ipla, 1.3 * unit) / unit).isBetween(3e-6, 1e-4);
        assertThat(panelAt(ipla, 2.45 * unit) / unit).isBetween(3e-6, 1e-4);
        assertThat(panelAt(drift(line, Scheme.TRAPEZOID, unit * unit), 2.45 * unit) / unit)
                .isBetween(1e-11, 1e-8);
    }

    @Test
    void roundingInTheSlopeInTheValueOrInXMakesNoCuts() {
        for (Reduction line : List.of(
                convex(x -> x * x / 2, x -> x + 1e8 - 1e8, 0),
                convex(x -> x * x / 2 + 1e8, x -> x, 0),
                convex(x -> (x - 1e8) * (x - 1e8) / 2, x -> x - 1e8, 1e8))) {
            assertThat(Breakpoints.of(drift(line, Scheme.TRAPEZOID, 0.5), CENTRE))
                    .isEmpty();
            assertThat(Breakpoints.isSmooth(line, Dynamics.exactProx(1e-3), CENTRE))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void aFeatureIsRoughIfItIsFinerThanTheNoiseInAnyUnit(double unit) {
        Dynamics step = Dynamics.exactProx(0.005 * unit * unit);
        for (double at : new double[] {0, -2.1, 3.3}) {
            for (double width : new double[] {0.15, 0.01}) {
                DoubleUnaryOperator u = x -> x / unit - at;
                Reduction line = convex(
                        x -> Math.pow(x / unit, 2) / 2 + Math.hypot(width, u.applyAsDouble(x)),
                        x -> (x / unit + u.applyAsDouble(x) / Math.hypot(width, u.applyAsDouble(x))) / unit,
                        0);
                assertThat(Breakpoints.isSmooth(line, step, CENTRE)).isEqualTo(width > 0.1);
            }
        }
    }

    /** The chain can go 40 noise scales beyond the bulk, which ends at √120, and beyond its start. */
    @ParameterizedTest
    @CsvSource({"0x1p-10, -300", "0x1p10, -300", "0x1p10, 300"})
    void thePiecesDoubleFromTheWellsWidthToWhereTheChainCanGo(double unit, double start) {
        Progress progress = new Progress();
        Reduction line = Reduction.isotropic(1, 1 / (unit * unit), new Work(progress, false));
        Dynamics step = Dynamics.exactProx(unit * unit / 200);
        List<Interval> pieces = Breakpoints.pieces(line, step, GridStart.at(start * unit));
        assertThat(pieces.get(0).low() / unit).isCloseTo(Math.min(start, -Math.sqrt(120)) - 4, within(1e-9));
        assertThat(pieces.get(pieces.size() - 1).high() / unit)
                .isCloseTo(Math.max(start, Math.sqrt(120)) + 4, within(1e-9));
        // From half a deviation, 6 pieces reach 15, and 11 reach 304.
        assertThat(pieces).hasSize(6 + 11);
        Breakpoints.of(new Drift(line, step), GridStart.at(start * unit));
        assertThat(progress.of("finding where V bends")).hasSize(17).isSorted().endsWith(16 / 17.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void aJumpOfTheCurvatureAtTheOriginAndTheTipOfAConeAreRoughInAnyUnit(double unit) {
        Dynamics step = Dynamics.exactProx(1e-3 * unit * unit);
        assertThat(Breakpoints.isSmooth(convex("(x/u)^2+max(0,x/u)^2".replace("u", "" + unit), 0), step, CENTRE))
                .isFalse();
        Profile cone = profile(r -> r / unit * (1 + r / unit), r -> (1 + 2 * r / unit) / unit, r -> 2 / (unit * unit));
        assertThat(Breakpoints.isSmooth(Reduction.radial(2, cone), step, CENTRE))
                .isFalse();
    }

    /** An envelope of parameter s spreads a wall over some √s, and a kink over s times its slope. */
    @ParameterizedTest
    @CsvSource({"1e-3, 0.25", "1e3, 0.25", "1e-3, 400", "1e3, 400"})
    void thePiecesReachAsFarAsAnEnvelopeSpreads(double unit, double s) {
        Dynamics myula = exact(Scheme.MYULA, 1e-6 * unit * unit).withSmoothing(s * unit * unit);
        double beyondBulk = -Breakpoints.pieces(Reduction.isotropic(1, 1 / (unit * unit)), myula, CENTRE)
                                .get(0)
                                .low()
                        / unit
                - Math.sqrt(120);
        assertThat(beyondBulk / Math.max(s, Math.sqrt(s))).isBetween(40.0, 80.0);
    }

    /** Halving from 1 to 1e-13 takes 43 cuts, at a kink or at a wall. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-20, 0x1p20})
    void vIsSplitTowardAKinkAndAWallDownToItsTolerance(double unit) {
        Reduction kinked = convex(x -> Math.abs(x / unit - 0.3), x -> Math.signum(x / unit - 0.3) / unit, 0);
        assertThat(Breakpoints.ofValue(kinked).bisections(0, unit)).hasSizeBetween(30, 43);
        Reduction walled = convex(x -> x > 0.3 * unit ? Double.NaN : -x / unit, x -> -1 / unit, 0);
        assertThat(Breakpoints.ofValue(walled).bisections(0, unit)).hasSizeBetween(42, 45);
    }

    @Test
    void roundingInVOrInXSplitsNothing() {
        assertThat(Breakpoints.ofValue(convex(x -> x * x / 2 + 1e8, x -> x, 0)).bisections(0.1, 3.3))
                .isEmpty();
        assertThat(Breakpoints.ofValue(convex("(x-1e8)^2/2", 1e8)).bisections(300.1, 303.3))
                .isEmpty();
        assertThat(Breakpoints.ofValue(convex("1e9*max(0,abs(x)-50)+x^2/2", 0)).bisections(60.1, 1e4))
                .isEmpty();
    }

    /** The slope, V and x are each rounded to 1e-8. */
    @ParameterizedTest
    @CsvSource({"1e8, 0, 0", "0, 1e8, 0", "0, 0, 1e8"})
    void aKinkIsStillFoundAmidRounding(double inSlope, double inValue, double origin) {
        DoubleUnaryOperator u = x -> x - origin;
        Reduction line = convex(
                u.andThen(t -> t * t / 2 + Math.abs(t - 1.3) + inValue),
                u.andThen(t -> t + Math.signum(t - 1.3) + inSlope - inSlope),
                origin);
        Drift ipla = drift(line, Scheme.IPLA, 0.5);
        assertThat(panelAt(ipla, origin + 1.3)).isLessThan(0.05);
        assertThat(panelAt(ipla, origin + 2.45)).isLessThan(0.05);
        assertThat(panelAt(drift(line, Scheme.TRAPEZOID, 1), origin + 2.45)).isLessThan(0.01);
        assertThat(Breakpoints.isSmooth(line, Dynamics.exactProx(1e-3), CENTRE)).isFalse();
        assertThat(Roughness.of(ipla, CENTRE, line::slope).order()).isCloseTo(0, within(0.05));
    }

    /** Each place lies in a panel of its own, of under a hundredth of a noise scale. Others are four noise scales wide. */
    private static void assertCuts(Drift drift, GridStart start, double unit, double... places) {
        double noise = drift.dynamics.noiseScale();
        double[] cuts = Breakpoints.of(drift, start);
        assertThat(cuts).isSorted().hasSizeLessThan(8 * places.length);
        for (double place : places) {
            Grid grid = Grid.resolving(noise, 0, cuts);
            assertThat(grid.width(grid.panelOf(place * unit - drift.potential.origin)))
                    .isLessThan(noise / 100);
        }
    }

    private static double panelAt(Drift drift, double x) {
        Grid grid = Grid.resolving(drift.noise, 0, Breakpoints.of(drift, CENTRE));
        return grid.width(grid.panelOf(x - drift.potential.origin));
    }

    private static Reduction line(String formula) {
        return line(Potentials.separable(1, formula));
    }

    private static Reduction line(Potential potential) {
        return Reduction.line(potential, OptionalDouble.empty());
    }

    private static Drift drift(Reduction line, Scheme scheme, double tau) {
        return new Drift(line, new Dynamics(scheme, tau, ProxError.NONE, 0));
    }
}
