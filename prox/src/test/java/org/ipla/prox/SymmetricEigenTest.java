package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.Random;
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

    /** The eigenpairs of the second difference on n points are 2 + 2cos θ and sin jθ, for θ = kπ/(n + 1). */
    @Test
    void theSecondDifferenceHasItsKnownEigenpairs() {
        int n = 20;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                matrix[i][j] = Math.max(0, 2 - Math.abs(i - j));
            }
        }
        SymmetricEigen eigen = SymmetricEigen.of(matrix);
        for (int k = 0; k < n; k++) {
            double angle = (k + 1) * Math.PI / (n + 1);
            double overlap = 0;
            for (int j = 0; j < n; j++) {
                overlap += eigen.vectors()[k][j] * Math.sin((j + 1) * angle) * Math.sqrt(2.0 / (n + 1));
            }
            assertThat(eigen.values()[k]).isCloseTo(2 + 2 * Math.cos(angle), within(4 * n * EPSILON));
            assertThat(Math.abs(overlap)).isCloseTo(1, within(4 * n * EPSILON));
        }
    }

    /** Blocks of low rank, entries of every size down to underflow, and graded rows. The sums of λ and λ² are known. */
    @Test
    void clustersAndTinyEntriesAreDecomposed() {
        Random random = new Random(1);
        for (int run = 0; run < Integer.getInteger("ipla.matrices", 120); run++) {
            int order = 2 + random.nextInt(run % 20 < 4 ? 80 : 20);
            double[] sites = random.doubles(order, 0, Math.pow(10, random.nextDouble(-2, 2.5)))
                    .toArray();
            double[][] matrix = new double[order][order];
            double trace = 0;
            double squares = 0;
            for (int i = 0; i < order; i++) {
                for (int j = 0; j <= i; j++) {
                    matrix[i][j] = switch (run % 4) {
                        case 0 -> Math.exp(-Math.pow(sites[i] - sites[j], 2));
                        case 1 -> (int) sites[i] % 3 == (int) sites[j] % 3 ? 1 : 0;
                        case 2 -> Math.pow(10, -sites[i] / 4 - sites[j] / 4);
                        default -> i == j ? 1 : Math.pow(10, -random.nextInt(330));
                    };
                    matrix[j][i] = matrix[i][j];
                    squares += (i == j ? 1 : 2) * matrix[i][j] * matrix[i][j];
                }
                trace += matrix[i][i];
            }
            double[] values = SymmetricEigen.of(matrix).values();
            double error = 64 * order * EPSILON * Math.sqrt(squares);
            assertThat(Vectors.sum(values)).isCloseTo(trace, within(Math.sqrt(order) * error));
            assertThat(Vectors.norm(values)).isCloseTo(Math.sqrt(squares), within(error));
        }
    }

    @Test
    void anEntryThatIsNotFiniteIsRefused() {
        assertThatThrownBy(() -> SymmetricEigen.of(new double[][] {{1, Double.NaN}, {0, 1}}))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("NaN");
    }
}
