package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.function.Predicate;

/** 0 on a closed convex set and +∞ elsewhere. Its prox is the projection, whatever τ is. */
final class Indicator extends CatalogueFunction {
    private final Predicate<double[]> contains;
    private final Projection projection;

    interface Projection {
        /** Writes the projection of x, whose norm is given, and returns a bound on its error. */
        double project(double[] x, double norm, double[] out);
    }

    /** The set {@code contains} a point that is as near to it as rounding leaves a projection. */
    Indicator(int dimension, Traits.Domain domain, Predicate<double[]> contains, Projection projection) {
        super(dimension, Traits.ofSet(domain));
        this.contains = contains;
        this.projection = projection;
    }

    @Override
    double valueAt(double[] x) {
        return contains.test(x) ? 0 : POSITIVE_INFINITY;
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        Arrays.fill(out, 0);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        return projection.project(x, norm, out);
    }
}
