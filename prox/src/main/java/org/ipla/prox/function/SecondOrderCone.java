package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/** The set of x = (t, v) with |v| ≤ t. */
final class SecondOrderCone extends Indicator {
    private final double[] tail;
    private final double rounding;

    SecondOrderCone(int dimension) {
        super(dimension, Traits.Domain.HAS_VOLUME);
        tail = new double[dimension - 1];
        rounding = Vectors.normError(dimension) + 2 * EPSILON;
    }

    @Override
    boolean contains(double[] x) {
        return radius(x) <= x[0] * (1 + 2 * rounding);
    }

    @Override
    double project(double[] x, double norm, double[] out) {
        double radius = radius(x);
        if (radius <= x[0]) {
            Vectors.copy(x, out);
        } else if (radius <= -x[0]) {
            Arrays.fill(out, 0);
        } else {
            double height = x[0] / 2 + radius / 2;
            Vectors.scale(height / radius, x, out);
            out[0] = height;
        }
        return 2 * rounding * norm;
    }

    private double radius(double[] x) {
        System.arraycopy(x, 1, tail, 0, tail.length);
        return Vectors.norm(tail);
    }
}
