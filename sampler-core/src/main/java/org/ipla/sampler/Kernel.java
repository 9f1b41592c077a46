package org.ipla.sampler;

import java.util.OptionalDouble;

/** The transition of one chain. It may keep scratch arrays, and should allocate nothing in a step. */
@FunctionalInterface
public interface Kernel {
    /** Replaces X_k by X_(k+1), drawing all its randomness from {@code noise}. */
    void step(double[] x, Noise noise);

    /** Returns the largest bound on a prox error so far: 0 for a kernel without a prox. */
    default double maxProxError() {
        return 0;
    }

    /** Returns the share of proposals accepted so far: empty before the first step, and without a Metropolis test. */
    default OptionalDouble acceptanceRate() {
        return OptionalDouble.empty();
    }
}
