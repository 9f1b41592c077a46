package org.ipla.checks.internal.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** Adds up how far each check of a run has got. The checks count alike, so the sum is a rough share of the time. */
public final class Tally {
    private final Map<Description, Double> shares = new HashMap<>();
    private final DoubleConsumer listener;
    private double sum;

    public Tally(List<Check> checks, DoubleConsumer listener) {
        checks.forEach(check -> shares.put(check.description(), 0.0));
        this.listener = listener;
    }

    /** A check that is not one of the run's counts for nothing, and none goes backward. */
    public synchronized void note(Description check, double share) {
        Double before = shares.get(check);
        if (before != null && share > before) {
            shares.put(check, share);
            sum += share - before;
        }
        listener.accept(Math.min(1, sum / shares.size()));
    }
}
