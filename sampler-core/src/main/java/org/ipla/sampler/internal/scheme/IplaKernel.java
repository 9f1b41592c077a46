package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.UncertifiableDeltaException;
import org.ipla.prox.internal.Rescaling;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.internal.Drift;
import org.jspecify.annotations.Nullable;

/** The Inexact Proximal Langevin Algorithm: prox(x) + Θ + Z. */
public final class IplaKernel implements Kernel, Drift {
    public static final Description DESCRIPTION =
            Description.unadjusted("ipla", 1, settings -> settings).withProx();

    // An "exact" prox may be off by this share of the noise and of the state: more is a failed solve, not rounding.
    private static final double EXACT = 1e-6;

    private final Prox prox;
    private final double tau;
    private final double delta;
    private final double noiseScale;
    private final ProxError source;
    private final double[] minimiser;
    private final double[] push;
    private double maxProxError;

    /** The method of {@link Noise} that sets x to factor·x + N(0, deviation² I), which only its own package can name. */
    @FunctionalInterface
    public interface RescaledNoise {
        void add(Noise noise, double[] x, double factor, double deviation);
    }

    public IplaKernel(Potential potential, Prox prox, double tau, double delta, ProxError source) {
        this.prox = prox;
        this.tau = tau;
        this.delta = delta;
        this.source = source;
        noiseScale = Math.sqrt(2 * tau);
        minimiser = source == ProxError.OUTWARD ? Minimiser.of(potential) : new double[0];
        push = Vectors.filled(potential.dimension(), 1);
    }

    @Override
    public void step(double[] x, Noise noise) {
        maxProxError = Math.max(maxProxError, inexactProx(x, noise));
        noise.addNormal(x, noiseScale);
    }

    @Override
    public void drift(double[] x) {
        inexactProx(x, null);
    }

    @Override
    public double noiseVariance() {
        return 2 * tau + (source == ProxError.RANDOM ? delta * delta / push.length : 0);
    }

    /** Takes the same step, bit for bit, given |x|². On a radial potential it passes over x once, not three times. */
    public void step(double[] x, double squaredNorm, Noise noise, RescaledNoise rescaled) {
        if (source == ProxError.SOLVER && prox instanceof Rescaling radial) {
            double factor = radial.factor(x, squaredNorm, tau, delta);
            maxProxError = Math.max(maxProxError, withinDelta(radial.bound()));
            rescaled.add(noise, x, factor, noiseScale);
        } else {
            step(x, noise);
        }
    }

    @Override
    public double maxProxError() {
        return maxProxError;
    }

    /** Returns the bound on the error. Without noise, a random error is left out. */
    private double inexactProx(double[] x, @Nullable Noise noise) {
        return switch (source) {
            case SOLVER -> stoppedProx(x);
            case NONE -> exactProx(x);
            case CONSTANT, OUTWARD, RANDOM -> pushedProx(x, noise);
        };
    }

    private double stoppedProx(double[] x) {
        return withinDelta(prox.approximate(x, tau, delta, x));
    }

    private double exactProx(double[] x) {
        double bound = prox.approximate(x, tau, 0, x);
        if (!(bound <= EXACT * noiseScale || bound <= EXACT * Vectors.norm(x))) {
            throw new UncertifiableDeltaException(0, bound);
        }
        return bound;
    }

    private double pushedProx(double[] x, @Nullable Noise noise) {
        // The push leaves room for the solve's own error, so that |Θ| ≤ δ as the theorems assume.
        double length = delta - withinDelta(prox.approximate(x, tau, 0, x));
        if (source == ProxError.OUTWARD) {
            Vectors.addScaled(x, -1, minimiser, push);
        } else if (source == ProxError.RANDOM) {
            if (noise == null) {
                return delta;
            }
            noise.fillNormal(push);
        }
        if (Vectors.norm(push) == 0) {
            Arrays.fill(push, 1);
        }
        Vectors.addScaled(x, length / Vectors.norm(push), push, x);
        return delta;
    }

    private double withinDelta(double bound) {
        if (bound < 0) {
            throw new NumericalException("the prox solver reported a negative error bound, " + bound);
        }
        if (!(bound <= delta)) {
            throw new UncertifiableDeltaException(delta, bound);
        }
        return bound;
    }
}
