package org.ipla.sampler.internal.diagnostics;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Independent estimates of one moment, summed up as the paper does. Each is a long average, so it is taken to be normal, and the comparisons are the classical t and F tests.
 *
 * @param signedRe their mean over the true value, less 1
 * @param cv their standard deviation over their mean
 */
public record RelativeError(double signedRe, double cv, int replicates) {
    /** Stands for estimates of which one is not finite. Each of its figures is NaN. */
    public static final RelativeError DIVERGED = new RelativeError(Double.NaN, Double.NaN, 0);

    public static RelativeError of(double[] estimates, double truth) {
        RunningMoments errors = new RunningMoments(1);
        Arrays.stream(estimates).forEach(value -> errors.add(new double[] {value / truth - 1}));
        double cv = Math.sqrt(errors.variance(0)) / (1 + errors.mean(0));
        return Double.isFinite(cv) ? new RelativeError(errors.mean(0), cv, estimates.length) : DIVERGED;
    }

    public boolean diverged() {
        return Double.isNaN(signedRe);
    }

    public double re() {
        return Math.abs(signedRe);
    }

    public double standardError() {
        return cv * (1 + signedRe) / Math.sqrt(replicates);
    }

    /** Returns the half-width of the confidence interval for the signed RE, which misses with this probability. */
    public double halfWidth(double level) {
        return student(replicates - 1, level) * standardError();
    }

    /** As {@link #halfWidth(double)}, for the difference from another RE of the same law, against a truth with this relative error. */
    public double halfWidth(double otherCv, int others, double errorOfTruth, double level) {
        int degrees = replicates + others - 2;
        double variance = ((replicates - 1) * cv * cv + (others - 1) * otherCv * otherCv) / degrees;
        double error = (1 + signedRe) * Math.sqrt(variance / replicates + variance / others);
        return student(degrees, level) * Math.hypot(error, errorOfTruth);
    }

    /** Says if this CV agrees with one from other replicates, which is known to lie between two limits. */
    public boolean cvAgrees(double low, double high, int others, double level) {
        FDistribution ratios = new FDistribution(replicates - 1, others - 1);
        return ratios.cumulativeProbability(Math.pow(cv / low, 2)) >= level / 2
                && ratios.cumulativeProbability(Math.pow(cv / high, 2)) <= 1 - level / 2;
    }

    private static double student(int degrees, double level) {
        return new TDistribution(degrees).inverseCumulativeProbability(1 - level / 2);
    }
}
