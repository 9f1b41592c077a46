package org.ipla.checks;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** Potentials as researchers write them: three methods, and nothing declared unless said. */
final class TestPotentials {
    record Plain(
            int dimension,
            ToDoubleFunction<double[]> values,
            BiConsumer<double[], double[]> gradients,
            Constants constants)
            implements Potential {
        @Override
        public double value(double[] x) {
            return values.applyAsDouble(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            gradients.accept(x, out);
        }

        Plain declaring(Constants declared) {
            return new Plain(dimension, values, gradients, declared);
        }

        /** Returns the potential with a fault applied to its gradient. */
        Plain spoiled(BiConsumer<double[], double[]> fault) {
            return new Plain(dimension, values, gradients.andThen(fault), constants);
        }
    }

    private TestPotentials() {}

    static Plain of(int d, ToDoubleFunction<double[]> value, BiConsumer<double[], double[]> gradient) {
        return new Plain(d, value, gradient, Constants.none());
    }

    static Plain separable(int d, DoubleUnaryOperator f, DoubleUnaryOperator slope) {
        return of(d, x -> sum(d, i -> f.applyAsDouble(x[i])), (x, out) -> {
            for (int i = 0; i < d; i++) {
                out[i] = slope.applyAsDouble(x[i]);
            }
        });
    }

    /** Σ x⁴/4 + x²/2. */
    static Plain anharmonic(int d) {
        return separable(d, t -> t * t * t * t / 4 + t * t / 2, t -> t * t * t + t);
    }

    /** Σ huber(x) + a x²/2, with threshold 1. */
    static Plain huber(int d, double a) {
        return separable(
                d,
                t -> (Math.abs(t) < 1 ? t * t / 2 : Math.abs(t) - 0.5) + a * t * t / 2,
                t -> Math.max(-1, Math.min(1, t)) + a * t);
    }

    /** |x − m|⁴/4 + constant, with m = (shift, …, shift). */
    static Plain quartic(int d, double shift, double constant) {
        ToDoubleFunction<double[]> squared = x -> sum(d, i -> (x[i] - shift) * (x[i] - shift));
        return of(d, x -> Math.pow(squared.applyAsDouble(x), 2) / 4 + constant, (x, out) -> {
            double factor = squared.applyAsDouble(x);
            Arrays.setAll(out, i -> factor * (x[i] - shift));
        });
    }

    /** A diagonal Gaussian whose precisions run from 1 up to the condition number. */
    static Plain stiff(int d, double condition) {
        double[] a = new double[d];
        Arrays.setAll(a, i -> Math.pow(condition, i / (d - 1.0)));
        return of(d, x -> sum(d, i -> a[i] * x[i] * x[i] / 2), (x, out) -> Arrays.setAll(out, i -> a[i] * x[i]));
    }

    /** A ring of springs, Σ (x_(i+1) − x_i)²/2 + m x_i²/2 + g x_i⁴/4. At 0 its curvatures run from m to m + 4. */
    static Plain ring(int d, double m, double g) {
        return of(
                d,
                x -> IntStream.range(0, d)
                        .mapToDouble(i ->
                                Math.pow(x[(i + 1) % d] - x[i], 2) / 2 + x[i] * x[i] * (m / 2 + g * x[i] * x[i] / 4))
                        .sum(),
                (x, out) -> Arrays.setAll(
                        out, i -> (2 + m + g * x[i] * x[i]) * x[i] - x[(i + 1) % d] - x[(i + d - 1) % d]));
    }

    /** V((x − centre)/scales), coordinate by coordinate. */
    static Plain rescaled(Plain inner, double centre, double... scales) {
        UnaryOperator<double[]> standard = x -> Vectors.of(x.length, i -> (x[i] - centre) / scales[i]);
        return of(scales.length, x -> inner.value(standard.apply(x)), (x, out) -> {
            inner.gradient(standard.apply(x), out);
            Arrays.setAll(out, i -> out[i] / scales[i]);
        });
    }

    /** V(Qx) for a fixed rotation Q. */
    static Plain rotated(Plain inner) {
        int d = inner.dimension();
        Random random = new Random(d);
        double[][] entries = new double[d][];
        Arrays.setAll(entries, i -> random.doubles(d, -1, 1).toArray());
        RealMatrix rotation = new QRDecomposition(new Array2DRowRealMatrix(entries)).getQ();
        return of(d, x -> inner.value(rotation.operate(x)), (x, out) -> {
            double[] gradient = new double[d];
            inner.gradient(rotation.operate(x), gradient);
            System.arraycopy(rotation.preMultiply(gradient), 0, out, 0, d);
        });
    }

    /** Bayesian logistic regression on simulated data, with features of very different scales. */
    static Plain logistic(int d, int rows, double priorPrecision) {
        Random random = new Random(1);
        double[][] signed = new double[rows][d];
        for (double[] row : signed) {
            Arrays.setAll(row, j -> j == 0 ? 1 : random.nextGaussian());
            double label = random.nextDouble() < 1 / (1 + Math.exp(-row[d - 1] - 0.5)) ? 1 : -1;
            Arrays.setAll(row, j -> label * row[j] * Math.pow(10, j % 3));
        }
        return of(
                d,
                x -> {
                    double sum = priorPrecision * dot(x, x) / 2;
                    for (double[] row : signed) {
                        double margin = dot(row, x);
                        sum += Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin)));
                    }
                    return sum;
                },
                (x, out) -> {
                    Arrays.setAll(out, j -> priorPrecision * x[j]);
                    for (double[] row : signed) {
                        double weight = 1 / (1 + Math.exp(dot(row, x)));
                        for (int j = 0; j < d; j++) {
                            out[j] -= weight * row[j];
                        }
                    }
                });
    }

    /** |x|²/2 with a narrow Gaussian hill, at whose top the curvature is −1. */
    static Plain withHill(double[] centre, double width) {
        ToDoubleFunction<double[]> hill = x -> {
            double squared = 0;
            for (int i = 0; i < centre.length; i++) {
                squared += (x[i] - centre[i]) * (x[i] - centre[i]);
            }
            return 2 * Math.exp(-squared / (2 * width * width));
        };
        return of(centre.length, x -> dot(x, x) / 2 + width * width * hill.applyAsDouble(x), (x, out) -> {
            double height = hill.applyAsDouble(x);
            Arrays.setAll(out, i -> x[i] - height * (x[i] - centre[i]));
        });
    }

    /** A stream would cost more than the few terms of these sums. */
    static double sum(int terms, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < terms; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
