package org.ipla.sampler.internal.scheme;

import org.ipla.prox.Potential;

/** The tamed unadjusted Langevin algorithm: x − τ∇V(x)/(1 + τ|∇V(x)|) + Z. */
public final class TulaKernel extends ExplicitKernel {
    public static final Description DESCRIPTION =
            Description.unadjusted("tula", 1, Description.ofStepSize(TulaKernel::new));

    private TulaKernel(Potential potential, double tau) {
        super(potential, tau);
    }

    @Override
    double gradientStep(double tau, double slope) {
        return 1 / (1 / tau + slope);
    }
}
