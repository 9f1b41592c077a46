package org.ipla.sampler.internal;

import org.ipla.sampler.Noise;

/** A kernel that can be given its Brownian increment, so that chains with different steps can share one path. */
public interface Driven {
    /** Takes a step whose noise is √(2τ) times these standard normals. A random prox error comes from {@code errors}. */
    void step(double[] x, double[] normals, Noise errors);
}
