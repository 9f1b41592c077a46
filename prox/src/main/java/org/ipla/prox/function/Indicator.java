package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;

/** 0 on a closed convex set and +∞ elsewhere. Its prox is the projection, whatever τ is. */
abstract class Indicator extends CatalogueFunction {
    Indicator(int dimension, Traits.Domain domain) {
        super(dimension, Traits.ofSet(domain));
    }

    /** Says if x is in the set, or as near to it as rounding leaves a projection. */
    abstract boolean contains(double[] x);

    /** Writes the projection of x, whose norm is given, and returns a bound on its error. */
    abstract double project(double[] x, double norm, double[] out);

    @Override
    final double valueAt(double[] x) {
        return contains(x) ? 0 : POSITIVE_INFINITY;
    }

    @Override
    final void subgradientAt(double[] x, double[] out) {
        Arrays.fill(out, 0);
    }

    @Override
    final double solve(double[] x, double norm, double tau, double delta, double[] out) {
        return project(x, norm, out);
    }
}
