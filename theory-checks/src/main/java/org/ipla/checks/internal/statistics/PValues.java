package org.ipla.checks.internal.statistics;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** Two-sided p-values. Each takes a slack: how far numerical error may have moved the statistic. */
public final class PValues {
    private PValues() {}

    public static double normal(double z, double slack) {
        return Erf.erfc(Math.max(0, Math.abs(z) - slack) / Math.sqrt(2));
    }

    /** For the length of a standard normal vector with this many entries. */
    public static double chi(double length, double entries, double slack) {
        double shortest = Math.max(0, length - slack);
        double longest = length + slack;
        // Past 40 standard deviations the answer underflows, and the series would only be slow.
        if (Math.max(shortest - Math.sqrt(entries), Math.sqrt(entries) - longest) > 40) {
            return 0;
        }
        double above = Gamma.regularizedGammaQ(entries / 2, shortest * shortest / 2);
        double below = Gamma.regularizedGammaP(entries / 2, longest * longest / 2);
        return Math.min(1, 2 * Math.min(above, below));
    }

    /** Chernoff's bound, for a count of independent events whose chance lies between two limits. */
    public static double binomial(double count, double trials, double least, double most) {
        double share = count / trials;
        double nearest = Math.max(least, Math.min(most, share));
        return Math.min(
                1, 2 * Math.exp(-trials * (relativeEntropy(share, nearest) + relativeEntropy(1 - share, 1 - nearest))));
    }

    public static double normalCumulative(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }

    /** Returns the z that a standard normal exceeds with this probability. */
    public static double normalQuantile(double upperTail) {
        return Math.sqrt(2) * Erf.erfcInv(2 * upperTail);
    }

    /** Returns the z that a standard normal stays below with this probability, which is kept a margin from 0 and 1. */
    public static double score(double below, double margin) {
        return -normalQuantile(Math.max(margin, Math.min(1 - margin, below)));
    }

    private static double relativeEntropy(double share, double chance) {
        return share == 0 ? 0 : share * Math.log(share / chance);
    }
}
