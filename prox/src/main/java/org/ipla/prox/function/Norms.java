package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.ipla.prox.function.CatalogueFunction.Solver;
import org.ipla.prox.function.CatalogueFunction.Subgradient;
import org.ipla.prox.function.CatalogueFunction.Value;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The norms that couple their coordinates, and the maximum. Each prox shrinks some sizes: of groups, entries or singular values. */
final class Norms {
    private Norms() {}

    /** The prox moves each group toward 0 by τ, and stops there. */
    static ConvexFunction ofGroups(int[] sizes) {
        long dimension = Arrays.stream(sizes)
                .mapToLong(size -> Require.count("a group's size", 1, size))
                .sum();
        double rounding = (Arrays.stream(sizes).max().orElse(0) + 4.0) * EPSILON;
        Value value = x -> {
            double sum = 0;
            for (int k = 0, start = 0; k < sizes.length; start += sizes[k++]) {
                sum += length(x, start, start + sizes[k]);
            }
            return sum;
        };
        Subgradient subgradient = (x, out) -> {
            for (int k = 0, start = 0; k < sizes.length; start += sizes[k++]) {
                double length = length(x, start, start + sizes[k]);
                for (int i = start; i < start + sizes[k]; i++) {
                    out[i] = length > 0 ? x[i] / length : 0;
                }
            }
        };
        Solver solver = (x, norm, tau, delta, out) -> {
            for (int k = 0, start = 0; k < sizes.length; start += sizes[k++]) {
                shrink(x, start, start + sizes[k], tau, out);
            }
            // A length's error changes only the move, which is at most τ for each group.
            return 2 * EPSILON * norm + rounding * Math.min(norm, tau * Math.sqrt(sizes.length));
        };
        Traits traits = Coordinatewise.withSlope(sizes.length, 1);
        return new CatalogueFunction(Math.toIntExact(dimension), traits, value, subgradient, solver);
    }

    /** Returns max x_i, or max |x_i|. Its prox clips the largest coordinates at the level that cuts off a total of τ. */
    static ConvexFunction maximum(int dimension, boolean ofSizes) {
        Threshold threshold = new Threshold(dimension, ofSizes);
        Value value = x -> threshold.height(x[threshold.indexOfTop(x)]);
        Subgradient subgradient = (x, out) -> {
            Arrays.fill(out, 0);
            int top = threshold.indexOfTop(x);
            out[top] = ofSizes ? Math.signum(x[top]) : 1;
        };
        Solver solver = (x, norm, tau, delta, out) -> {
            // For sizes, any τ above Σ|x_i| gives 0, and a smaller one has less rounding.
            double error = threshold.find(x, ofSizes ? Math.min(tau, 2 * Math.sqrt(x.length) * norm) : tau);
            double level = ofSizes ? Math.max(0, threshold.level()) : threshold.level();
            double floor = ofSizes ? -level : Double.NEGATIVE_INFINITY;
            for (int i = 0; i < x.length; i++) {
                out[i] = Coordinatewise.clamp(x[i], floor, level);
            }
            return error + EPSILON * Vectors.norm(out);
        };
        return new CatalogueFunction(dimension, Traits.none().withLipschitz(1), value, subgradient, solver);
    }

    /**
     * The prox is the soft threshold of the singular values. The decomposition is not trusted: the bound comes from how far
     * UΣVᵀ is from the matrix, and U and V from orthonormal.
     */
    static ConvexFunction nuclear(int rows, int columns) {
        int dimension = Math.toIntExact(Require.count("the rows", 1, rows) * Require.count("the columns", 1, columns));
        int rank = Math.min(rows, columns);
        Value value = x -> Arrays.stream(Factors.of(x, columns).values).sum();
        Subgradient subgradient = (x, out) -> Factors.of(x, columns).assemble(Math::signum, out);
        Solver solver = (x, norm, tau, delta, out) -> {
            Factors factors = Factors.of(x, columns);
            double[] product = new double[x.length];
            factors.assemble(size -> size, product);
            double residual = Vectors.norm(Vectors.minus(x, product));
            factors.assemble(size -> Math.max(0, size - tau), out);
            // Making the vectors orthonormal would move both products by at most their skew.
            double skew = skew(factors.left) + skew(factors.right);
            return 2 * residual + (3 * skew + 2 * (rank + 2) * Math.sqrt(rank) * EPSILON) * norm;
        };
        return new CatalogueFunction(dimension, Coordinatewise.withSlope(rank, 1), value, subgradient, solver);
    }

    /** A thin decomposition, with the singular vectors as rows. */
    private record Factors(double[] values, double[][] left, double[][] right) {
        static Factors of(double[] x, int columns) {
            int exponent = Math.getExponent(Vectors.norm(x));
            double[][] scaled = new double[x.length / columns][columns];
            for (int i = 0; i < x.length; i++) {
                scaled[i / columns][i % columns] = Math.scalb(x[i], -exponent);
            }
            var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(scaled, false));
            double[] values = Vectors.times(Math.scalb(1.0, exponent), svd.getSingularValues());
            return new Factors(values, svd.getUT().getData(), svd.getVT().getData());
        }

        void assemble(DoubleUnaryOperator map, double[] out) {
            Arrays.fill(out, 0);
            for (int k = 0; k < values.length; k++) {
                double value = map.applyAsDouble(values[k]);
                for (int i = 0, at = 0; i < left[k].length; i++) {
                    for (double entry : right[k]) {
                        out[at++] += value * left[k][i] * entry;
                    }
                }
            }
        }
    }

    /** Returns a bound on the Frobenius norm of VVᵀ − I. */
    private static double skew(double[][] vectors) {
        double squared = 0;
        for (int i = 0; i < vectors.length; i++) {
            for (int j = 0; j < vectors.length; j++) {
                double entry = Vectors.dot(vectors[i], vectors[j]) - (i == j ? 1 : 0);
                squared += entry * entry;
            }
        }
        return Math.sqrt(squared) + vectors.length * (vectors[0].length / 8.0 + 3) * EPSILON;
    }

    private static void shrink(double[] x, int start, int end, double tau, double[] out) {
        double length = length(x, start, end);
        double factor = length > tau ? (length - tau) / length : 0;
        for (int i = start; i < end; i++) {
            out[i] = factor * x[i];
        }
    }

    private static double length(double[] x, int start, int end) {
        if (end - start == x.length) {
            return Vectors.norm(x);
        }
        double squared = 0;
        for (int i = start; i < end; i++) {
            squared += x[i] * x[i];
        }
        if (squared > 0x1p-900 && squared < 0x1p900) {
            return Math.sqrt(squared);
        }
        double length = 0;
        for (int i = start; i < end; i++) {
            length = Math.hypot(length, x[i]);
        }
        return length;
    }
}
