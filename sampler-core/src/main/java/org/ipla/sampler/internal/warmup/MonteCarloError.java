package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.internal.diagnostics.Autocorrelation;
import org.ipla.sampler.internal.diagnostics.Ranks;

/**
 * How well a run has pinned down one variable.
 *
 * @param index its place among the tuning's variables; negative if only its mixing matters
 * @param ess the smaller of the bulk ESS and that of the sd; 0 if there is none
 * @param rhat 1 if there is none
 * @param kurtosis the fourth central moment, in sds
 * @param farthest the largest distance of a draw from the mean, in sds
 */
public record MonteCarloError(
        String name, int index, double ess, double rhat, double mean, double sd, double kurtosis, double farthest) {
    private static final double MAX_SPACING = 0.1;
    // In sds. A short run misses nearer points of any law, which its Monte Carlo error allows for.
    private static final double MIN_FAR = 16;
    // An exponential law's. An sd's relative error is √((kurtosis − 1)/(4 ESS)), which is then 4.5% at an ESS of 1000.
    private static final double USUAL_KURTOSIS = 9;

    public static MonteCarloError of(String name, int index, double[][] chains, Diagnostics diagnostics) {
        double bulk = diagnostics.essBulk().value().orElse(0);
        double rhat = diagnostics.rhat().value().orElse(1);
        if (index < 0) {
            return new MonteCarloError(name, index, bulk, rhat, 0, 1, 1, 0);
        }
        double sd = diagnostics.sd().value().orElse(0);
        double mean = diagnostics.mean().value().orElse(0);
        double[][] squares = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < squares[c].length; i++) {
                double z = (chains[c][i] - mean) / sd;
                squares[c][i] = z * z;
            }
        }
        double[] pooled = Ranks.pooled(squares);
        double kurtosis = Vectors.dot(pooled, pooled) / pooled.length;
        double ess = bulk > 0 && Double.isFinite(kurtosis) ? Math.min(bulk, essOf(squares)) : bulk;
        double farthest = Math.sqrt(Arrays.stream(pooled).max().orElseThrow());
        return new MonteCarloError(name, index, ess, rhat, mean, sd, kurtosis, farthest);
    }

    private static double essOf(double[][] chains) {
        Autocorrelation series = new Autocorrelation(chains);
        return series.isConstant() ? Double.POSITIVE_INFINITY : series.effectiveSampleSize();
    }

    /** Returns the ESS, less what long tails take from the precision of the sd. */
    double worth() {
        return kurtosis > USUAL_KURTOSIS ? ess * (USUAL_KURTOSIS - 1) / (kurtosis - 1) : ess;
    }

    /** Returns the relative one. */
    double errorOfVariance() {
        return Math.sqrt((kurtosis - 1) / ess);
    }

    /** Returns its square in sds at a point with these variables, or 0 unless that is twice as far out as any draw. */
    double squareIfFar(double[] variables) {
        double z = index < 0 ? 0 : (variables[index] - mean) / sd;
        return Math.abs(z) > Math.max(MIN_FAR, 2 * farthest) ? z * z : 0;
    }

    /** Returns whether it moves, but over only a few doubles. */
    public boolean isRounded() {
        return ess > 0 && Math.ulp(mean) > MAX_SPACING * sd;
    }
}
