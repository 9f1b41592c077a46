package org.ipla.sampler.internal;

/** A kernel whose step is a map T followed by isotropic noise with mean 0, and no Metropolis test. */
public interface Drift {
    /** Replaces x by T(x). A prox error that depends on x is part of T. */
    void drift(double[] x);

    /** Returns the noise's variance in each coordinate: 2τ, plus that of a random prox error. */
    double noiseVariance();
}
