package org.ipla.checks.internal.chain;

import java.util.List;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Chains;

/** A kernel on |x|²/2, where prox(x) = x/(1 + τ) and steps are cheap enough for samples of millions. */
public record NoiseClaims(KernelFactory kernels) {
    public static final String CALIBRATION = "calibration";
    private static final String SOURCE = "Algorithm 1";

    // Not 1 or 1/2, where a missing τ or a variance taken for a deviation would not show.
    private static final double TAU = 0.8;
    private static final double DELTA = 1e-9;
    private static final int DIMENSION = 10;
    private static final int STEPS = 250_000;

    // The scale alone is tested on far more draws, which long vectors make cheap.
    private static final int WIDE = 64;
    private static final double WIDE_STEPS = 2.5;

    // As many as NormalityTests compares in all pairs.
    private static final int CHAINS = 13;
    private static final int STEPS_PER_CHAIN = 4000;

    StatisticalCheck calibration() {
        String statement =
                "over millions of draws the innovations have the right drift, scale and shape, and are independent";
        return Experiment.check(CALIBRATION + "/gaussian", SOURCE, statement, 1, run -> {
            run.input().note("d", DIMENSION);
            run.input().note("tau", TAU);
            return run.test(STEPS, steps -> calibrate(run, steps));
        });
    }

    private List<Evidence> calibrate(Experiment run, long steps) {
        Chain chain = chain(DIMENSION, run);
        Innovations innovations = new Innovations(DIMENSION, TAU);
        double[] prox = new double[DIMENSION];
        for (long k = 0; k < steps; k++) {
            Vectors.scale(1 / (1 + TAU), chain.state(), prox);
            innovations.add(chain, prox);
        }
        List<Evidence> evidence = innovations.evidence(2 * DELTA);
        // With a gross fault in hand, the larger sample would only repeat it.
        boolean isGross = evidence.stream().anyMatch(found -> found.p() < run.level() * run.level());
        double wideSteps = Math.floor(WIDE_STEPS * (double) steps);
        evidence.add(isGross ? new Evidence(1, () -> "") : scale(chain(WIDE, run), wideSteps));
        // The length of n normals has deviation 1/√2, and |X_k| is on average at least the noise's own √(2τ(d − 1)),
        // of which the drift is a share τ/(1 + τ).
        double drift = Math.sqrt((double) steps * (DIMENSION - 1)) * TAU / (1 + TAU);
        double deviations = run.deviations(evidence);
        run.session().detects(deviations / Math.sqrt(2 * wideSteps * WIDE), deviations / drift);
        return evidence;
    }

    private static Evidence scale(Chain chain, double steps) {
        double[] innovation = new double[WIDE];
        double squares = 0;
        for (long k = 0; k < steps; k++) {
            Vectors.copy(chain.state(), innovation);
            Vectors.addScaled(chain.advance(1), -1 / (1 + TAU), innovation, innovation);
            squares += Vectors.dot(innovation, innovation);
        }
        double length = Math.sqrt(squares / (2 * TAU));
        return new Evidence(
                PValues.chi(length, steps * WIDE, 2 * DELTA * Math.sqrt(steps / (2 * TAU))),
                () -> "The noise has " + Numbers.rounded(length / Math.sqrt(steps * WIDE), 5)
                        + " times the standard deviation sqrt(2 tau), or the drift is off.");
    }

    private Chain chain(int d, Experiment run) {
        return new Chain(kernels.create(Gaussian.standard(d), TAU, DELTA), new double[d], run.noise());
    }

    StatisticalCheck streams() {
        String statement = "the innovations of chains that run side by side are independent of one another";
        return Experiment.check("independent-chains/gaussian", SOURCE, statement, 1, run -> {
            run.input().note("chains", CHAINS);
            run.input().note("tau", TAU);
            return SequentialTest.run(run.level(), STEPS_PER_CHAIN, steps -> {
                double[][] paths = new double[(int) steps + 1][CHAINS];
                Chains.of(() -> Gaussian.standard(1), potential -> kernels.create(potential, TAU, DELTA))
                        .count(CHAINS)
                        .threads(1)
                        .steps(steps)
                        .seed(Double.doubleToLongBits(run.noise().uniform()))
                        .run(chain -> (k, x) -> paths[(int) k][chain - 1] = x[0]);
                NormalityTests tests = new NormalityTests(CHAINS, "chain");
                for (int k = 0; k < steps; k++) {
                    double[] step = Vectors.along(paths[k + 1], -1 / (1 + TAU), paths[k]);
                    tests.add(Vectors.times(1 / Math.sqrt(2 * TAU), step));
                }
                return tests.evidence(
                        4 * DELTA,
                        ratio -> "The innovations have " + Numbers.rounded(ratio, 4) + " times the right deviation.");
            });
        });
    }
}
