package org.ipla.sampler.internal.warmup;

import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.internal.diagnostics.Autocorrelation;
import org.ipla.sampler.internal.diagnostics.Ranks;

/**
 * How well a run has pinned down one variable.
 *
 * @param ess the smaller of the bulk ESS and that of the sd; 0 if there is none
 * @param rhat 1 if there is none
 * @param kurtosis the fourth central moment, in sds
 * @param spacing the gap between doubles at the mean, in sds
 */
public record MonteCarloError(String name, double ess, double rhat, double kurtosis, double spacing) {
    // An exponential law's. An sd's relative error is √((kurtosis − 1)/(4 ESS)), which is then 4.5% at an ESS of 1000.
    private static final double USUAL_KURTOSIS = 9;

    /** For a figure such as the log density, whose own mean and sd are of no interest. */
    public static MonteCarloError ofMixing(String name, Diagnostics diagnostics) {
        double ess = diagnostics.essBulk().value().orElse(0);
        return new MonteCarloError(name, ess, diagnostics.rhat().value().orElse(1), 0, 0);
    }

    public static MonteCarloError of(String name, double[][] chains, Diagnostics diagnostics) {
        MonteCarloError mixing = ofMixing(name, diagnostics);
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
        double ess = mixing.ess > 0 && Double.isFinite(kurtosis) ? Math.min(mixing.ess, essOf(squares)) : mixing.ess;
        return new MonteCarloError(name, ess, mixing.rhat, kurtosis, Math.ulp(mean) / sd);
    }

    private static double essOf(double[][] chains) {
        Autocorrelation series = new Autocorrelation(chains);
        return series.isConstant() ? Double.POSITIVE_INFINITY : series.effectiveSampleSize();
    }

    /** Returns the ESS, less what long tails take from the precision of the sd. */
    double worth() {
        return hasLongTails() ? ess * (USUAL_KURTOSIS - 1) / (kurtosis - 1) : ess;
    }

    boolean hasLongTails() {
        return kurtosis > USUAL_KURTOSIS;
    }
}
