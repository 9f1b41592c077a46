package org.ipla.prox.internal;

/** A prox that only rescales its point. A caller who has |x|², and will pass over x anyway, can save two passes. */
public interface Rescaling {
    /** Returns c such that c·x, as rounded, is near prox(x). The squared norm must be {@code Vectors.dot(x, x)}. */
    double factor(double[] x, double squaredNorm, double tau, double delta);

    /** Returns a bound on the error of the latest c·x. It exceeds δ only if δ was out of reach. */
    double bound();
}
