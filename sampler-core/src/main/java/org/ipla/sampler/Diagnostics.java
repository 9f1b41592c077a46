package org.ipla.sampler;

import java.util.OptionalDouble;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.internal.diagnostics.Autocorrelation;
import org.ipla.sampler.internal.diagnostics.Ranks;

/**
 * Whether the chains of one variable have mixed, by the measures of Vehtari, Gelman, Simpson, Carpenter and Bürkner
 * (Bayesian Analysis 16, 2021). It takes O(n log n) time for n draws.
 *
 * <p>The values are those of R's {@code posterior} 1.4.0, with two departures: chains of under four draws get no R-hat or
 * ESS, and draws that differ by less than 2⁻⁵² are not taken for constant, so the results do not depend on the unit.
 *
 * @param mean that of all draws
 * @param sd the standard deviation of all draws
 * @param mcseMean the Monte Carlo standard error of the mean
 * @param rhat the rank-normalised split R-hat: the larger of that of the draws and of their distances from the median
 * @param essBulk the effective sample size of the rank-normalised draws
 * @param essTail the smaller effective sample size of the 5% and 95% quantiles
 */
public record Diagnostics(
        Estimate mean, Estimate sd, Estimate mcseMean, Estimate rhat, Estimate essBulk, Estimate essTail) {
    private static final int MIN_DRAWS_FOR_RHAT = 4;
    private static final int MIN_DRAWS_FOR_ESS = 6;
    private static final Estimate NOT_A_NUMBER = missing("a draw is NaN");
    private static final Estimate INFINITE = missing("a draw is infinite");
    private static final Estimate CONSTANT = missing("the draws are constant");
    private static final Estimate SHORT_FOR_RHAT = missing("the chains have under " + MIN_DRAWS_FOR_RHAT + " draws");
    private static final Estimate SHORT_FOR_ESS = missing("the chains have under " + MIN_DRAWS_FOR_ESS + " draws");

    /**
     * A finite number, or why there is none.
     *
     * @param value the number
     * @param reason empty if there is a value
     */
    public record Estimate(OptionalDouble value, String reason) {}

    /** Diagnoses one or more chains of equal length, without their warm-up. */
    public static Diagnostics of(double[]... chains) {
        if (chains.length == 0 || chains[0].length == 0) {
            throw new IllegalArgumentException("there are no draws to diagnose");
        }
        for (double[] chain : chains) {
            if (chain.length != chains[0].length) {
                throw new IllegalArgumentException("the chains must be of equal length, but have " + chains[0].length
                        + " and " + chain.length + " draws");
            }
        }
        int length = chains[0].length;
        Moments moments = Moments.of(chains);
        if (moments.mean.equals(NOT_A_NUMBER)) {
            return moments.with(NOT_A_NUMBER, NOT_A_NUMBER, NOT_A_NUMBER);
        }
        if (length < MIN_DRAWS_FOR_RHAT) {
            return moments.with(SHORT_FOR_RHAT, SHORT_FOR_ESS, SHORT_FOR_ESS);
        }
        double[][] halves = Autocorrelation.halves(chains);
        Ranks ranks = new Ranks(halves);
        // Quantiles also count the middle draws, which the halves of odd chains lack.
        double[] sorted = (length % 2 == 0 ? ranks : new Ranks(chains)).sorted();
        Autocorrelation bulk = new Autocorrelation(ranks.scores());
        if (bulk.isConstant()) {
            return moments.with(CONSTANT, CONSTANT, CONSTANT);
        }
        double median = sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
        Estimate rhat = largerRhat(bulk.rhat(), ranks, median);
        if (length < MIN_DRAWS_FOR_ESS) {
            return moments.with(rhat, SHORT_FOR_ESS, SHORT_FOR_ESS);
        }
        Estimate tails = moments.mean.equals(INFINITE) ? INFINITE : tails(halves, sorted);
        return moments.with(rhat, known(bulk.effectiveSampleSize()), tails);
    }

    static OptionalDouble standardErrorOfMean(double[][] chains) {
        return Moments.of(chains).error.value();
    }

    private static Estimate largerRhat(double bulk, Ranks ranks, double median) {
        if (Double.isInfinite(bulk)) {
            return missing("it is infinite: the chains are stuck at different values");
        }
        if (!Double.isFinite(median)) {
            return INFINITE;
        }
        Autocorrelation folded = new Autocorrelation(ranks.foldedScores(median));
        if (folded.isConstant()) {
            return missing("all draws are equally far from the median");
        }
        return Double.isInfinite(folded.rhat())
                ? missing("it is infinite: the chains keep different distances from the median")
                : known(Math.max(bulk, folded.rhat()));
    }

    private static Estimate tails(double[][] halves, double[] sorted) {
        double least = Double.POSITIVE_INFINITY;
        for (double probability : new double[] {0.05, 0.95}) {
            Autocorrelation below = new Autocorrelation(indicators(halves, quantile(sorted, probability)));
            if (below.isConstant()) {
                return missing("no draw lies beyond a tail quantile, as with ties at the largest value");
            }
            least = Math.min(least, below.effectiveSampleSize());
        }
        return known(least);
    }

    private static double[][] indicators(double[][] chains, double bound) {
        double[][] below = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                below[c][i] = chains[c][i] <= bound ? 1 : 0;
            }
        }
        return below;
    }

    /** Hyndman and Fan's type 7, rounded as in R, since a last bit can move a draw across it. */
    private static double quantile(double[] sorted, double probability) {
        double rank = 1 + (sorted.length - 1) * probability;
        double low = sorted[(int) rank - 1];
        double high = sorted[(int) Math.ceil(rank) - 1];
        double weight = rank - Math.floor(rank);
        return low == high ? low : (1 - weight) * low + weight * high;
    }

    private static Estimate known(double value) {
        return Double.isFinite(value) ? new Estimate(OptionalDouble.of(value), "") : missing("it overflows");
    }

    private static Estimate missing(String reason) {
        return new Estimate(OptionalDouble.empty(), reason);
    }

    private record Moments(Estimate mean, Estimate sd, Estimate error) {
        /** Works in a unit near the largest draw, a power of two, so that squares neither overflow nor vanish. */
        static Moments of(double[][] chains) {
            double[] pooled = Ranks.pooled(chains);
            double largest = 0;
            for (double value : pooled) {
                largest = Math.max(largest, Math.abs(value));
            }
            if (!Double.isFinite(largest)) {
                Estimate none = Double.isNaN(largest) ? NOT_A_NUMBER : INFINITE;
                return new Moments(none, none, none);
            }
            double unit = Math.scalb(1.0, Math.getExponent(largest));
            Vectors.scale(1 / unit, pooled, pooled);
            Estimate mean = known(unit * Autocorrelation.centre(pooled));
            Estimate sd = pooled.length == 1
                    ? missing("there is only one draw")
                    : known(unit * Math.sqrt(Vectors.dot(pooled, pooled) / (pooled.length - 1)));
            if (sd.value().isEmpty() || chains[0].length < MIN_DRAWS_FOR_ESS) {
                return new Moments(mean, sd, sd.value().isEmpty() ? sd : SHORT_FOR_ESS);
            }
            double[][] halves = Autocorrelation.halves(chains);
            for (double[] half : halves) {
                Vectors.scale(1 / unit, half, half);
            }
            Autocorrelation series = new Autocorrelation(halves);
            double error = sd.value().getAsDouble() / Math.sqrt(series.effectiveSampleSize());
            return new Moments(mean, sd, series.isConstant() ? CONSTANT : known(error));
        }

        Diagnostics with(Estimate rhat, Estimate essBulk, Estimate essTail) {
            return new Diagnostics(mean, sd, error, rhat, essBulk, essTail);
        }
    }
}
