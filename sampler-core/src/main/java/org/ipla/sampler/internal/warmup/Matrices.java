package org.ipla.sampler.internal.warmup;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;

/** Functions of symmetric matrices. */
final class Matrices {
    private Matrices() {}

    /** Returns the matrix with the same eigenvectors, and this function of the eigenvalues. */
    static RealMatrix function(SymmetricEigen eigen, DoubleUnaryOperator function) {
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

    /** Returns the Σ that solves Σ B Σ = A, for positive definite A and B. */
    static RealMatrix riccati(RealMatrix a, RealMatrix b) {
        SymmetricEigen ofB = SymmetricEigen.of(b.getData());
        RealMatrix root = function(ofB, Math::sqrt);
        RealMatrix inverseRoot = function(ofB, value -> 1 / Math.sqrt(value));
        SymmetricEigen middle =
                SymmetricEigen.of(root.multiply(a).multiply(root).getData());
        return inverseRoot.multiply(function(middle, Math::sqrt)).multiply(inverseRoot);
    }
}
