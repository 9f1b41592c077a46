package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The set a·x ≤ b. */
final class HalfSpace extends Indicator {
    private final double[] normal;
    private final double offset;
    private final double rounding;

    HalfSpace(double[] a, double b) {
        super(a.length, Traits.Domain.HAS_VOLUME);
        double length = Require.positive("the normal's length", Vectors.accurateNorm(Require.finite("the normal", a)));
        normal = Arrays.stream(a).map(entry -> entry / length).toArray();
        offset = Require.finite("the offset over the normal's length", Require.finite("the offset", b) / length);
        // The product's d/4 + 5 roundings of ε/2, and those of the unit normal.
        rounding = (a.length / 8.0 + 8) * EPSILON;
    }

    @Override
    boolean contains(double[] x) {
        return Vectors.dot(normal, x) - offset <= uncertainty(x);
    }

    @Override
    double project(double[] x, double norm, double[] out) {
        double uncertainty = uncertainty(x);
        double excess = Vectors.dot(normal, x) - offset;
        if (excess <= 0) {
            Vectors.copy(x, out);
            return Math.max(0, excess + uncertainty);
        }
        // Going further by the rounding lands inside, even where the answer is far smaller than x.
        Vectors.addScaled(x, -(excess + 2 * uncertainty), normal, out);
        return 4 * uncertainty + EPSILON * (norm + 4 * excess);
    }

    /** Returns a bound on the rounding of a·x − b. */
    private double uncertainty(double[] x) {
        double size = Math.abs(offset);
        for (int i = 0; i < x.length; i++) {
            size += Math.abs(normal[i] * x[i]);
        }
        return rounding * size;
    }
}
