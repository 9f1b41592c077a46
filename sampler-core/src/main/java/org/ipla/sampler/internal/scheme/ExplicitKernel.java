package org.ipla.sampler.internal.scheme;

import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/** The unadjusted Langevin algorithm, x − τ∇V(x) + Z, and the tamed one, x − τ∇V(x)/(1 + τ|∇V(x)|) + Z. */
public final class ExplicitKernel extends UnadjustedKernel {
    private final Potential potential;
    private final boolean isTamed;
    private final double[] gradient;

    public ExplicitKernel(Potential potential, double tau, boolean isTamed) {
        super(tau);
        this.potential = potential;
        this.isTamed = isTamed;
        gradient = new double[potential.dimension()];
    }

    @Override
    void beforeNoise(double[] x, Noise errors) {
        potential.gradient(x, gradient);
        double slope = Vectors.norm(gradient);
        if (!Double.isFinite(slope)) {
            throw new NumericalException(
                    (Double.isNaN(slope) ? "the gradient is NaN at " : "it diverged: the gradient overflows at ")
                            + Vectors.show(x));
        }
        Vectors.addScaled(x, isTamed ? -1 / (1 / tau + slope) : -tau, gradient, x);
    }
}
