package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * The sum of the singular values of a matrix that is stored row by row. Its prox is their soft threshold.
 *
 * <p>The decomposition is not trusted: the bound comes from how far UΣVᵀ is from the matrix, and U and V from orthonormal.
 */
final class NuclearNorm extends CatalogueFunction {
    private final int rows;
    private final int columns;

    /** A thin decomposition, with the singular vectors as rows. */
    private record Factors(double[] values, double[][] left, double[][] right) {}

    NuclearNorm(int rows, int columns) {
        super(
                Math.toIntExact(Require.count("the rows", 1, rows) * Require.count("the columns", 1, columns)),
                Coordinatewise.withSlope(Math.min(rows, columns), 1));
        this.rows = rows;
        this.columns = columns;
    }

    @Override
    double valueAt(double[] x) {
        return Arrays.stream(decompose(x).values).sum();
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        assemble(decompose(x), Math::signum, out);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        Factors factors = decompose(x);
        double[] product = new double[x.length];
        assemble(factors, value -> value, product);
        double residual = Vectors.norm(Vectors.minus(x, product));
        assemble(factors, value -> Math.max(0, value - tau), out);
        int rank = factors.values.length;
        // Making the vectors orthonormal would move both products by at most their skew.
        double skew = skew(factors.left) + skew(factors.right);
        return 2 * residual + (3 * skew + 2 * (rank + 2) * Math.sqrt(rank) * EPSILON) * norm;
    }

    private Factors decompose(double[] x) {
        int exponent = Math.getExponent(Vectors.norm(x));
        double[][] scaled = new double[rows][columns];
        for (int i = 0; i < x.length; i++) {
            scaled[i / columns][i % columns] = Math.scalb(x[i], -exponent);
        }
        var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(scaled, false));
        double[] values = Vectors.times(Math.scalb(1.0, exponent), svd.getSingularValues());
        return new Factors(values, svd.getUT().getData(), svd.getVT().getData());
    }

    private void assemble(Factors factors, DoubleUnaryOperator map, double[] out) {
        Arrays.fill(out, 0);
        for (int k = 0; k < factors.values.length; k++) {
            double value = map.applyAsDouble(factors.values[k]);
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    out[i * columns + j] += value * factors.left[k][i] * factors.right[k][j];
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
}
