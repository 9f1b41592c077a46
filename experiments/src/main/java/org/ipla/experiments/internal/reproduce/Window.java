package org.ipla.experiments.internal.reproduce;

/** The states that an estimate averages: X_k for burnIn &lt; k ≤ burnIn + steps. */
record Window(int burnIn, int steps) {
    int last() {
        return burnIn + steps;
    }

    boolean contains(long k) {
        return k > burnIn && k <= last();
    }
}
