package org.ipla.sampler;

import java.util.List;
import java.util.OptionalDouble;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.internal.diagnostics.NormMoments;

/** What {@link Chains} measured after the burn-in. */
public final class Run {
    private final List<Chain> chains;

    /**
     * A Monte Carlo average.
     *
     * @param mean the average over all chains
     * @param mcse its standard error, allowing for autocorrelation and for chains that disagree; empty if the chains are
     *     too short to tell, or never moved
     */
    public record Average(double mean, OptionalDouble mcse) {}

    record Chain(NormMoments moments, double maxProxError, OptionalDouble acceptanceRate) {}

    Run(List<Chain> chains) {
        this.chains = List.copyOf(chains);
    }

    /** Returns the estimate of E|X|^m, for m = 2, 4 or 6. */
    public Average moment(int m) {
        Average average =
                NormMoments.pool(chains.stream().map(Chain::moments).toList(), m, Diagnostics::standardErrorOfMean);
        if (!Double.isFinite(average.mean())) {
            throw new NumericalException("the estimate of E|X|^" + m + " overflows");
        }
        return average;
    }

    /** Returns the run of each chain on its own, in the order of their indices. */
    public List<Run> byChain() {
        return chains.stream().map(chain -> new Run(List.of(chain))).toList();
    }

    /** Returns the largest bound on a prox error that the solver reported, over all chains and steps, burn-in included. */
    public double maxProxError() {
        return chains.stream().mapToDouble(Chain::maxProxError).max().orElseThrow();
    }

    /** Returns the share of proposals accepted, burn-in included; empty for a sampler without a Metropolis test. */
    public OptionalDouble acceptanceRate() {
        return chains.stream()
                .flatMapToDouble(chain -> chain.acceptanceRate().stream())
                .average();
    }
}
