package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.junit.jupiter.api.Test;

/** A Gaussian's constants, the limits of what it accepts, and the terms of its bounds. */
class PrecisionTest {
    // Eigenvalues 5 and 3; the largest row sum is 5.
    private static final double[][] MATRIX = {{4, -1}, {-1, 4}};

    @Test
    void theDeclaredConstantsEncloseTheSpectrumByTheBackwardError() {
        Gaussian gaussian = Gaussian.of(MATRIX, new double[] {1, 2});
        Constants constants = gaussian.constants();
        double uncertainty = 4 * 2 * EPSILON * 5;
        double lipschitz = constants.growth().orElseThrow().lipschitz();
        assertThat(3 - constants.curvature()).isCloseTo(uncertainty, withinPercentage(20));
        assertThat(lipschitz - 5).isCloseTo(uncertainty, withinPercentage(20));
        assertThat(constants.growth().orElseThrow().cV()).isEqualTo(lipschitz / 2);
        assertThat(gaussian.mean()).containsExactly(1, 2);
    }

    @Test
    void aDiagonalMatrixIsKeptExact() {
        Gaussian gaussian = Gaussian.of(new double[][] {{1e-30, 0}, {0, 3}}, new double[] {1, 2});
        double[] out = new double[2];
        gaussian.hessianTimes(new double[2], new double[] {1, 5}, out);
        assertThat(out).containsExactly(1e-30, 15);
        assertThat(gaussian.value(new double[] {1, 4})).isEqualTo(6);
        assertThat(gaussian.toEigenbasis(new double[] {7, 8})).containsExactly(7, 8);
        assertThat(gaussian.constants().curvature()).isEqualTo(1e-30);
        assertThat(Gaussian.standard(2).value(new double[] {3, 4})).isEqualTo(12.5);
    }

    @Test
    void asymmetryIsJudgedAgainstTheDiagonalAndAveragedOut() {
        // √(4 · 100) = 20, so entries may differ by 2e-7.
        double[] out = new double[2];
        Gaussian.of(new double[][] {{4, 0}, {2e-7, 100}}, new double[2]).hessianTimes(out, new double[] {0, 1}, out);
        assertThat(out).containsExactly(1e-7, 100);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gaussian.of(new double[][] {{4, 0}, {2.1e-7, 100}}, new double[2]))
                .withMessageContaining("entry (1, 2) is 0");
    }

    @Test
    void aSingularMatrixIsToldFromOneThatRoundingHides() {
        double nearly = 1 - 4 * EPSILON;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gaussian.of(new double[][] {{1, nearly}, {nearly, 1}}, new double[2]))
                .withMessageContaining("not positive definite to working precision");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gaussian.diagonal(new double[] {0, 1}, new double[2]))
                .withMessageContaining("not positive definite: its eigenvalues run from 0 to 1");
    }

    @Test
    void theDiagonalBoundCoversFiveRoundings() {
        double[] y = {10};
        double bound =
                Gaussian.diagonal(new double[] {6}, new double[] {2}).prox().solve(y, 0.5, 1, y);
        assertThat(y).containsExactly(4);
        // Four of ε/2 in y − m, whose size is at most |y| + |m|, and one in y.
        assertThat(bound / (EPSILON * (2 * (4 + 2) + 4 / 2.0))).isBetween(1.0, 1.25);
        assertThat(Gaussian.standard(1).prox().solve(new double[] {Double.MIN_VALUE}, 1, 1, y))
                .as("an underflow")
                .isPositive();
    }

    @Test
    void theDenseBoundIsHighamsAndIsRefinedOnlyOnDemand() {
        // (I + 2A)(1, 1) = 7(1, 1), so x = m + 7(1, 1) has the prox m + (1, 1), which refinement reaches exactly.
        Prox prox = Gaussian.of(MATRIX, new double[] {2, 2}).prox();
        double[] x = {9, 9};
        double[] y = new double[2];
        double floor = prox.approximate(x, 2, 0, y);
        assertThat(y).containsExactly(3, 3);
        assertThat(prox.iterations()).isEqualTo(3);
        assertThat(floor)
                .as("(γ_(d+3) τ‖A‖|y − m| + ε|x| + ε|y|)/(1 + τλ)")
                .isCloseTo(EPSILON * Math.sqrt(2) * (2.5 * 2 * 5 + 9 + 3) / 7, withinPercentage(1e-6));
        double first = prox.solve(x, 2, 1e-12, y);
        assertThat(prox.iterations()).isZero();
        assertThat(prox.solve(x, 2, first, y)).isEqualTo(first);
        assertThat(prox.iterations()).isZero();
    }
}
