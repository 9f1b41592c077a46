package org.ipla.sampler;

import java.util.List;
import java.util.OptionalDouble;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.internal.diagnostics.BatchMoments;

/** What {@link Chains} measured after the burn-in. */
public final class Run {
    private static final int BATCHES = 1024;
    // With fewer, no autocorrelation beyond the first lag is looked at.
    private static final int MIN_BATCHES = 12;

    private final List<Chain> chains;

    /**
     * A Monte Carlo average.
     *
     * @param mean the average over all chains
     * @param mcse its standard error, allowing for autocorrelation and for chains that disagree; empty if the chains are
     *     too short to tell, or never moved
     */
    public record Average(double mean, OptionalDouble mcse) {}

    /** |X|², |X|⁴ and |X|⁶ along one chain, in fixed memory, and what its kernel said at the end. */
    static final class Chain {
        private final double[] powers = new double[3];
        private final BatchMoments moments = new BatchMoments(1, powers, BATCHES);
        double maxProxError;
        OptionalDouble acceptanceRate = OptionalDouble.empty();

        void add(double squaredNorm) {
            powers[0] = squaredNorm;
            powers[1] = squaredNorm * squaredNorm;
            powers[2] = powers[1] * squaredNorm;
            moments.add(0, powers, 1);
            moments.endStep();
        }
    }

    Run(List<Chain> chains) {
        this.chains = List.copyOf(chains);
    }

    /** Returns the estimate of E|X|^m, for m = 2, 4 or 6. */
    public Average moment(int m) {
        if (m != 2 && m != 4 && m != 6) {
            throw new IllegalArgumentException("moments 2, 4 and 6 are recorded, not " + m);
        }
        BatchMoments any = chains.get(0).moments;
        double mean = 0;
        double[][] series = new double[chains.size()][];
        for (int c = 0; c < series.length; c++) {
            mean += chains.get(c).moments.mean(m / 2 - 1) / series.length;
            series[c] = chains.get(c).moments.means(0, m / 2 - 1, 1, any);
        }
        if (!Double.isFinite(mean)) {
            throw new NumericalException("the estimate of E|X|^" + m + " overflows");
        }
        // The batches need not be independent, since the standard error is taken from their own autocorrelation.
        OptionalDouble error =
                any.size() < MIN_BATCHES ? OptionalDouble.empty() : Diagnostics.standardErrorOfMean(series);
        double batchedShare = (double) any.batchedSteps() / (double) any.steps();
        return new Average(
                mean, error.stream().map(e -> e * Math.sqrt(batchedShare)).findAny());
    }

    /** Returns the run of each chain on its own, in the order of their indices. */
    public List<Run> byChain() {
        return chains.stream().map(chain -> new Run(List.of(chain))).toList();
    }

    /** Returns the largest bound on a prox error that the solver reported, over all chains and steps, burn-in included. */
    public double maxProxError() {
        return chains.stream().mapToDouble(chain -> chain.maxProxError).max().orElseThrow();
    }

    /** Returns the share of proposals accepted, burn-in included; empty for a sampler without a Metropolis test. */
    public OptionalDouble acceptanceRate() {
        return chains.stream()
                .flatMapToDouble(chain -> chain.acceptanceRate.stream())
                .average();
    }
}
