package org.ipla.prox.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ipla.prox.HasHessian;
import org.ipla.prox.internal.Lbfgs;
import org.ipla.prox.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two directions, against dense matrices and the work that theory allows. */
class DirectionTest {
    /** The memory holds 2^20 numbers, but at least 3 pairs and at most 100. */
    @ParameterizedTest
    @CsvSource({"3, 2, 2", "3, 103, 100", "131072, 6, 4", "262144, 5, 3"})
    void lbfgsIsTheDenseUpdateOverThePairsThatItRemembers(int d, int pairs, int remembered) {
        Random random = new Random(1);
        Lbfgs lbfgs = new Lbfgs(d, 100);
        List<RealVector> steps = new ArrayList<>();
        RealMatrix hessian = MatrixUtils.createRealMatrix(new double[][] {{4, 1, 0}, {1, 3, 1}, {0, 1, 2}});
        for (int pair = 0; pair < pairs; pair++) {
            RealVector step = MatrixUtils.createRealVector(
                    new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()});
            steps.add(step);
            lbfgs.learn(
                    Arrays.copyOf(step.toArray(), d),
                    Arrays.copyOf(hessian.operate(step).toArray(), d));
        }
        // Nocedal and Wright, Numerical Optimization, (7.16) and (7.20).
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(3);
        RealVector lastChange = hessian.operate(steps.get(pairs - 1));
        RealMatrix inverse = identity.scalarMultiply(
                lastChange.dotProduct(steps.get(pairs - 1)) / lastChange.dotProduct(lastChange));
        for (RealVector step : steps.subList(pairs - remembered, pairs)) {
            RealVector change = hessian.operate(step);
            RealVector scaled = step.mapDivide(step.dotProduct(change));
            RealMatrix v = identity.subtract(change.outerProduct(scaled));
            inverse = v.transpose().multiply(inverse).multiply(v).add(step.outerProduct(scaled));
        }
        double[] out = new double[d];
        lbfgs.direction(Arrays.copyOf(new double[] {1, -2, 3}, d), out);
        assertThat(Arrays.copyOf(out, 3)).containsExactly(inverse.operate(new double[] {-1, 2, -3}), within(1e-13));
    }

    @Test
    void lbfgsLearnsOnlyPositiveCurvatureAndCanForgetIt() {
        Lbfgs lbfgs = new Lbfgs(1, 100);
        lbfgs.learn(new double[] {1}, new double[] {0});
        lbfgs.learn(new double[] {1}, new double[] {-1});
        assertThat(lbfgs.isEmpty()).isTrue();
        lbfgs.learn(new double[] {1}, new double[] {4});
        assertThat(lbfgs.isEmpty()).isFalse();
        lbfgs.forget();
        double[] out = new double[1];
        lbfgs.direction(new double[] {8}, out);
        assertThat(out).containsExactly(-8);
    }

    @Test
    void conjugateGradientsTakeOneProductForEachDistinctEigenvalue() {
        Operator hessian = new Operator(4, v -> new double[] {2 * v[0], 6 * v[1], 6 * v[2], 14 * v[3]});
        assertThat(newton(hessian, 2e100, 4e100, -8e100, 8e100))
                .containsExactly(new double[] {-1e100, -1e100, 2e100, -1e100}, within(1e86));
        assertThat(hessian.products).isEqualTo(3);
    }

    @Test
    void conjugateGradientsStopAtFourDigits() {
        // The eigenvalues fill [1, 4], so the residual is at most 2√4 · 3^−k: below 1e-4 from k = 10 on.
        int d = 100;
        Operator hessian = new Operator(
                d, v -> IntStream.range(0, d).mapToDouble(i -> 0.06 * i * v[i]).toArray());
        double[] step = newton(hessian, Vectors.filled(d, 0.1));
        Arrays.setAll(step, i -> (1 + 0.03 * i) * step[i] + 0.1);
        assertThat(MatrixUtils.createRealVector(step).getNorm()).isLessThanOrEqualTo(1e-4);
        assertThat(hessian.products).isLessThanOrEqualTo(10);
    }

    /** With τ = 1/2 the system's curvature is infinite, zero, negative or undefined. */
    @ParameterizedTest
    @ValueSource(doubles = {Double.POSITIVE_INFINITY, -2, -6, Double.NaN})
    void withoutUsableCurvatureNewtonTakesTheGradientStep(double curvature) {
        assertThat(newton(new Operator(1, v -> new double[] {curvature * v[0]}), 4))
                .containsExactly(-4);
    }

    @Test
    void aHessianThatIsNotSymmetricCannotHangTheSolver() {
        Operator skew = new Operator(2, v -> new double[] {2 * v[1], -2 * v[0]});
        newton(skew, 1, 0);
        assertThat(skew.products).isEqualTo(20 * 2 + 100);
    }

    private static double[] newton(Operator hessian, double... residual) {
        double[] out = Vectors.filled(residual.length, 7);
        new NewtonCgDirection(hessian).choose(withResidual(residual), 0.5, out);
        return out;
    }

    private static Iterate withResidual(double... residual) {
        Iterate at = new Iterate(residual.length);
        Vectors.copy(residual, at.residual);
        at.residualNorm = Vectors.norm(residual);
        return at;
    }

    private static final class Operator implements HasHessian {
        private final int dimension;
        private final UnaryOperator<double[]> times;
        int products;

        Operator(int dimension, UnaryOperator<double[]> times) {
            this.dimension = dimension;
            this.times = times;
        }

        @Override
        public int dimension() {
            return dimension;
        }

        @Override
        public double value(double[] x) {
            throw new AssertionError("a direction needs no value");
        }

        @Override
        public void gradient(double[] x, double[] out) {
            throw new AssertionError("a direction needs no gradient");
        }

        @Override
        public void hessianTimes(double[] x, double[] v, double[] out) {
            products++;
            Vectors.copy(times.apply(v), out);
        }
    }
}
