package org.ipla.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Precision matrices with condition numbers up to 1e12, against exact arithmetic. */
class StiffGaussianTest {
    private static final double TAU = 0.7;

    /** A rounded y leaves a residual of about εκ, so the plain certificate could not reach these δ. */
    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e7, 1e10})
    void theBoundIsTheTrueErrorToWithinAPercent(double condition) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20; i++) {
            double[][] matrix = rotated(condition, random.nextDouble(0.2, 1.3));
            double[] mean = random.doubles(2, -3, 3).toArray();
            double[] x = random.doubles(2, -3, 3).toArray();
            double[] y = new double[2];
            double bound = Gaussian.of(matrix, mean).prox().solve(x, TAU, 4 * EPSILON, y);
            double error = HighPrecision.distance(y, HighPrecision.gaussian(matrix, mean, x, TAU));
            // What twice the precision leaves is some tens of ε²κ, which is below a percent of ε.
            assertThat(bound).isBetween(error, error + EPSILON / 100);
        }
    }

    /** Near a distant mean, the correction's own product with A is the largest rounding: (d + 3)ε τ‖A‖ of it. */
    @Test
    void theBoundCountsTheRoundingOfItsCorrection() {
        SplittableRandom random = new SplittableRandom(3);
        double[] mean = {1e6, 1e6};
        for (int i = 0; i < 20; i++) {
            double[][] matrix = rotated(1e10, random.nextDouble(0.2, 1.3));
            double[] x = random.doubles(2, 1e6, 1e6 + 1e-3).toArray();
            double[] y = new double[2];
            double bound = Gaussian.of(matrix, mean).prox().approximate(x, TAU, Double.MIN_VALUE, y);
            double error = HighPrecision.distance(y, HighPrecision.gaussian(matrix, mean, x, TAU));
            assertThat(bound / error - 1).isGreaterThan(0.99 * 5 * EPSILON * TAU * 1e10 / (1 + TAU));
        }
    }

    @Test
    void anAnswerThatIsADoubleLeavesOnlyTheSecondOrderRoundedUp() {
        // (I + 2A)(1, 1) = 7(1, 1), so the prox of (9, 9) is (3, 3).
        Gaussian gaussian = Gaussian.of(new double[][] {{4, -1}, {-1, 4}}, new double[] {2, 2});
        double secondOrder = 36 * EPSILON * EPSILON * Math.sqrt(2) * (2 * 5 + 6);
        double bound = gaussian.prox().solve(new double[] {9, 9}, 2, 1e-25, new double[2]);
        assertThat((bound * (1 + 2 * gaussian.constants().curvature()) / secondOrder - 1) / EPSILON)
                .as("12.5ε for four norms, and up to 4ε for the modulus and this line's own rounding")
                .isBetween(8.5, 16.5);
        assertThat(gaussian.prox().solve(gaussian.mean(), 2, 1e-25, new double[2]))
                .as("an underflow")
                .isPositive();
    }

    @Test
    void theCompensatedResidualIsWithinItsBound() {
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 50; round++) {
            double[][] matrix = rotated(1e8, random.nextDouble(0.2, 1.3));
            double[] centre = random.doubles(2, -0.1, 0.1).toArray();
            double[] x = random.doubles(2, -30, 30).toArray();
            // Here the terms cancel most.
            double[] y = Arrays.stream(HighPrecision.gaussian(matrix, centre, x, TAU))
                    .mapToDouble(BigDecimal::doubleValue)
                    .toArray();
            double[] residual = new double[2];
            Precision precision = Precision.of(matrix);
            double bound = precision.accurateResidual(TAU, x, centre, y, residual);
            for (int i = 0; i < 2; i++) {
                BigDecimal exact = exact(y[i]).subtract(exact(x[i]));
                for (int j = 0; j < 2; j++) {
                    exact = exact.add(exact(TAU)
                            .multiply(exact(matrix[i][j]))
                            .multiply(exact(y[j]).subtract(exact(centre[j]))));
                }
                assertThat(exact.subtract(exact(residual[i])).abs().doubleValue())
                        .isLessThanOrEqualTo(bound + Math.ulp(residual[i]));
            }
        }
    }

    /** Ogita, Rump and Oishi bound the error of n terms by γ_n² times the sum of their sizes. */
    @Test
    void theCompensatedResidualsBoundIsOfSecondOrder() {
        double bound = Precision.of(new double[][] {{4, -1}, {-1, 4}})
                .accurateResidual(2, new double[] {9, 12}, new double[2], new double[] {3, 4}, new double[2]);
        assertThat(bound).isCloseTo(36 * EPSILON * EPSILON * (2 * 5 * 5 + 10), withinPercentage(1e-9));
    }

    /** A computed inverse has relative errors of dεκ. With correlation 1 − g, κ is 2/g in any units. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 10})
    void anAsymmetryIsExcusedUpToTheRoundingOfAnInverse(double unit) {
        double allowed = 2 * EPSILON * 2 / 1e-10;
        assertThat(Gaussian.of(correlated(1e-10, 0.9 * allowed, unit), new double[2])
                        .eigenvalues())
                .hasSize(2);
        assertAsymmetric(correlated(1e-10, 1.1 * allowed, unit));
        assertAsymmetric(correlated(1e-14, 1.1e-3, unit));
        assertAsymmetric(correlated(-0.5, 1e-7, unit));
        assertAsymmetric(new double[][] {{0, 1}, {unit + 1, 1}});
    }

    private static void assertAsymmetric(double[][] matrix) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gaussian.of(matrix, new double[2]))
                .withMessageContaining("not symmetric");
    }

    private static double[][] correlated(double gap, double asymmetry, double unit) {
        return new double[][] {{unit * unit, unit * (1 - gap + asymmetry / 2)}, {unit * (1 - gap - asymmetry / 2), 1}};
    }

    /** Its eigenvalues are 1 and the condition number. */
    private static double[][] rotated(double condition, double angle) {
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        double off = (condition - 1) * c * s;
        return new double[][] {{condition * c * c + s * s, off}, {off, condition * s * s + c * c}};
    }

    private static BigDecimal exact(double value) {
        return new BigDecimal(value);
    }
}
