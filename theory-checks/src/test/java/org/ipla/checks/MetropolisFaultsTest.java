package org.ipla.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ipla.checks.Findings.assertCaught;

import java.util.function.DoubleBinaryOperator;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Samplers;
import org.junit.jupiter.api.Test;

/** Plants each fault in an otherwise correct MALA kernel, through the public interface. */
class MetropolisFaultsTest {
    /** {@code logRatio} combines V(x) − V(y) with log q(x|y) − log q(y|x). */
    private static Verification mala(DoubleBinaryOperator logRatio) {
        return Verification.ofPaper().metropolis((potential, tau, delta) -> (x, noise) -> {
            double[] y = centre(potential, x, tau);
            noise.addNormal(y, Math.sqrt(2 * tau));
            double proposals = (Math.pow(Vectors.distance(y, centre(potential, x, tau)), 2)
                            - Math.pow(Vectors.distance(x, centre(potential, y, tau)), 2))
                    / (4 * tau);
            if (Math.log(noise.uniform())
                    < logRatio.applyAsDouble(potential.value(x) - potential.value(y), proposals)) {
                Vectors.copy(y, x);
            }
        });
    }

    private static double[] centre(Potential potential, double[] x, double tau) {
        double[] gradient = new double[x.length];
        potential.gradient(x, gradient);
        return Vectors.along(x, -tau, gradient);
    }

    @Test
    void aCorrectKernelOfTheUsersOwnPasses() {
        assertThat(mala(Double::sum).only("metropolis").run().checks())
                .hasSize(5)
                .allMatch(check -> check.verdict() == Verdict.HOLDS);
    }

    @Test
    void theProposalRatioReversed() {
        Verification faulty = mala((target, proposals) -> target - proposals);
        assertCaught(faulty, "metropolis-invariance/gaussian", "proposal ratio reversed");
        assertCaught(faulty, "metropolis-invariance/quartic", "(x - x*).grad V");
    }

    @Test
    void theProposalRatioLeftOut() {
        assertCaught(mala((target, proposals) -> target), "metropolis-invariance/gaussian", "left out");
    }

    @Test
    void aDriftThatTheRatioDoesNotKnow() {
        Verification faulty = Verification.ofPaper().metropolis((potential, tau, delta) -> (x, noise) -> {
            double[] y = x.clone();
            y[0] += 0.3 * Math.sqrt(tau);
            noise.addNormal(y, Math.sqrt(2 * tau));
            if (Math.log(noise.uniform()) < potential.value(x) - potential.value(y)) {
                Vectors.copy(y, x);
            }
        });
        assertCaught(faulty, "metropolis-invariance/quartic", "the mean of grad V");
    }

    @Test
    void aProposalThatIsRedrawnUntilVIsFinite() {
        assertCaught(randomWalk(true), "metropolis-invariance/wall", "not redrawn");
        assertThat(randomWalk(false).only("metropolis").run().passed()).isTrue();
    }

    private static Verification randomWalk(boolean redraws) {
        return Verification.ofPaper().metropolis((potential, tau, delta) -> (x, noise) -> {
            double[] y = new double[x.length];
            do {
                Vectors.copy(x, y);
                noise.addNormal(y, Math.sqrt(2 * tau));
            } while (redraws && Double.isInfinite(potential.value(y)));
            if (Math.log(noise.uniform()) < potential.value(x) - potential.value(y)) {
                Vectors.copy(y, x);
            }
        });
    }

    @Test
    void aNanProposalAccepted() {
        assertCaught(
                mala((target, proposals) -> Double.isNaN(target) ? 0 : target + proposals),
                "metropolis-refuses-nan",
                "though V is NaN");
        assertCaught(
                mala((target, proposals) -> Double.isNaN(proposals) ? 0 : target + proposals),
                "metropolis-refuses-nan",
                "though the gradient is NaN");
    }

    @Test
    void aKernelThatNeverMoves() {
        Verification faulty = Verification.ofPaper().metropolis((potential, tau, delta) -> {
            Kernel correct = Samplers.mala(tau).kernel(potential);
            return (x, noise) -> correct.step(x.clone(), noise);
        });
        assertCaught(faulty, "metropolis-moves", "copied into x");
    }
}
