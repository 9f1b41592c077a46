package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The set |x| ≤ r. */
final class L2Ball extends Indicator {
    private final double radius;
    private final double rounding;

    L2Ball(int dimension, double radius) {
        super(dimension, Traits.Domain.HAS_VOLUME);
        this.radius = Require.positive("the radius", radius);
        rounding = Vectors.normError(dimension) + 2 * EPSILON;
    }

    @Override
    boolean contains(double[] x) {
        return Vectors.norm(x) <= radius * (1 + 2 * rounding);
    }

    @Override
    double project(double[] x, double norm, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = norm > radius ? x[i] / norm * radius : x[i];
        }
        return rounding * Math.min(norm, radius);
    }
}
