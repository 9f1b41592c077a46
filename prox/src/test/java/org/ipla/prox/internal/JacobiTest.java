package org.ipla.prox.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class JacobiTest {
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
        Jacobi eigen = Jacobi.of(matrix);
        for (int k = 0; k < n; k++) {
            double angle = (k + 1) * Math.PI / (n + 1);
            double overlap = 0;
            for (int j = 0; j < n; j++) {
                overlap += eigen.vectors()[k][j] * Math.sin((j + 1) * angle) * Math.sqrt(2.0 / (n + 1));
            }
            assertThat(eigen.values()[k]).isCloseTo(2 + 2 * Math.cos(angle), within(4 * n * Vectors.EPSILON));
            assertThat(Math.abs(overlap)).isCloseTo(1, within(4 * n * Vectors.EPSILON));
        }
    }
}
