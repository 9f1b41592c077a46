package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.internal.diagnostics.RunningMoments;

/** The running mean and covariance. In high dimension it keeps the variances alone. */
final class Covariance extends RunningMoments {
    private final double[][] products;
    private final double[] deviation;

    Covariance(int dimension, boolean isDense) {
        super(dimension);
        products = new double[isDense ? dimension : 0][dimension];
        deviation = new double[dimension];
    }

    @Override
    public void add(double[] x) {
        Arrays.setAll(deviation, i -> x[i] - mean(i));
        super.add(x);
        double weight = 1 - 1 / (double) draws();
        for (int i = 0; i < products.length; i++) {
            Vectors.addScaled(products[i], weight * deviation[i], deviation, products[i]);
        }
    }

    double[] mean() {
        return Vectors.of(deviation.length, this::mean);
    }

    /** Returns the covariance of the coordinates times these factors, shrunk toward I so that few draws give a full rank. */
    RealMatrix shrunk(double[] factors) {
        int d = deviation.length;
        double count = (double) draws();
        double prior = (1 + d / 4.0) / (1 + d / 4.0 + count);
        double[][] matrix = new double[d][d];
        for (int i = 0; i < d; i++) {
            int row = i;
            Arrays.setAll(matrix[i], j -> (1 - prior) * products[row][j] / count * factors[row] * factors[j]);
            matrix[i][i] = Math.max(matrix[i][i] / (1 - prior), prior);
        }
        return new Array2DRowRealMatrix(matrix, false);
    }

    /** Returns the Σ that solves Σ B Σ = A, for positive definite A and B. */
    static RealMatrix riccati(RealMatrix a, RealMatrix b) {
        SymmetricEigen ofB = SymmetricEigen.of(b.getData());
        RealMatrix root = function(ofB, Math::sqrt);
        RealMatrix inverseRoot = function(ofB, value -> 1 / Math.sqrt(value));
        SymmetricEigen middle =
                SymmetricEigen.of(root.multiply(a).multiply(root).getData());
        return inverseRoot.multiply(function(middle, Math::sqrt)).multiply(inverseRoot);
    }

    /** Returns the matrix with the same eigenvectors, and this function of the eigenvalues. */
    private static RealMatrix function(SymmetricEigen eigen, DoubleUnaryOperator function) {
        int d = eigen.values().length;
        double[][] result = new double[d][d];
        for (int k = 0; k < d; k++) {
            double value = function.applyAsDouble(eigen.values()[k]);
            double[] vector = eigen.vectors()[k];
            for (int i = 0; i < d; i++) {
                Vectors.addScaled(result[i], value * vector[i], vector, result[i]);
            }
        }
        return new Array2DRowRealMatrix(result, false);
    }
}
