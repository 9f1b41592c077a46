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
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;

/** The closed convex sets whose projection needs no iteration to a tolerance. It is their prox, whatever τ is. */
final class Sets {
    private static final double ROOT_TWO = Math.sqrt(2);

    private interface Projection {
        /** Writes the projection of x, whose norm is given, and returns a bound on its error. */
        double project(double[] x, double norm, double[] out);
    }

    private Sets() {}

    /** A set {@code contains} a point that is as near to it as rounding leaves a projection. */
    private static ConvexFunction indicator(
            int dimension, Traits.Domain domain, Predicate<double[]> contains, Projection projection) {
        return new CatalogueFunction(
                dimension,
                Traits.ofSet(domain),
                x -> contains.test(x) ? 0 : POSITIVE_INFINITY,
                (x, out) -> Arrays.fill(out, 0),
                (x, norm, tau, delta, out) -> projection.project(x, norm, out));
    }

    /** The projection has no rounding. */
    static ConvexFunction box(double[] low, double[] high) {
        boolean flat = false;
        for (int i = 0; i < low.length; i++) {
            if (!(low[i] <= high[i] && low[i] < POSITIVE_INFINITY && high[i] > NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException("the box is empty: coordinate " + (i + 1) + " has the limits "
                        + Numbers.exact(low[i]) + " and " + Numbers.exact(high[i]));
            }
            flat |= low[i] == high[i];
        }
        return indicator(low.length, flat ? NO_VOLUME : HAS_VOLUME, x -> isBetween(low, x, high), (x, norm, out) -> {
            for (int i = 0; i < x.length; i++) {
                out[i] = Coordinatewise.clamp(x[i], low[i], high[i]);
            }
            return 0;
        });
    }

    static ConvexFunction halfSpace(double[] a, double b) {
        double length = Require.positive("the normal's length", Vectors.accurateNorm(Require.finite("the normal", a)));
        double[] normal = Arrays.stream(a).map(entry -> entry / length).toArray();
        double offset = Require.finite("the offset over the normal's length", Require.finite("the offset", b) / length);
        Predicate<double[]> contains = x -> Vectors.dot(normal, x) - offset <= uncertainty(normal, offset, x);
        return indicator(a.length, HAS_VOLUME, contains, (x, norm, out) -> {
            double uncertainty = uncertainty(normal, offset, x);
            double excess = Vectors.dot(normal, x) - offset;
            // Going further by the rounding lands inside, even where the answer is far smaller than x.
            Vectors.addScaled(x, excess <= 0 ? 0 : -(excess + 2 * uncertainty), normal, out);
            return excess <= 0 ? Math.max(0, excess + uncertainty) : 4 * uncertainty + EPSILON * (norm + 4 * excess);
        });
    }

    static ConvexFunction l2Ball(int dimension, double radius) {
        double rounding = Vectors.normError(dimension) + 2 * EPSILON;
        Predicate<double[]> contains = x -> Vectors.norm(x) <= radius * (1 + 2 * rounding);
        return indicator(dimension, HAS_VOLUME, contains, (x, norm, out) -> {
            for (int i = 0; i < x.length; i++) {
                out[i] = norm > radius ? x[i] / norm * radius : x[i];
            }
            return rounding * Math.min(norm, radius);
        });
    }

    /** The projection is a soft threshold. */
    static ConvexFunction l1Ball(int dimension, double radius) {
        Threshold threshold = new Threshold(dimension, true);
        Predicate<double[]> contains = x -> threshold.totalHeight(x) <= radius * (1 + 4 * (x.length + 1.0) * EPSILON);
        return indicator(dimension, HAS_VOLUME, contains, (x, norm, out) -> {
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
    static ConvexFunction simplex(int dimension, double total) {
        Threshold threshold = new Threshold(dimension, false);
        ConvexFunction orthant = ConvexFunctions.orthant(dimension);
        Predicate<double[]> contains = x ->
                orthant.value(x) == 0 && Math.abs(Vectors.sum(x) - total) <= 4 * (x.length + 1.0) * EPSILON * total;
        return indicator(dimension, NO_VOLUME, contains, (x, norm, out) -> {
            double error = threshold.find(x, total);
            for (int i = 0; i < x.length; i++) {
                out[i] = threshold.excess(x[i]);
            }
            return error;
        });
    }

    static ConvexFunction secondOrderCone(int dimension) {
        double[] tail = new double[dimension - 1];
        double rounding = Vectors.normError(dimension) + 2 * EPSILON;
        return indicator(dimension, HAS_VOLUME, x -> radius(x, tail) <= x[0] * (1 + 2 * rounding), (x, norm, out) -> {
            double radius = radius(x, tail);
            double height = Math.max(0, Math.max(x[0], x[0] / 2 + radius / 2));
            Vectors.scale(radius <= height ? 1 : height / radius, x, out);
            out[0] = height;
            return 2 * rounding * norm;
        });
    }

    /** The projection pools adjacent violators. */
    static ConvexFunction ordered(int dimension) {
        double[] input = new double[dimension];
        double[] means = new double[dimension];
        int[] counts = new int[dimension];
        return indicator(dimension, HAS_VOLUME, Sets::isOrdered, (x, norm, out) -> {
            Vectors.copy(x, input);
            int pools = 0;
            for (double coordinate : input) {
                double mean = coordinate;
                int count = 1;
                while (pools > 0 && means[pools - 1] >= mean) {
                    pools--;
                    count += counts[pools];
                    mean += (means[pools] - mean) * counts[pools] / count;
                }
                means[pools] = mean;
                counts[pools++] = count;
            }
            for (int pool = 0, start = 0; pool < pools; start += counts[pool++]) {
                Arrays.fill(out, start, start + counts[pool], means[pool]);
            }
            return DifferenceCertificate.bound(input, out, 0, POSITIVE_INFINITY);
        });
    }

    /** The projection drops the negative eigenvalues. With √2 off the diagonal, a point's norm is the matrix's Frobenius norm. */
    static ConvexFunction semidefiniteCone(int order) {
        int dimension = Math.toIntExact(Require.count("the order", 1, order) * (order + 1L) / 2);
        // SymmetricEigen checks its residual to 32nε, and its vectors' orthogonality to 32n√n·ε, which counts thrice.
        double rounding = 160 * order * Math.sqrt(order) * EPSILON;
        double[][] matrix = new double[order][order];
        Predicate<double[]> contains = x -> decompose(x, matrix).values()[order - 1] >= -rounding * Vectors.norm(x);
        return indicator(dimension, HAS_VOLUME, contains, (x, norm, out) -> {
            SymmetricEigen eigen = decompose(x, matrix);
            Arrays.fill(out, 0);
            for (int k = 0; k < order && eigen.values()[k] > 0; k++) {
                double[] vector = eigen.vectors()[k];
                for (int i = 0, at = 0; i < order; i++) {
                    for (int j = 0; j <= i; j++) {
                        out[at++] += eigen.values()[k] * vector[i] * vector[j] * (i == j ? 1 : ROOT_TWO);
                    }
                }
            }
            return rounding * norm;
        });
    }

    private static SymmetricEigen decompose(double[] x, double[][] matrix) {
        for (int i = 0, at = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = x[at++] / (i == j ? 1 : ROOT_TWO);
                matrix[j][i] = matrix[i][j];
            }
        }
        return SymmetricEigen.of(matrix);
    }

    private static boolean isOrdered(double[] x) {
        for (int i = 1; i < x.length; i++) {
            if (x[i] < x[i - 1]) {
                return false;
            }
        }
        return true;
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
