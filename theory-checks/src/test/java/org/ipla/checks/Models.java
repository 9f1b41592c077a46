package org.ipla.checks;

import static org.ipla.checks.TestPotentials.dot;
import static org.ipla.checks.TestPotentials.separable;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.TestPotentials.Plain;
import org.ipla.prox.Constants;
import org.ipla.prox.HasHessian;
import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;

/** Statistical models, written as their users write them. */
final class Models {
    static final Constants OUTSIDE = Constants.none().outsideV("it says so");

    /** A potential with a prox that acts on each coordinate, given that and τ. */
    record WithProx(Plain plain, DoubleBinaryOperator scalarProx) implements HasProx {
        @Override
        public int dimension() {
            return plain.dimension();
        }

        @Override
        public Constants constants() {
            return plain.constants();
        }

        @Override
        public double value(double[] x) {
            return plain.value(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            plain.gradient(x, out);
        }

        @Override
        public Prox prox() {
            return (x, tau, delta, out) -> {
                double size = 1 + Vectors.norm(x);
                Arrays.setAll(out, i -> scalarProx.applyAsDouble(x[i], tau));
                return 4e-15 * size;
            };
        }
    }

    /** A separable potential with its second derivative. */
    record WithHessian(Plain plain, DoubleUnaryOperator curvature) implements HasHessian {
        @Override
        public int dimension() {
            return plain.dimension();
        }

        @Override
        public double value(double[] x) {
            return plain.value(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            plain.gradient(x, out);
        }

        @Override
        public void hessianTimes(double[] x, double[] v, double[] out) {
            Arrays.setAll(out, i -> curvature.applyAsDouble(x[i]) * v[i]);
        }
    }

    private Models() {}

    /** N(mean, sd²), with the square multiplied out. */
    static Plain expandedSquare(int d, double mean, double sd) {
        return separable(d, t -> (t * t / 2 - mean * t + mean * mean / 2) / (sd * sd), t -> (t - mean) / (sd * sd));
    }

    /** A regression on the calendar year, from X′X, X′y and y′y. */
    static Plain bySufficientStatistics() {
        Random random = new Random(1);
        double[][] xx = new double[3][3];
        double[] xy = new double[3];
        double[] yy = {0};
        for (int i = 0; i < 200; i++) {
            double[] row = {1, 1990 + i % 30, 50 * random.nextGaussian()};
            double y = 300 + 2 * row[1] - row[2] + 3 * random.nextGaussian();
            for (int j = 0; j < 3; j++) {
                Vectors.addScaled(xx[j], row[j], row, xx[j]);
            }
            Vectors.addScaled(xy, y, row, xy);
            yy[0] += y * y;
        }
        return TestPotentials.of(
                3,
                b -> (b[0] * dot(xx[0], b) + b[1] * dot(xx[1], b) + b[2] * dot(xx[2], b) - 2 * dot(xy, b) + yy[0]) / 18,
                (b, out) -> Arrays.setAll(out, j -> (dot(xx[j], b) - xy[j]) / 9));
    }

    /** |x|⁴/4 + |x|²/2 in float, with the gradient times a factor. */
    static Plain quarticInFloat(float factor) {
        return TestPotentials.of(
                3,
                x -> squared(x) * squared(x) / 4 + squared(x) / 2,
                (x, out) -> Arrays.setAll(out, i -> factor * (squared(x) + 1) * (float) x[i]));
    }

    private static float squared(double[] x) {
        float sum = 0;
        for (double t : x) {
            sum += (float) t * (float) t;
        }
        return sum;
    }

    /** Readings of a mean whose residuals are floats, summed in double, with a prior in double. */
    static Plain residualsInFloat() {
        double[] readings = new Random(1).doubles(30, 15, 25).toArray();
        return separable(
                2,
                t -> TestPotentials.sum(30, i -> Math.pow((float) t - (float) readings[i], 2) / 2) + t * t / 200,
                t -> TestPotentials.sum(30, i -> (float) t - (float) readings[i]) + t / 100);
    }

    /** x′Kx/2 for a squared-exponential kernel with one distant site, so that K has entries near 1e-160. */
    static Plain farSite() {
        double[] site = {0, 27, 28, 29};
        double[][] k = new double[4][];
        Arrays.setAll(
                k,
                i -> Arrays.stream(site)
                        .map(s -> Math.exp(-(s - site[i]) * (s - site[i]) / 2))
                        .toArray());
        return TestPotentials.of(
                4,
                x -> dot(x, Arrays.stream(k).mapToDouble(row -> dot(row, x)).toArray()) / 2,
                (x, out) -> Arrays.setAll(out, i -> dot(k[i], x)));
    }

    /** Poisson counts whose log rate is a cubic in time, which begins at {@code first}. */
    static Plain counts(double first, double priorPrecision) {
        int[] count = {27, 42, 35, 55, 61, 19, 41, 74, 43, 42, 73, 37, 48, 49, 119, 130, 143, 203, 241, 277};
        double[][] rows = new double[count.length][4];
        for (int i = 0; i < count.length; i++) {
            double time = first + i / 6.0;
            Arrays.setAll(rows[i], k -> Math.pow(time, k));
        }
        return TestPotentials.of(
                4,
                b -> {
                    double sum = priorPrecision * dot(b, b) / 2;
                    for (int i = 0; i < count.length; i++) {
                        sum += Math.exp(dot(rows[i], b)) - count[i] * dot(rows[i], b);
                    }
                    return sum;
                },
                (b, out) -> {
                    Vectors.scale(priorPrecision, b, out);
                    for (int i = 0; i < count.length; i++) {
                        Vectors.addScaled(out, Math.exp(dot(rows[i], b)) - count[i], rows[i], out);
                    }
                });
    }

    /** A straight line with unknown noise, in (intercept, slope, log σ). Its curvature has no lower bound. */
    static Plain unknownScale() {
        double[] y = {2.1, 2.9, 4.4, 4.6, 6.3, 6.8, 8.4, 8.7, 10.2, 10.9, 12.5, 12.6};
        return TestPotentials.of(
                3,
                x -> {
                    double squares = 0;
                    for (int i = 0; i < y.length; i++) {
                        squares += Math.pow(y[i] - x[0] - x[1] * i, 2);
                    }
                    return squares * Math.exp(-2 * x[2]) / 2 + y.length * x[2];
                },
                (x, out) -> {
                    double[] sum = {0, 0, y.length};
                    for (int i = 0; i < y.length; i++) {
                        double residual = y[i] - x[0] - x[1] * i;
                        Vectors.addScaled(sum, -Math.exp(-2 * x[2]) * residual, new double[] {1, i, residual}, sum);
                    }
                    Vectors.copy(sum, out);
                });
    }

    /** Neal's funnel. */
    static Plain funnel() {
        return TestPotentials.of(2, x -> x[0] * x[0] / 18 + x[0] / 2 + x[1] * x[1] * Math.exp(-x[0]) / 2, (x, out) -> {
            out[0] = x[0] / 9 + 0.5 - x[1] * x[1] * Math.exp(-x[0]) / 2;
            out[1] = x[1] * Math.exp(-x[0]);
        });
    }

    /** Adds a soft wall at a·x = 0, written as log(1 + e^z) − z, which overflows at z = 709.8. */
    static Plain withSoftWall(Plain base, double... a) {
        return TestPotentials.of(
                a.length, x -> base.value(x) + Math.log(1 + Math.exp(dot(a, x))) - dot(a, x), (x, out) -> {
                    base.gradient(x, out);
                    Vectors.addScaled(out, -1 / (1 + Math.exp(dot(a, x))), a, out);
                });
    }

    /** The standard Gaussian beyond a wall in each coordinate. */
    static Plain truncated(int d, double wall) {
        return separable(d, t -> t < wall ? Double.POSITIVE_INFINITY : t * t / 2, t -> t < wall ? 0 : t);
    }

    /** Σ x²/2 + huber(x) with threshold 0.7. Its prox changes branch at |x| = 0.7 + slope·τ, and the slope 1.7 is right. */
    static WithProx huber(int d, double slope) {
        return new WithProx(
                separable(
                        d,
                        t -> t * t / 2 + (Math.abs(t) <= 0.7 ? t * t / 1.4 : Math.abs(t) - 0.35),
                        t -> t + Math.max(-1, Math.min(1, t / 0.7))),
                (x, tau) -> Math.abs(x) <= 0.7 + slope * tau
                        ? x / (1 + tau + tau / 0.7)
                        : (x - tau * Math.signum(x)) / (1 + tau));
    }

    /** Σ x²/2 + |x − 0.3|. The right threshold of its prox is τ/(1 + τ). */
    static WithProx lasso(DoubleUnaryOperator threshold) {
        return new WithProx(
                separable(3, t -> t * t / 2 + Math.abs(t - 0.3), t -> t + Math.signum(t - 0.3))
                        .declaring(Constants.none().withCurvature(1).notDifferentiable()),
                (x, tau) -> {
                    double u = x / (1 + tau) - 0.3;
                    return 0.3 + Math.signum(u) * Math.max(0, Math.abs(u) - threshold.applyAsDouble(tau));
                });
    }
}
