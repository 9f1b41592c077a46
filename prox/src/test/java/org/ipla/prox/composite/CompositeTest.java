package org.ipla.prox.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.prox.UncertifiableDeltaException;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.Fourier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompositeTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** Hides what a potential is, so that the solver has only its gradient. */
    private record Opaque(Potential inner) implements Potential {
        @Override
        public int dimension() {
            return inner.dimension();
        }

        @Override
        public double value(double[] x) {
            return inner.value(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            inner.gradient(x, out);
        }
    }

    /** Two flat regions under a lopsided blur, with noise. */
    private DenseModel model(int rows, int columns, double beta) {
        double[][] kernel = new double[Math.min(rows, 3)][Math.min(columns, 2)];
        Arrays.stream(kernel).forEach(row -> Arrays.setAll(row, c -> random.nextDouble(0.05, 0.3)));
        DenseModel model = new DenseModel(rows, columns, kernel, new double[rows * columns], 0.5, beta);
        Vectors.copy(noisy(model.blur().operate(scene(rows, columns)), 0.5), model.observed());
        return model;
    }

    private static double[] scene(int rows, int columns) {
        double[] scene = new double[rows * columns];
        Arrays.setAll(scene, i -> i / columns + i % columns < (rows + columns) / 2 ? 40 : 220);
        return scene;
    }

    private double[] noisy(double[] x, double deviation) {
        return Arrays.stream(x).map(v -> v + deviation * random.nextGaussian()).toArray();
    }

    private static Deblurring data(DenseModel model) {
        return Deblurring.of(
                Blur.periodic(model.kernel(), model.rows(), model.columns()), model.observed(), model.sigma());
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,2", "7,1", "4,6", "5,9", "15,14", "47,3", "2,53", "1,318", "101,2"})
    void theBlurIsTheConvolutionAtAnySize(int rows, int columns) {
        DenseModel model = model(rows, columns, 0);
        double[] x = noisy(new double[rows * columns], 1);
        double[] out = new double[x.length];
        Blur blur = Blur.periodic(model.kernel(), rows, columns);
        double allowed = new Fourier(rows, columns).relativeError() * blur.norm * Vectors.norm(x);
        blur.apply(x, out);
        assertThat(Vectors.distance(out, model.blur().operate(x))).isLessThan(allowed);
        blur.applyAdjoint(x, out);
        assertThat(Vectors.distance(out, model.blur().preMultiply(x))).isLessThan(allowed);
    }

    @ParameterizedTest
    @CsvSource({"6,7,0.03", "7,5,1", "5,5,20", "1,23,0.5", "11,2,1e-4"})
    void theCertificateHoldsAgainstAnInteriorPointSolve(int rows, int columns, double beta) {
        DenseModel model = model(rows, columns, beta);
        Penalty tv = Penalty.totalVariation(beta, rows, columns);
        Prox fourier = Composite.of(data(model), tv).prox();
        Prox general = Composite.of(new Opaque(data(model)), tv).prox();
        for (double tau : new double[] {1e-3, 0.1, 1, 10}) {
            double[] x = noisy(scene(rows, columns), Math.sqrt(2 * tau));
            double[] truth = model.prox(x, tau);
            for (double delta : new double[] {1e-1, 1e-2, 1e-3, 1e-4}) {
                for (Prox prox : new Prox[] {fourier, general}) {
                    double[] y = x.clone();
                    double bound = prox.solve(y, tau, delta, y);
                    assertThat(Vectors.distance(y, truth))
                            .as("tau %s, delta %s", tau, delta)
                            .isLessThanOrEqualTo(bound + model.error(tau));
                }
            }
        }
    }

    /** The oracle's H simply lacks the margin's rows. The margins are bands of rows, of columns, and of both. */
    @ParameterizedTest
    @CsvSource({"7,6,5,5,0.03", "8,7,3,4,1", "1,20,1,17,0.5", "9,2,6,2,1e-4", "6,6,4,5,0"})
    void theCertificateHoldsWithAnUnobservedMargin(int rows, int columns, int height, int width, double beta) {
        DenseModel whole = model(rows, columns, beta);
        int[] seen = IntStream.range(0, height * width)
                .map(i -> (i / width + (rows - height) / 2) * columns + i % width + (columns - width) / 2)
                .toArray();
        double[] observed =
                Arrays.stream(seen).mapToDouble(i -> whole.observed()[i]).toArray();
        DenseModel model = new DenseModel(rows, columns, whole.kernel(), observed, whole.sigma(), beta);
        RealMatrix blur = model.blur()
                .getSubMatrix(seen, IntStream.range(0, rows * columns).toArray());
        Deblurring data =
                Deblurring.cropped(Blur.periodic(model.kernel(), rows, columns), observed, height, width, 0.5);
        Prox prox = beta == 0
                ? data.prox()
                : Composite.of(data, Penalty.totalVariation(beta, rows, columns))
                        .prox();
        for (double tau : new double[] {1e-3, 1, 200}) {
            double[] x = noisy(scene(rows, columns), Math.sqrt(2 * tau));
            double[] truth = model.prox(x, tau, blur);
            for (double delta : new double[] {100, 10, 1, 1e-1, 1e-2, 1e-3}) {
                double[] y = x.clone();
                double bound = prox.solve(y, tau, delta, y);
                assertThat(Vectors.distance(y, truth))
                        .as("tau %s, delta %s", tau, delta)
                        .isLessThanOrEqualTo(bound + model.error(tau));
            }
        }
    }

    /** The margin is solved so loosely that its part of the residual is large. */
    @Test
    void theWholeResidualIsThatOfTheGradient() {
        double[] x = noisy(scene(9, 8), 5);
        double[] adjoint = noisy(new double[x.length], 1);
        Deblurring data = Deblurring.cropped(Blur.periodic(model(9, 8, 0).kernel(), 9, 8), scene(6, 5), 6, 5, 0.5);
        double[] y = new double[x.length];
        double[] gradient = new double[x.length];
        data.gradient(y, gradient);
        FourierStep step = new MarginStep(data);
        step.begin(3, 400);
        step.solve(Vectors.minus(Vectors.times(1.0 / 3, x), gradient), 0, y);
        data.gradient(y, gradient);
        double whole = Vectors.norm(Vectors.along(Vectors.along(gradient, 1, adjoint), 1.0 / 3, Vectors.minus(y, x)));
        double[] force = Vectors.times(-1, adjoint);
        double quick = step.residual(force, 0);
        assertThat(quick).isGreaterThan(whole);
        assertThat(step.residual(force, Math.nextDown(quick))).isCloseTo(whole, within(step.rounding));
        assertThat(Vectors.norm(force)).isNotCloseTo(whole, within(step.rounding));
    }

    /** The catalogue's total variation is iterative, and a short step magnifies its error. */
    @Test
    void aStiffGaussianUnderTotalVariationMeetsItsDelta() {
        for (int trial = 0; trial < 100; trial++) {
            double[] precisions =
                    random.doubles(6, -1, 5).map(e -> Math.pow(10, e)).toArray();
            Potential smooth =
                    Gaussian.diagonal(precisions, random.doubles(6, -0.01, 0.01).toArray());
            double[] x = random.doubles(6, -5, 5).toArray();
            Prox prox = Composite.of(smooth, Penalty.totalVariation(random.nextDouble(0.1, 10), 2, 3))
                    .prox();
            assertThat(prox.approximate(x, 2, 4e-3, x)).isLessThanOrEqualTo(4e-3);
        }
    }

    @Test
    void withoutAPenaltyOneStepIsExact() {
        DenseModel model = model(5, 6, 0);
        double[] x = noisy(scene(5, 6), 3);
        Prox composite =
                Composite.of(data(model), Penalty.totalVariation(0, 5, 6)).prox();
        double[] gradient = new double[30];
        for (Prox prox : new Prox[] {composite, data(model).prox()}) {
            double[] y = new double[30];
            double bound = prox.solve(x, 2, 1e-7, y);
            data(model).gradient(y, gradient);
            assertThat(Vectors.distance(Vectors.along(y, 2, gradient), x)).isLessThan(bound);
        }
        assertThat(composite.iterations()).isOne();
    }

    @Test
    void coordinatePenaltiesMatchTheirClosedForms() {
        // With f = |y|²/2 and τ = 1, each is the penalty's own prox at x/2 with step 1/2.
        double[] x = {-6, -0.5, 0.2, 3};
        assertProx(Penalty.l1(1), x, -2.5, 0, 0, 1);
        assertProx(Penalty.huber(2, 1), x, -2, -0.125, 0.05, 0.75);
        assertProx(Penalty.box(0, 1), x, 0, 0, 0.1, 1);
        assertProx(Penalty.box(Double.NEGATIVE_INFINITY, 1), x, -3, -0.25, 0.1, 1);
    }

    private static void assertProx(Penalty penalty, double[] x, double... expected) {
        double[] y = new double[x.length];
        double bound =
                Composite.of(Potentials.power(x.length, 2), penalty).prox().solve(x, 1, 1e-12, y);
        assertThat(y).containsExactly(expected, within(bound));
    }

    /** With data v_i the gradient is Σ(y − v_i), and the prox where it is positive is (x + τ(Σv_i − w))/(1 + τn). */
    @Test
    void theBoundAllowsForASumThatCancels() {
        double weight = 0.5;
        for (int trial = 0; trial < 200; trial++) {
            double[] data = random.doubles(200, -2000, 2000).toArray();
            double shift = 1 - Arrays.stream(data).average().orElseThrow();
            Arrays.setAll(data, i -> data[i] + shift);
            double tau = Math.pow(10, random.nextDouble(-4, 0));
            double x = random.nextDouble(1, 2);
            double[] y = {x};
            double bound = Composite.of(new SumOfSquares(data), Penalty.l1(weight))
                    .prox()
                    .approximate(y, tau, 0, y);
            BigDecimal adjoint =
                    Arrays.stream(data).mapToObj(BigDecimal::new).reduce(new BigDecimal(-weight), BigDecimal::add);
            BigDecimal step = new BigDecimal(tau);
            BigDecimal exact = new BigDecimal(x)
                    .add(step.multiply(adjoint))
                    .divide(step.multiply(BigDecimal.valueOf(data.length)).add(BigDecimal.ONE), MathContext.DECIMAL128);
            assertThat(bound)
                    .isBetween(exact.subtract(new BigDecimal(y[0])).abs().doubleValue(), 1e-9);
        }
    }

    private record SumOfSquares(double[] data) implements Potential {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return Arrays.stream(data).map(v -> (x[0] - v) * (x[0] - v) / 2).sum();
        }

        @Override
        public void gradient(double[] x, double[] out) {
            out[0] = 0;
            for (double v : data) {
                out[0] += x[0] - v;
            }
        }
    }

    @Test
    void aKinkStaysDeclaredWhateverIsDeclaredAfterIt() {
        assertThat(Constants.none()
                        .notDifferentiable()
                        .outsideV("it is bounded")
                        .withCurvature(1)
                        .isDifferentiable())
                .isFalse();
        assertThat(Constants.none().outsideV("it is bounded").isDifferentiable())
                .isTrue();
    }

    @Test
    void theMinimiserOfALassoIsFound() {
        Potential smooth = Gaussian.diagonal(new double[] {1, 4, 0.1}, new double[] {3, -2, 5});
        assertThat(Minimiser.of(Composite.of(smooth, Penalty.l1(1))))
                .containsExactly(new double[] {2, -1.75, 0}, within(1e-12));
    }

    @Test
    void aWarmSolveIsShorterAndAllocatesNothing() {
        DenseModel model = model(6, 53, 0.03);
        Prox prox =
                Composite.of(data(model), Penalty.totalVariation(0.03, 6, 53)).prox();
        double[] x = noisy(scene(6, 53), 1);
        double[] y = new double[x.length];
        prox.solve(x, 1, 1e-4, y);
        int cold = prox.iterations();
        prox.solve(x, 1, 1e-4, y);
        assertThat(prox.iterations()).isLessThan(cold);
        x = noisy(x, 1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        prox.approximate(x, 1, 1e-4, y);
        // The JIT may allocate a few strings of its own; one row of the picture in each iteration would exceed this.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8L * 53 * prox.iterations());
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        Potential smooth = Potentials.quartic(6);
        Composite composite = Composite.of(smooth, Penalty.totalVariation(1, 2, 3));
        double[] x = {1, 2, 3, 4, 5, 6};
        assertThatThrownBy(() -> composite.prox().solve(x, 1, 1e-20, new double[6]))
                .isInstanceOf(UncertifiableDeltaException.class);
        assertThatThrownBy(() -> Composite.of(smooth, Penalty.totalVariation(1, 2, 2)))
                .hasMessageContaining("the dimension is 6");
        assertThatThrownBy(() -> Composite.of(composite, Penalty.l1(1))).hasMessageContaining("differentiable");
        assertThatThrownBy(() -> Penalty.box(1, Double.NaN)).hasMessageContaining("low < high");
        assertThatThrownBy(() -> Blur.periodic(new double[3][3], 2, 9)).hasMessageContaining("larger than the picture");
        Prox doubleWell = Composite.of(Potentials.separable(6, "x^4/4 - x^2"), Penalty.l1(1))
                .prox();
        assertThatThrownBy(() -> doubleWell.solve(x, 1, 1e-3, x))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("convex");
    }
}
