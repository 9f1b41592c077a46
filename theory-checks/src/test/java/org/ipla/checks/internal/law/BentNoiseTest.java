package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.checks.internal.law.Fixtures.assertCovers;
import static org.ipla.checks.internal.law.Fixtures.convex;
import static org.ipla.checks.internal.law.Fixtures.exact;
import static org.ipla.checks.internal.law.Fixtures.normalCdf;
import static org.ipla.checks.internal.law.Fixtures.normalDensity;

import java.util.Arrays;
import java.util.List;
import org.ipla.checks.internal.law.Figure.Divergence;
import org.ipla.checks.internal.law.Fixtures.Counted;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.ipla.checks.internal.law.Transition.Row;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of steps whose law is known. */
class BentNoiseTest {
    // The goal of the quadrature that uses these rows.
    private static final double ERROR = 1e-8;

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, -50})
    void aLinearStepGivesTheNormalDensityAndFindsEachRootAtOnce(double sd) {
        Grid grid = new Grid(Math.abs(sd));
        // Each of 20 panels takes 24 nodes and a root, which rounding may make three tries.
        Counted step = new Counted(4 + 20 * 27, z -> sd * (2.2 + z));
        Row row = BentNoise.row(step, grid, Math.abs(sd));
        for (int i = 4; i < step.points.size(); i++) {
            assertThat(step.points.get(i))
                    .as("no guess leaves the panel at hand")
                    .isCloseTo(step.points.get(i - 1), within(1.01));
        }
        for (int i = 0; i < row.masses().length; i++) {
            double density = normalDensity(grid.node(row.firstPanel(), i), 2.2 * sd, Math.abs(sd));
            assertThat(row.masses()[i])
                    .isNotNegative()
                    .isCloseTo(density * grid.weight(row.firstPanel(), i), within(ERROR));
        }
    }

    /** Φ(Z) is uniform, so the whole normal falls into one panel, in the shares of its Gauss rule. */
    @Test
    void aStepThatSqueezesTheNormalIntoOnePanelKeepsItsMoments() {
        Row row = BentNoise.row(z -> 3 + normalCdf(z), new Grid(1), 1);
        assertThat(row.firstPanel()).isEqualTo(3);
        for (int j = 0; j < Grid.NODES; j++) {
            assertThat(row.masses()[j]).isCloseTo(Grid.share(j), within(ERROR));
        }
        Grid cut = new Grid(1, 3.9);
        Row split = BentNoise.row(z -> 3 + normalCdf(z), cut, 1);
        assertThat(new Density(cut, split.firstPanel(), split.masses()).cumulative(3.9))
                .isCloseTo(0.9, within(ERROR));
    }

    @Test
    void aLognormalStepHasItsMoments() {
        Grid grid = new Grid(0.125);
        Row row = BentNoise.row(z -> Math.exp(z / 8), grid, 0.125);
        assertThat(new Density(grid, row.firstPanel(), row.masses()).expectation(y -> y * y * y))
                .isCloseTo(Math.exp(9.0 / 128), within(ERROR));
    }

    @Test
    void aStepThatFoldsOrIgnoresItsNormalHasNoRowButRoundingIsNoFold() {
        Grid grid = new Grid(4);
        assertThat(BentNoise.row(z -> z + 2 * Math.sin(z), grid, 1).isEmpty()).isTrue();
        assertThat(BentNoise.row(z -> 1, grid, 1).isEmpty()).isTrue();
        assertThat(BentNoise.row(z -> Math.max(z, 1 + 1e-15 * Math.sin(9 * z)), grid, 1)
                        .isEmpty())
                .isFalse();
        assertThat(BentNoise.row(z -> Math.max(z, 2), grid, 1).isEmpty()).isFalse();
    }

    /** On ax²/2, IMLA multiplies x by (2 − τa)/(2 + τa), and keeps the target's variance. */
    @Test
    void theImplicitMidpointRuleHasItsNormalLaw() {
        Summary law = imla(Reduction.isotropic(1, 2), ProxError.NONE).at(1);
        Normal truth = new Normal(2, 0.5, 0).after(1, 0.6, 0.32);
        for (Figure figure : List.of(Quantity.SECOND_MOMENT, Quantity.KL, Divergence.FISHER)) {
            assertCovers(law, figure, truth.of(figure), 1e-4);
        }
    }

    /** The prox divides the noise by 1 + τ, and the finest panels are a 38th of four noise scales. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 50, 80, 120, 1000})
    void aLawNarrowerThanThePanelsHasItsFisherInformationToFourDigitsOrNotAtAll(double tau) {
        Scheme late = Scheme.parse("late", "x = prox(x + sqrt(2*tau)*normal(), tau)");
        Summary law = new GridEvolution(Reduction.isotropic(1, 1), exact(late, tau), GridStart.at(300)).at(1);
        if (Double.isFinite(law.error(Divergence.FISHER))) {
            assertCovers(
                    law,
                    Divergence.FISHER,
                    new Normal(1, 300 / (1 + tau), Math.sqrt(2 * tau) / (1 + tau)).of(Divergence.FISHER),
                    1e-3);
        }
    }

    @Test
    void whatTheRuleCannotFollowIsRefused() {
        assertThatThrownBy(() -> imla(Reduction.isotropic(2, 1), ProxError.NONE))
                .hasMessageEndingWith("at a radial potential");
        assertThatThrownBy(() -> imla(convex("x-log(x)", 1), ProxError.NONE)).hasMessageEndingWith("at a wall");
        assertThatThrownBy(() -> imla(convex("x^2+abs(x)", 0), ProxError.NONE))
                .hasMessageEndingWith("at the kink at 0");
        assertThatThrownBy(() -> imla(convex("abs(x)^1.5", 0), ProxError.NONE))
                .hasMessageEndingWith("0, where V″ is unbounded");
        assertThatThrownBy(() -> imla(Reduction.isotropic(1, 1), ProxError.OUTWARD))
                .hasMessageContaining("the jump of an outward error");
        assertThatThrownBy(() -> imla(Reduction.isotropic(1, 1), ProxError.RANDOM))
                .hasMessageContaining("a random error does not simply move");
        assertThatThrownBy(() ->
                        new GridEvolution(convex("abs(x)^1.9", 0), exact(Scheme.named("imla"), 1e-6), GridStart.at(0)))
                .hasMessageContaining("V″ is unbounded");
        Scheme folded = Scheme.parse("folded", "y = x + sqrt(2*tau)*normal()\nx = y - tau*grad(y)");
        assertThatThrownBy(() -> new GridEvolution(convex("x^4", 0), exact(folded, 0.1), GridStart.at(0))
                        .at(1)
                        .value(Quantity.KL))
                .hasMessageContaining("does not increase with its normal");
    }

    /** The prox passes the bend at 0.3 when the draw is twice that, less the start. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e3})
    void aPanelEndsWhereTheFirstStepBendsInItsNormal(double unit) {
        Reduction hinge = convex("(x/u)^2/2+max(0,x/u-0.3)^2".replace("u", "" + unit), 0);
        Drift drift = new Drift(hinge, exact(Scheme.named("imla"), 1e-3 * unit * unit));
        for (double start : new double[] {0.2, 0.4}) {
            assertThat(Arrays.stream(Breakpoints.of(drift, GridStart.at(start * unit))))
                    .anyMatch(cut -> Math.abs(cut / unit - (0.6 - start)) < 1e-6);
        }
    }

    private static Evolution imla(Reduction potential, ProxError error) {
        return new GridEvolution(potential, new Dynamics(Scheme.named("imla"), 0.25, error, 0.1), GridStart.at(0.5));
    }
}
