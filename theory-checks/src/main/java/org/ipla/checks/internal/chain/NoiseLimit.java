package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.BoundedMeans;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * Tests that at a tiny τ a chain's path is that of √2 W.
 *
 * <p>One step need not be normal, nor independent of the next: only sums of many are. So each chain gives one weighted
 * sum of its increments, which for √2 W is standard normal. The weights are a half sine. They vanish at both ends, so
 * noise that spans h steps changes the variance by only (πh/65)²/2, where equal weights would change it by h/64.
 */
record NoiseLimit(KernelFactory kernels) {
    static final String STATEMENT =
            "at a tiny τ, sums of many steps are normal, with variance 2τ a step and no correlation between coordinates";
    private static final int CHAINS = 4000;
    private static final int CALIBRATION_CHAINS = 150_000;
    private static final int STEPS = 64;
    private static final double[] WEIGHTS = IntStream.rangeClosed(1, STEPS)
            .mapToDouble(k -> Math.sin(Math.PI * k / (STEPS + 1)) * Math.sqrt(2.0 / (STEPS + 1)))
            .toArray();

    // √(2τ)|∇V|. A Metropolis test rejects about this share of the variance.
    private static final double STEEPNESS = 1e-3;

    // Room for twice the steepness, and for noise that spans a step or two.
    private static final double VARIANCE_TOLERANCE = 0.004;

    // Three times what the drift adds, which is the steepness times half the sum of the weights.
    private static final double MEAN_TOLERANCE = 0.011;

    // An excess kurtosis κ takes κ/24 off the mean size. A coordinate that moves in one step of ten has κ = 0.6.
    private static final double SIZE_TOLERANCE = 0.04;
    private static final double MEAN_SIZE = Math.sqrt(2 / Math.PI);

    // Clipping here takes under 1e-4 off a normal's moments.
    private static final double MAX = 5;

    /** A calibration takes a large sample, and says what error it would have shown. */
    Outcome test(Experiment run, TargetKind kind, boolean calibrates) {
        ExactTarget target = calibrates ? kind.standard(10, run.input()) : kind.draw(run.input());
        double[] start = run.input().note("start", target.draw());
        int d = start.length;
        double tau = run.input().note("tau", target.tauAt(STEEPNESS, Vectors.norm(target.gradient(start))));
        return run.test(calibrates ? CALIBRATION_CHAINS : CHAINS, chains -> {
            // A χ² with d degrees exceeds d + 25 + 5√d as rarely as one square exceeds 31.
            BoundedMeans variance = new BoundedMeans(1, 0, 1 + MAX * (MAX + Math.sqrt(d)) / d, 1, VARIANCE_TOLERANCE);
            BoundedMeans means = new BoundedMeans(d, -MAX, MAX, 0, MEAN_TOLERANCE);
            BoundedMeans variances = new BoundedMeans(d, 0, MAX * MAX, 1, VARIANCE_TOLERANCE);
            BoundedMeans products = new BoundedMeans(d * d, -MAX * MAX / 2, MAX * MAX / 2, 0, VARIANCE_TOLERANCE);
            BoundedMeans size = new BoundedMeans(1, 0, MAX, MEAN_SIZE, SIZE_TOLERANCE * MEAN_SIZE);
            DoubleSummaryStatistics unclipped = new DoubleSummaryStatistics();
            for (long chain = 0; chain < chains; chain++) {
                double[] sum = weightedSum(target, tau, start, run.noise());
                double sizes = 0;
                for (int i = 0; i < d; i++) {
                    sizes += Math.abs(sum[i]);
                    means.add(i, sum[i]);
                    variances.add(i, sum[i] * sum[i]);
                    for (int j = 0; j < i; j++) {
                        products.add(i * d + j, sum[i] * sum[j]);
                    }
                }
                variance.add(0, Vectors.dot(sum, sum) / d);
                unclipped.accept(Vectors.dot(sum, sum) / d);
                size.add(0, sizes / d);
            }
            List<Evidence> evidence = Evidence.withoutEchoes(
                    variance.evidence(
                            i -> "Over many steps " + scale(unclipped.getAverage())
                                    + " Each step must add the variance 2 tau: is its scale wrong, or are successive steps correlated?"),
                    means.evidence(i -> "In coordinate " + (i + 1) + " the steps have a mean of the order of the noise,"
                            + " not of tau: is the noise not centred, or does the drift lack its factor tau?"),
                    variances.evidence(i -> "In coordinate " + (i + 1) + " " + scale(variances.mean(i))),
                    products.evidence(at -> "The noise of coordinates " + (at % d + 1) + " and " + (at / d + 1)
                            + " is correlated, by about " + Numbers.rounded(products.mean(at), 2)
                            + ": do they share random numbers?"),
                    size.evidence(i -> "Sums of many steps are not normal in shape: their mean size is "
                            + Numbers.rounded(size.mean(i) / MEAN_SIZE, 3) + " times a normal's."));
            run.detects(calibrates ? variance.detectable(run.threshold(evidence)) : 0, 0);
            return evidence;
        });
    }

    private double[] weightedSum(ExactTarget target, double tau, double[] start, Noise noise) {
        // This δ is far below the tolerances, and far above rounding.
        Chain chain = new Chain(kernels.create(target.potential(), tau, 1e-5 * Math.sqrt(tau)), start, noise);
        double[] sum = new double[start.length];
        double[] previous = start.clone();
        for (double weight : WEIGHTS) {
            double[] x = chain.advance(1);
            for (int i = 0; i < x.length; i++) {
                sum[i] += weight * (x[i] - previous[i]);
                previous[i] = x[i];
            }
        }
        // Far beyond every range of the tests, but small enough to square.
        Arrays.setAll(sum, i -> Math.max(-1e100, Math.min(1e100, sum[i] / Math.sqrt(2 * tau))));
        return sum;
    }

    private static String scale(double variance) {
        return "the noise has " + Numbers.rounded(Math.sqrt(variance), 4)
                + " times the standard deviation of sqrt(2) W.";
    }
}
