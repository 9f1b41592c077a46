package org.ipla.experiments.internal.draws;

import org.ipla.prox.internal.Require;

/**
 * Which states of a chain are saved: as in CmdStan, the first after the burn-in and every {@code thin}-th from there.
 *
 * @param burnIn the steps before the first saved one
 * @param steps the steps after the burn-in
 * @param thin the steps from one saved state to the next
 */
public record Schedule(long burnIn, long steps, long thin) {
    private static final int MAX_DRAWS = 10_000;
    private static final int USUAL_VALUES = 250_000;

    private static final int MAX_VALUES = 5_000_000;

    /** Checks the thinning. */
    public Schedule {
        Require.count("the burn-in", 0, burnIn);
        Require.count("the number of steps", 1, steps);
        Require.count("--thin", 1, thin);
    }

    /** Returns the thinning that keeps a chain's file to about 5 MB, or up to 100 MB if it takes that to save {@code minDraws}. */
    public static long defaultThin(long steps, int dimension, int minDraws) {
        int draws = Math.max(Math.min(MAX_DRAWS, USUAL_VALUES / dimension), Math.min(minDraws, MAX_VALUES / dimension));
        return ceilDiv(steps, Math.max(1, draws));
    }

    /** Returns how many states of each chain are saved. */
    public long draws() {
        return ceilDiv(steps, thin);
    }

    public long lastStep() {
        return burnIn + steps;
    }

    static long ceilDiv(long count, long by) {
        return -Math.floorDiv(-count, by);
    }
}
