package org.ipla.checks.internal.chain;

import static org.ipla.checks.internal.family.Headings.SAMPLER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.Report.Sensitivity;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/** A kernel on |x|²/2, where prox(x) = x/(1 + τ) and steps are cheap enough for samples of millions. */
public record NoiseClaims(KernelFactory kernels) {
    public static final String CALIBRATION = "calibration";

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

    public StatisticalCheck calibration() {
        String statement =
                "over millions of draws the innovations have the right drift, scale and shape, and are independent";
        return new StatisticalCheck(description(CALIBRATION, statement), 1, (c, level, session) -> {
            c.note("d", DIMENSION);
            c.note("tau", TAU);
            Noise noise = Noise.of(c.seed("noise"), 1);
            return SequentialTest.run(level, session.scaled(STEPS), steps -> {
                Kernel kernel = kernels.create(Gaussian.standard(DIMENSION), TAU, DELTA);
                Innovations innovations = new Innovations(DIMENSION, TAU);
                double[] x = new double[DIMENSION];
                double[] from = new double[DIMENSION];
                double[] prox = new double[DIMENSION];
                for (long k = 0; k < steps; k++) {
                    Vectors.copy(x, from);
                    Vectors.scale(1 / (1 + TAU), x, prox);
                    kernel.step(x, noise);
                    innovations.add(from, prox, x);
                }
                List<Evidence> evidence = new ArrayList<>(innovations.evidence(2 * DELTA));
                // With a gross fault in hand, the larger sample would only repeat it.
                boolean isGross = evidence.stream().anyMatch(found -> found.p() < level * level);
                evidence.add(isGross ? new Evidence(1, () -> "") : scale((long) (WIDE_STEPS * (double) steps), noise));
                return evidence;
            });
        });
    }

    private Evidence scale(long steps, Noise noise) {
        Kernel kernel = kernels.create(Gaussian.standard(WIDE), TAU, DELTA);
        double[] x = new double[WIDE];
        double[] prox = new double[WIDE];
        double[] squares = new double[WIDE];
        for (long k = 0; k < steps; k++) {
            Vectors.scale(1 / (1 + TAU), x, prox);
            kernel.step(x, noise);
            for (int i = 0; i < WIDE; i++) {
                squares[i] += (x[i] - prox[i]) * (x[i] - prox[i]);
            }
        }
        Innovations.requireFinite(prox, x);
        double length = Math.sqrt(Arrays.stream(squares).sum() / (2 * TAU));
        double draws = (double) steps * WIDE;
        return new Evidence(
                PValues.chi(length, draws, 2 * DELTA * Math.sqrt((double) steps / (2 * TAU))),
                () -> "The noise has " + Numbers.rounded(length / Math.sqrt(draws), 5)
                        + " times the standard deviation sqrt(2 tau), or the drift is off.");
    }

    /**
     * Returns what the first round of {@link #calibration} alone would catch. The length of n normals has deviation
     * 1/√2, and |X_k| is on average at least the noise's own √(2τ(d − 1)), of which the drift is a share τ/(1 + τ).
     */
    public static Sensitivity sensitivity(Session session) {
        double threshold = SequentialTest.firstThreshold(session.levelPerCheck()) / (Innovations.KINDS + 1);
        double deviations = PValues.normalQuantile(threshold / 2) + SequentialTest.POWER_QUANTILE;
        double steps = session.scaled(STEPS);
        double driftInNoises = Math.sqrt(DIMENSION - 1.0) * TAU / (1 + TAU);
        return new Sensitivity(
                deviations / Math.sqrt(2 * Math.floor(WIDE_STEPS * steps) * WIDE),
                deviations / (Math.sqrt(steps) * driftInNoises));
    }

    public StatisticalCheck streams() {
        String statement = "the innovations of chains that run side by side are independent of one another";
        return new StatisticalCheck(description("independent-chains", statement), 1, (c, level, session) -> {
            c.note("chains", CHAINS);
            c.note("tau", TAU);
            Noise seeds = Noise.of(c.seed("seeds"), 1);
            return SequentialTest.run(level, STEPS_PER_CHAIN, steps -> {
                double[][] paths = new double[(int) steps + 1][CHAINS];
                Chains.of(() -> Gaussian.standard(1), potential -> kernels.create(potential, TAU, DELTA))
                        .count(CHAINS)
                        .threads(1)
                        .steps(steps)
                        .seed(Double.doubleToLongBits(seeds.uniform()))
                        .run(chain -> (k, x) -> paths[(int) k][chain - 1] = x[0]);
                NormalityTests tests = new NormalityTests(CHAINS, "chain");
                for (int k = 0; k < steps; k++) {
                    tests.add(Vectors.times(
                            1 / Math.sqrt(2 * TAU), Vectors.along(paths[k + 1], -1 / (1 + TAU), paths[k])));
                }
                return tests.evidence(
                        4 * DELTA,
                        ratio -> "The innovations have " + Numbers.rounded(ratio, 4) + " times the right deviation.");
            });
        });
    }

    private static Description description(String name, String statement) {
        return new Description(SAMPLER, name, "gaussian", "Algorithm 1", statement);
    }
}
