package org.ipla.prox.internal.graph;

import org.ipla.prox.internal.formula.Curve;

/** What the constraint u ≤ 0 adds to V: 0 where it holds, and +∞ elsewhere. It excludes no argument, since a projection may land a rounding beyond the wall, and must still have a gradient. */
public enum Wall implements Curve {
    AT_ZERO;

    @Override
    public double value(double u) {
        return u <= 0 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double slope(double u, double value) {
        return 0;
    }

    @Override
    public double curvature(double u, double value, double slope) {
        return 0;
    }
}
