package org.ipla.sampler.internal.scheme;

import org.ipla.prox.Potential;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;

/** The Inexact Proximal Langevin Algorithm: prox(x) + Θ + Z. */
public final class IplaKernel extends UnadjustedKernel {
    private final InexactProx prox;

    public IplaKernel(Potential potential, Ipla settings) {
        super(settings.tau());
        prox = new InexactProx(potential, settings);
    }

    @Override
    void beforeNoise(double[] x, Noise errors) {
        prox.apply(x, tau, errors);
    }

    /**
     * Takes the prox but for a factor, which it returns. A caller who has |x|², and applies the factor as it adds the noise,
     * takes the same step bit for bit, and on a radial potential passes over x once and not three times.
     */
    public double proxButForFactor(double[] x, double squaredNorm, Noise errors) {
        return prox.applyButForFactor(x, squaredNorm, tau, errors);
    }

    @Override
    public double maxProxError() {
        return prox.largestError;
    }
}
