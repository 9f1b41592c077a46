package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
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
