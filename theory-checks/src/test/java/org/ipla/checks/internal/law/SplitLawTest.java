package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.junit.jupiter.api.Test;

/** One step on F = x²/2 and G = 2|x| from 1.5, at τ = ½, where the noise is standard normal. */
class SplitLawTest {
    private static final Potential LASSO =
            SplitPotential.of(Potentials.separable(1, "x^2/2"), ConvexFunctions.weightedL1(2));
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    // The quadrature's goal for a distribution function.
    private static final double ERROR = 1e-8;

    /** The draw is the soft threshold at 1 of N(0.75, 1). */
    @Test
    void pglasRankIsUniformAcrossItsAtom() {
        RankOfDraw rank = new RankOfDraw(LASSO, new Dynamics(Scheme.PGLA, 0.5, ProxError.NONE, 0), 1.5, 1);
        double below = NORMAL.cumulativeProbability(-1.75);
        double above = NORMAL.cumulativeProbability(0.25);
        assertThat(rank.of(0, 0.3)).isCloseTo(below + 0.3 * (above - below), within(ERROR));
        assertThat(rank.of(0.6, 0.3)).isCloseTo(NORMAL.cumulativeProbability(0.85), within(ERROR));
        assertThat(rank.of(-0.6, 0.9)).isCloseTo(NORMAL.cumulativeProbability(-2.35), within(ERROR));
    }

    @Test
    void pglasDrawHasAnAtomAndThePointBeforeItsProxHasNone() {
        ExactLaw law = ExactLaw.of(Scheme.PGLA, LASSO, 0.5).from(1.5);
        assertCovers(law.after(1).moment(2), squareBeyond(0.25) + squareBeyond(1.75));
        assertThat(law.after(1).kl().value()).isInfinite();
        assertThat(law.after(1).notes()).singleElement().asString().contains("the kink at 0");
        assertCovers(law.beforeProx().after(1).moment(2), 0.75 * 0.75 + 1);
        assertThat(law.beforeProx().after(1).notes()).isEmpty();
    }

    /** The envelope's slope at 1.5 is 1.5/s within 2s of the kink, and 2 beyond. */
    @Test
    void myulaStepsDownTheEnvelope() {
        ExactLaw law = ExactLaw.of(Scheme.MYULA, LASSO, 0.5).from(1.5);
        assertCovers(law.withSmoothing(3).after(1).moment(2), Math.pow(0.75 - 0.5 * 0.5, 2) + 1);
        assertCovers(law.withSmoothing(0.6).after(1).moment(2), Math.pow(0.75 - 0.5 * 2, 2) + 1);
    }

    @Test
    void whatHasNoLawIsRefused() {
        assertThatThrownBy(() -> ExactLaw.of(Scheme.MYULA, LASSO, 0.5).beforeProx())
                .hasMessageContaining("only PGLA's");
        assertThatThrownBy(() -> ExactLaw.of(Scheme.PGLA, LASSO, 0.5).withError(ProxError.CONSTANT, 0.1))
                .hasMessageContaining("no modelled prox error");
    }

    /** Returns E(Z − a)₊², by parts. */
    private static double squareBeyond(double a) {
        return (1 + a * a) * NORMAL.cumulativeProbability(-a) - a * NORMAL.density(a);
    }

    private static void assertCovers(Value figure, double truth) {
        assertThat(figure.value()).isCloseTo(truth, within(figure.error()));
        assertThat(figure.error()).isLessThan(ERROR);
    }
}
