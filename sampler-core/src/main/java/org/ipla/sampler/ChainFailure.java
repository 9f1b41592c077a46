package org.ipla.sampler;

import org.ipla.prox.NumericalException;

/** A chain stopped early: its state was no longer finite, or its prox could not be certified. */
public final class ChainFailure extends NumericalException {
    private static final long serialVersionUID = 1;

    private final int chain;
    private final long step;

    ChainFailure(int chain, long step, NumericalException cause) {
        super("chain " + chain + " stopped at step " + step + ": " + cause.getMessage());
        initCause(cause);
        this.chain = chain;
        this.step = step;
    }

    /** Returns the chain's index. */
    public int chain() {
        return chain;
    }

    /** Returns the k for which X_k could not be had, counting the burn-in. */
    public long step() {
        return step;
    }
}
