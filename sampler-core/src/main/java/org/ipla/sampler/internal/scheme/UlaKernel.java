package org.ipla.sampler.internal.scheme;

import org.ipla.prox.Potential;

/** The unadjusted Langevin algorithm: x − τ∇V(x) + Z. */
public final class UlaKernel extends ExplicitKernel {
    public static final Description DESCRIPTION =
            Description.unadjusted("ula", 1, Description.ofStepSize(UlaKernel::new));

    private UlaKernel(Potential potential, double tau) {
        super(potential, tau);
    }

    @Override
    double gradientStep(double tau, double slope) {
        return tau;
    }
}
