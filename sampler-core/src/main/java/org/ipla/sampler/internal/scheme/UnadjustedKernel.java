package org.ipla.sampler.internal.scheme;

import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.Driven;

/** A step with no Metropolis test: a move, then the noise Z ~ N(0, 2τ I), and perhaps another move. */
abstract class UnadjustedKernel implements Kernel, Driven {
    public final double noiseScale;
    final double tau;

    UnadjustedKernel(double tau) {
        this.tau = tau;
        noiseScale = Math.sqrt(2 * tau);
    }

    abstract void beforeNoise(double[] x, Noise errors);

    void afterNoise(double[] x, Noise errors) {}

    @Override
    public final void step(double[] x, Noise noise) {
        beforeNoise(x, noise);
        noise.addNormal(x, noiseScale);
        afterNoise(x, noise);
    }

    @Override
    public final void step(double[] x, double[] normals, Noise errors) {
        beforeNoise(x, errors);
        Vectors.addScaled(x, noiseScale, normals, x);
        afterNoise(x, errors);
    }
}
