package org.ipla.sampler.internal.scheme;

import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.Driven;

/** A step against the gradient, and then the noise. */
abstract class ExplicitKernel implements Kernel, Driven {
    private final Potential potential;
    private final double tau;
    private final double noiseScale;
    private final double[] gradient;

    ExplicitKernel(Potential potential, double tau) {
        this.potential = potential;
        this.tau = tau;
        noiseScale = Math.sqrt(2 * tau);
        gradient = new double[potential.dimension()];
    }

    /** Returns the multiple of ∇V to subtract, given its length. */
    abstract double gradientStep(double tau, double slope);

    @Override
    public void step(double[] x, Noise noise) {
        drift(x);
        noise.addNormal(x, noiseScale);
    }

    @Override
    public final void step(double[] x, double[] normals, Noise errors) {
        drift(x);
        Vectors.addScaled(x, Math.sqrt(2 * tau), normals, x);
    }

    private void drift(double[] x) {
        potential.gradient(x, gradient);
        double slope = Vectors.norm(gradient);
        if (!Double.isFinite(slope)) {
            throw new NumericalException(
                    (Double.isNaN(slope) ? "the gradient is NaN at " : "it diverged: the gradient overflows at ")
                            + Vectors.show(x));
        }
        Vectors.addScaled(x, -gradientStep(tau, slope), gradient, x);
    }
}
