package org.ipla.sampler.internal.scheme;

import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Rescaling;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.internal.Driven;

/** The Inexact Proximal Langevin Algorithm: prox(x) + Θ + Z. */
public final class IplaKernel implements Kernel, Driven {
    public static final Description DESCRIPTION =
            Description.unadjusted("ipla", 1, settings -> settings).withProx();

    private final InexactProx prox;
    private final double tau;
    private final double noiseScale;
    private double maxProxError;

    /** The method of {@link Noise} that sets x to factor·x + N(0, deviation² I), which only its own package can name. */
    @FunctionalInterface
    public interface RescaledNoise {
        void add(Noise noise, double[] x, double factor, double deviation);
    }

    public IplaKernel(Potential potential, Prox solver, double tau, double delta, ProxError source) {
        this.tau = tau;
        prox = new InexactProx(potential, solver, delta, source);
        noiseScale = Math.sqrt(2 * tau);
    }

    @Override
    public void step(double[] x, Noise noise) {
        maxProxError = Math.max(maxProxError, prox.apply(x, tau, noise));
        noise.addNormal(x, noiseScale);
    }

    @Override
    public void step(double[] x, double[] normals, Noise errors) {
        maxProxError = Math.max(maxProxError, prox.apply(x, tau, errors));
        Vectors.addScaled(x, noiseScale, normals, x);
    }

    /** Takes the same step, bit for bit, given |x|². On a radial potential it passes over x once, not three times. */
    public void step(double[] x, double squaredNorm, Noise noise, RescaledNoise rescaled) {
        if (prox.source == ProxError.SOLVER && prox.solver instanceof Rescaling radial) {
            double factor = radial.factor(x, squaredNorm, tau, prox.delta);
            maxProxError = Math.max(maxProxError, prox.withinDelta(radial.bound()));
            rescaled.add(noise, x, factor, noiseScale);
        } else {
            step(x, noise);
        }
    }

    @Override
    public double maxProxError() {
        return maxProxError;
    }

    InexactProx prox() {
        return prox;
    }
}
