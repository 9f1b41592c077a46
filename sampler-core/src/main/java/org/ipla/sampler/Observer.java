package org.ipla.sampler;

/** Watches one chain, on that chain's thread. */
@FunctionalInterface
public interface Observer {
    /** Sees X_k for k = 0, 1, …, burn-in included. The array is the chain's own: read it, and copy what you keep. */
    void observe(long k, double[] x);

    /** Called once when the chain is over, whether it finished, failed or was interrupted. */
    default void end() {}
}
