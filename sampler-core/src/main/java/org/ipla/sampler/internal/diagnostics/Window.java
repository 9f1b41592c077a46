package org.ipla.sampler.internal.diagnostics;

import java.util.function.IntToDoubleFunction;

/** The states that an estimate averages: X_k for burnIn &lt; k ≤ burnIn + steps. */
public record Window(int burnIn, int steps) {
    // Shorter than the 160 steps in which the chains of the paper's Table 1 relax; the error in an RE is then below
    // 1e-6.
    private static final int FIRST_PANEL = 100;

    @Override
    public String toString() {
        return burnIn + " steps dropped and " + steps + " kept";
    }

    public int last() {
        return burnIn + steps;
    }

    public boolean contains(long k) {
        return k > burnIn && k <= last();
    }

    /**
     * Returns the mean of f over the window, for an f that settles smoothly: Boole's rule on panels that double in width,
     * and Euler and Maclaurin's half terms to turn the integral into the sum.
     */
    public double average(IntToDoubleFunction f) {
        if (steps % 4 != 0) {
            throw new IllegalStateException("Boole's rule needs a multiple of 4 steps, not " + steps);
        }
        double sum = 0;
        for (int from = burnIn; from < last(); ) {
            int h = Math.min(Math.max(FIRST_PANEL, from - burnIn), last() - from) / 4;
            int node = from;
            for (int weight : new int[] {7, 32, 12, 32, 7}) {
                sum += 2.0 * h / 45 * weight * f.applyAsDouble(node);
                node += h;
            }
            from += 4 * h;
        }
        return (sum + (f.applyAsDouble(last()) - f.applyAsDouble(burnIn)) / 2) / steps;
    }
}
