package org.ipla.sampler.internal.diagnostics;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** When chains count as mixed, after Vehtari et al. (2021). */
public final class Thresholds {
    /** The largest R-hat of long chains that have mixed. */
    public static final double RHAT = 1.01;

    private static final int ESS_FOR_A_CHAIN = 100;
    private static final double FALSE_ALARM = 0.01;

    private Thresholds() {}

    /** Returns the least ESS at which the estimates can be trusted. */
    public static int ess(int chains) {
        return ESS_FOR_A_CHAIN * chains;
    }

    /**
     * Returns the limit of R-hat. Among many variables with few draws, some pass 1.01 by chance. For independent draws,
     * R-hat² = 1 + (F − 1)/n with n draws in each of m half chains and F about χ²(m − 1)/(m − 1), and each variable has two R-hats.
     */
    public static double rhat(int variables, int chains, int length) {
        int freedom = 2 * chains - 1;
        double ratio =
                new ChiSquaredDistribution(freedom).inverseCumulativeProbability(1 - FALSE_ALARM / (2.0 * variables))
                        / freedom;
        return Math.max(RHAT, Math.sqrt(1 + (ratio - 1) / Math.max(1, length / 2)));
    }

    /** Returns the cap on an ESS: N log₁₀ N for the N draws in the half chains. */
    public static double essCap(int chains, int length) {
        int half = length / 2;
        double count = 2.0 * chains * half;
        return count * Math.log10(count);
    }
}
