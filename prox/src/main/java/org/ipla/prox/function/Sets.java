package org.ipla.prox.function;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.function.Traits.Domain.HAS_VOLUME;
import static org.ipla.prox.function.Traits.Domain.NO_VOLUME;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.function.Predicate;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The sets of {@link ConvexFunctions} whose projection is a formula or a {@link Threshold}. */
final class Sets {
    private Sets() {}

    /** The projection has no rounding. */
    static Indicator box(double[] low, double[] high) {
        boolean flat = false;
        for (int i = 0; i < low.length; i++) {
            if (!(low[i] <= high[i] && low[i] < POSITIVE_INFINITY && high[i] > NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException("the box is empty: coordinate " + (i + 1) + " has the limits "
                        + Numbers.exact(low[i]) + " and " + Numbers.exact(high[i]));
            }
            flat |= low[i] == high[i];
        }
        return new Indicator(
                low.length, flat ? NO_VOLUME : HAS_VOLUME, x -> isBetween(low, x, high), (x, norm, out) -> {
                    for (int i = 0; i < x.length; i++) {
                        out[i] = Coordinatewise.clamp(x[i], low[i], high[i]);
                    }
                    return 0;
                });
    }

    static Indicator halfSpace(double[] a, double b) {
        double length = Require.positive("the normal's length", Vectors.accurateNorm(Require.finite("the normal", a)));
        double[] normal = Arrays.stream(a).map(entry -> entry / length).toArray();
        double offset = Require.finite("the offset over the normal's length", Require.finite("the offset", b) / length);
        Predicate<double[]> contains = x -> Vectors.dot(normal, x) - offset <= uncertainty(normal, offset, x);
        return new Indicator(a.length, HAS_VOLUME, contains, (x, norm, out) -> {
            double uncertainty = uncertainty(normal, offset, x);
            double excess = Vectors.dot(normal, x) - offset;
            // Going further by the rounding lands inside, even where the answer is far smaller than x.
            Vectors.addScaled(x, excess <= 0 ? 0 : -(excess + 2 * uncertainty), normal, out);
            return excess <= 0 ? Math.max(0, excess + uncertainty) : 4 * uncertainty + EPSILON * (norm + 4 * excess);
        });
    }

    static Indicator l2Ball(int dimension, double radius) {
        double rounding = Vectors.normError(dimension) + 2 * EPSILON;
        Predicate<double[]> contains = x -> Vectors.norm(x) <= radius * (1 + 2 * rounding);
        return new Indicator(dimension, HAS_VOLUME, contains, (x, norm, out) -> {
            for (int i = 0; i < x.length; i++) {
                out[i] = norm > radius ? x[i] / norm * radius : x[i];
            }
            return rounding * Math.min(norm, radius);
        });
    }

    /** The projection is a soft threshold. */
    static Indicator l1Ball(int dimension, double radius) {
        Threshold threshold = new Threshold(dimension, true);
        Predicate<double[]> contains = x -> threshold.totalHeight(x) <= radius * (1 + 4 * (x.length + 1.0) * EPSILON);
        return new Indicator(dimension, HAS_VOLUME, contains, (x, norm, out) -> {
            double size = threshold.totalHeight(x);
            if (size <= radius) {
                Vectors.copy(x, out);
                return Math.max(0, size * (1 + x.length * EPSILON) - radius);
            }
            double error = threshold.find(x, radius);
            for (int i = 0; i < x.length; i++) {
                // Rounding can put the level just below 0, which must not make a coordinate grow.
                out[i] = Math.copySign(Math.min(Math.abs(x[i]), threshold.excess(x[i])), x[i]);
            }
            return error;
        });
    }

    /** The projection keeps what stands above a threshold. */
    static Indicator simplex(int dimension, double total) {
        Threshold threshold = new Threshold(dimension, false);
        ConvexFunction orthant = ConvexFunctions.orthant(dimension);
        Predicate<double[]> contains = x ->
                orthant.value(x) == 0 && Math.abs(Vectors.sum(x) - total) <= 4 * (x.length + 1.0) * EPSILON * total;
        return new Indicator(dimension, NO_VOLUME, contains, (x, norm, out) -> {
            double error = threshold.find(x, total);
            for (int i = 0; i < x.length; i++) {
                out[i] = threshold.excess(x[i]);
            }
            return error;
        });
    }

    static Indicator secondOrderCone(int dimension) {
        double[] tail = new double[dimension - 1];
        double rounding = Vectors.normError(dimension) + 2 * EPSILON;
        return new Indicator(
                dimension, HAS_VOLUME, x -> radius(x, tail) <= x[0] * (1 + 2 * rounding), (x, norm, out) -> {
                    double radius = radius(x, tail);
                    double height = Math.max(0, Math.max(x[0], x[0] / 2 + radius / 2));
                    Vectors.scale(radius <= height ? 1 : height / radius, x, out);
                    out[0] = height;
                    return 2 * rounding * norm;
                });
    }

    private static boolean isBetween(double[] low, double[] x, double[] high) {
        for (int i = 0; i < x.length; i++) {
            if (x[i] < low[i] || x[i] > high[i]) {
                return false;
            }
        }
        return true;
    }

    /** Returns a bound on the rounding of normal·x − offset. */
    private static double uncertainty(double[] normal, double offset, double[] x) {
        double size = Math.abs(offset);
        for (int i = 0; i < x.length; i++) {
            size += Math.abs(normal[i] * x[i]);
        }
        // The product's d/4 + 5 roundings of ε/2, and those of the unit normal.
        return (x.length / 8.0 + 8) * EPSILON * size;
    }

    /** Returns the norm of all coordinates but the first. */
    private static double radius(double[] x, double[] tail) {
        System.arraycopy(x, 1, tail, 0, tail.length);
        return Vectors.norm(tail);
    }
}
