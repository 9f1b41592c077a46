package org.ipla.sampler;

/** Where the error Θ of an IPLA step comes from. A model solves the prox as tightly as rounding allows, then adds Θ. */
public enum ProxError {
    /** Whatever the solver leaves when it is stopped at δ. */
    SOLVER,
    /** Θ = 0: the exact proximal chain. */
    NONE,
    /** Θ = δ(1, …, 1)/√d at every step. */
    CONSTANT,
    /**
     * Θ has length δ and points away from the minimiser. Where the prox lands on that, it points to the prox's input. From the
     * minimiser itself it is as {@link #CONSTANT} on a line, and else as {@link #RANDOM}, which keeps a radial law radial.
     */
    OUTWARD,
    /** Θ is uniform on the sphere of radius δ, and independent of all else. */
    RANDOM
}
