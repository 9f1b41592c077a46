package org.ipla.sampler;

import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.internal.Drift;

/** One step of {@link Samplers#ula} or, if tamed, of {@link Samplers#tula}. */
final class ExplicitKernel implements Kernel, Drift {
    private final Potential potential;
    private final double tau;
    private final boolean tamed;
    private final double noiseScale;
    private final double[] gradient;

    ExplicitKernel(Potential potential, double tau, boolean tamed) {
        this.potential = potential;
        this.tau = tau;
        this.tamed = tamed;
        noiseScale = Math.sqrt(2 * tau);
        gradient = new double[potential.dimension()];
    }

    @Override
    public void step(double[] x, Noise noise) {
        drift(x);
        noise.addNormal(x, noiseScale);
    }

    @Override
    public double noiseVariance() {
        return 2 * tau;
    }

    @Override
    public void drift(double[] x) {
        potential.gradient(x, gradient);
        double slope = Vectors.norm(gradient);
        if (!Double.isFinite(slope)) {
            throw new NumericalException(
                    (Double.isNaN(slope) ? "the gradient is NaN at " : "it diverged: the gradient overflows at ")
                            + Vectors.show(x));
        }
        Vectors.addScaled(x, tamed ? -1 / (1 / tau + slope) : -tau, gradient, x);
    }
}
