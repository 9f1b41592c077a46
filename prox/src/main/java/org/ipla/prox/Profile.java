package org.ipla.prox;

import org.ipla.prox.internal.Vectors;

/** The function f of one variable behind a {@link Radial} or {@link Separable} potential. */
public interface Profile {
    /** Returns f(t). */
    double value(double t);

    /** Returns f′(t). */
    double slope(double t);

    /** Returns f″(t). It only speeds the solver up, so it may be rough or infinite at a kink. */
    double curvature(double t);

    /** Returns a bound on the rounding error of {@link #slope}. The default suits a formula that does not cancel. */
    default double slopeError(double t) {
        return 4 * Vectors.EPSILON * Math.abs(slope(t));
    }
}
