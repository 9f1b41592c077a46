package org.ipla.checks.internal.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Random;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ipla.prox.NumericalException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandMatrixTest {
    @ParameterizedTest
    @CsvSource({"9, 2, 3", "9, 3, 0", "9, 0, 2", "4, 3, 3"})
    void solvesAsADenseFactorisationDoes(int size, int below, int above) {
        Random random = new Random(1);
        BandMatrix band = new BandMatrix(size, below, above);
        RealMatrix dense = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = Math.max(0, i - below); j <= Math.min(size - 1, i + above); j++) {
                dense.setEntry(i, j, i == j ? 8 : random.nextDouble());
                band.add(i, j, dense.getEntry(i, j));
            }
        }
        double[] b = random.doubles(size).toArray();
        RealVector expected = new LUDecomposition(dense.transpose()).getSolver().solve(MatrixUtils.createRealVector(b));
        band.factorise();
        band.solveFromLeft(b);
        // The diagonal dominates, so the condition number is below 7.
        assertThat(b).containsExactly(expected.toArray(), within(7 * size * EPSILON));
    }

    /** The first has just over 1.2e7 entries, and the second needs just over 2e10 multiplications. */
    @ParameterizedTest
    @CsvSource({"1000001, 5, 6", "1251, 4000, 4000"})
    void refusesWhatWouldExhaustMemoryOrPatience(int size, int below, int above) {
        assertThatThrownBy(() -> new BandMatrix(size, below, above))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("out of the quadrature's reach");
    }
}
