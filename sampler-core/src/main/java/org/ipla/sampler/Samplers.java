package org.ipla.sampler;

/**
 * The samplers that {@link Ipla} is compared with. Throughout, Z ~ N(0, 2τ I).
 *
 * <p>The two Metropolis samplers leave the target exactly invariant. They reject a proposal where V is +∞. A NaN in V or
 * its gradient is never a rejection: it stops the chain with a {@link org.ipla.prox.NumericalException} that names the
 * point.
 */
public final class Samplers {
    private Samplers() {}

    /** Returns the unadjusted Langevin algorithm, x − τ∇V(x) + Z. It diverges from where V is too steep for τ. */
    public static Sampler ula(double tau) {
        return Scheme.ULA.sampler(tau);
    }

    /** Returns the tamed unadjusted Langevin algorithm, x − τ∇V(x)/(1 + τ|∇V(x)|) + Z. */
    public static Sampler tula(double tau) {
        return Scheme.TULA.sampler(tau);
    }

    /** Returns the Metropolis-adjusted Langevin algorithm, which proposes x − τ∇V(x) + Z. */
    public static Sampler mala(double tau) {
        return Scheme.MALA.sampler(tau);
    }

    /** Returns random-walk Metropolis, which proposes x + Z and never asks for a gradient. */
    public static Sampler randomWalk(double tau) {
        return Scheme.RWM.sampler(tau);
    }
}
