package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class GaussianTest {
    @Test
    void matchesAWorkedExample() {
        // A has eigenvalues 3 and 1 along (1, 1) and (1, −1); x − m = (2, 3), so A(x − m) = (7, 8).
        Gaussian gaussian = Gaussian.of(new double[][] {{2, 1}, {1, 2}}, new double[] {1, -1});
        double[] gradient = new double[2];
        gaussian.gradient(new double[] {3, 2}, gradient);
        assertThat(gradient).containsExactly(7, 8);
        assertThat(gaussian.value(new double[] {3, 2})).isEqualTo(19);
        assertThat(gaussian.eigenvalues()).containsExactly(new double[] {3, 1}, within(1e-14));
        assertThat(Math.abs(gaussian.toEigenbasis(new double[] {1, 1})[0])).isCloseTo(Math.sqrt(2), within(1e-14));
        assertThat(gaussian.constants().tails().orElseThrow().lambda()).isBetween(1 - 1e-13, 1.0);
    }

    /** By hand: (2·(4 − 1), 5·(0 + 3)). */
    @Test
    void aDiagonalGradientIsMeasuredFromTheMean() {
        double[] gradient = new double[2];
        Gaussian.diagonal(new double[] {2, 5}, new double[] {1, -3}).gradient(new double[] {4, 0}, gradient);
        assertThat(gradient).containsExactly(6, 15);
    }

    @Test
    void refusesWhatIsNoPrecisionMatrix() {
        assertRefused(new double[][] {{1, 2}, {2, 1}}, "not positive definite");
        assertRefused(new double[][] {{1, 1}, {1, 1}}, "not positive definite");
        assertRefused(new double[][] {{1, 0}, {0, 0}}, "not positive definite");
        assertRefused(new double[][] {{1, 0.5}, {0.4, 1}}, "not symmetric");
        // Units alone make this one ill-conditioned, which excuses no asymmetry.
        assertRefused(new double[][] {{1e14, 5e6}, {5.0001e6, 1}}, "not symmetric");
        assertRefused(new double[][] {{1, 0}, {0}}, "row 2");
        assertRefused(new double[][] {{1, Double.NaN}, {0, 1}}, "NaN");
        assertRefused(new double[][] {{1}}, "the mean has length 2");
    }

    private static void assertRefused(double[][] precision, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gaussian.of(precision, new double[2]))
                .withMessageContaining(cause);
    }
}
