package org.ipla.sampler;

import org.ipla.prox.Potential;

/** An algorithm with its settings. It is shared between threads, and makes one {@link Kernel} for each chain. */
@FunctionalInterface
public interface Sampler {
    /** Returns a new kernel, which has this instance of the potential to itself. */
    Kernel kernel(Potential potential);
}
