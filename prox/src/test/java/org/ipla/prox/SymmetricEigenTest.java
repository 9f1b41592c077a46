package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricEigenTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 5e-159, 1e-160, 1e-162, 1e-170, 1e-300, 1e-320})
    void aFarSiteLeavesTheProxOfTheOthersAlone(double tiny) {
        double near = Math.exp(-0.5);
        double next = Math.exp(-2);
        double[][] kernel = {
            {1, tiny, 1e-12 * tiny, 1e-24 * tiny},
            {tiny, 1, near, next},
            {1e-12 * tiny, near, 1, near},
            {1e-24 * tiny, next, near, 1}
        };
        double[] x = Vectors.filled(4, 1);
        double[] y = new double[4];
        double bound = Gaussian.of(kernel, new double[4]).prox().solve(x, 0.1, 1e-14, y);
        assertThat(HighPrecision.distance(y, HighPrecision.gaussian(kernel, new double[4], x, 0.1)))
                .isLessThanOrEqualTo(bound);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-160, 1, 1e160, 1e300})
    void aMatrixOfRankOneIsDecomposedInAnyUnit(double unit) {
        for (int order : new int[] {1, 2, 23, 50, 97}) {
            double[][] ones = new double[order][];
            Arrays.fill(ones, Vectors.filled(order, unit));
            double[] expected = new double[order];
            expected[0] = order * unit;
            assertThat(SymmetricEigen.of(ones).values())
                    .containsExactly(expected, within(4 * order * EPSILON * expected[0]));
        }
    }

    @Test
    void anEntryThatIsNotFiniteIsRefused() {
        assertThatThrownBy(() -> SymmetricEigen.of(new double[][] {{1, Double.NaN}, {0, 1}}))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("NaN");
    }
}
