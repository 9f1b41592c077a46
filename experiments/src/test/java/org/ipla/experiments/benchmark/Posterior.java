package org.ipla.experiments.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.ipla.prox.Potential;

/**
 * Four posteriors on generated data, as a user would write them in Java. Each has the size, the scales and the difficulty
 * of the one in posteriordb that it is named for. {@code posteriors.stan} has the same four, in the same order.
 */
enum Posterior {
    /** Counts whose log rate is a cubic in the scaled year. */
    POISSON(4) {
        @Override
        Data data(Random random) {
            double[] year = array(40, i -> (i - 19.5) / 11.7);
            Well19937c counts = new Well19937c(random.nextLong());
            return new Data(year, array(40, i -> {
                double rate = Math.exp(4.3 + year[i] * (1.25 + year[i] * (0.07 - 0.23 * year[i])));
                return new PoissonDistribution(counts, rate, 1e-12, 10_000).sample();
            }));
        }

        @Override
        double value(Data data, double[] x) {
            double sum = 0;
            for (int i = 0; i < data.y.length; i++) {
                double eta = cubic(x, data.t[i]);
                sum += Math.exp(eta) - data.y[i] * eta;
            }
            return sum;
        }

        @Override
        void addGradient(Data data, double[] x, double[] out) {
            for (int i = 0; i < data.y.length; i++) {
                double term = Math.exp(cubic(x, data.t[i])) - data.y[i];
                for (int j = 0; j < 4; j++, term *= data.t[i]) {
                    out[j] += term;
                }
            }
        }
    },

    /** Logistic regression on a distance in metres. */
    WELLS(2) {
        @Override
        Data data(Random random) {
            double[] metres = array(3020, i -> 37 * Math.exp(0.75 * random.nextGaussian()));
            return new Data(metres, array(3020, i -> random.nextDouble() < sigmoid(0.6 - 0.006 * metres[i]) ? 1 : 0));
        }

        @Override
        double value(Data data, double[] x) {
            double sum = 0;
            for (int i = 0; i < data.y.length; i++) {
                double eta = x[0] + x[1] * data.t[i];
                sum += Math.max(eta, 0) + Math.log(1 + Math.exp(-Math.abs(eta))) - data.y[i] * eta;
            }
            return sum;
        }

        @Override
        void addGradient(Data data, double[] x, double[] out) {
            for (int i = 0; i < data.y.length; i++) {
                double residual = sigmoid(x[0] + x[1] * data.t[i]) - data.y[i];
                out[0] += residual;
                out[1] += residual * data.t[i];
            }
        }
    },

    /** A line on a predictor that is far from 0, with the log of the noise's sd as the third unknown. */
    KIDIQ(3) {
        @Override
        Data data(Random random) {
            double[] iq = array(434, i -> 100 + 15 * random.nextGaussian());
            return new Data(iq, array(434, i -> 26 + 0.6 * iq[i] + 18 * random.nextGaussian()));
        }

        @Override
        double value(Data data, double[] x) {
            double squares = 0;
            for (int i = 0; i < data.y.length; i++) {
                double residual = data.y[i] - x[0] - x[1] * data.t[i];
                squares += residual * residual;
            }
            double variance = Math.exp(2 * x[2]);
            return squares / (2 * variance) + (data.y.length - 1) * x[2] + Math.log1p(variance / 6.25);
        }

        @Override
        void addGradient(Data data, double[] x, double[] out) {
            double variance = Math.exp(2 * x[2]);
            for (int i = 0; i < data.y.length; i++) {
                double residual = data.y[i] - x[0] - x[1] * data.t[i];
                out[0] -= residual / variance;
                out[1] -= residual * data.t[i] / variance;
                out[2] -= residual * residual / variance;
            }
            out[2] += data.y.length - 1 + 2 * variance / (6.25 + variance);
        }
    },

    /** Eight effects with known errors, non-centred; then their mean, and the log of their sd. */
    SCHOOLS(10) {
        @Override
        Data data(Random random) {
            double[] errors = array(8, i -> 9 + 9 * random.nextDouble());
            return new Data(errors, array(8, i -> 8 + Math.hypot(4, errors[i]) * random.nextGaussian()));
        }

        @Override
        double value(Data data, double[] x) {
            double sd = Math.exp(x[9]);
            double sum = x[8] * x[8] / 50 + Math.log1p(sd * sd / 25) - x[9];
            for (int j = 0; j < 8; j++) {
                double z = (data.y[j] - x[8] - sd * x[j]) / data.t[j];
                sum += (z * z + x[j] * x[j]) / 2;
            }
            return sum;
        }

        @Override
        void addGradient(Data data, double[] x, double[] out) {
            double sd = Math.exp(x[9]);
            out[8] = x[8] / 25;
            out[9] = 2 * sd * sd / (25 + sd * sd) - 1;
            for (int j = 0; j < 8; j++) {
                double residual = (data.y[j] - x[8] - sd * x[j]) / (data.t[j] * data.t[j]);
                out[j] = x[j] - residual * sd;
                out[8] -= residual;
                out[9] -= residual * sd * x[j];
            }
        }
    };

    /** A predictor, or a standard error, and the response. */
    record Data(double[] t, double[] y) {}

    private final int dimension;

    Posterior(int dimension) {
        this.dimension = dimension;
    }

    abstract Data data(Random random);

    abstract double value(Data data, double[] x);

    abstract void addGradient(Data data, double[] x, double[] out);

    int dimension() {
        return dimension;
    }

    /** Returns the potential, which calls the listener for each gradient. */
    Potential potential(Runnable onGradient) {
        Data data = data(new Random(1));
        return new Potential() {
            @Override
            public int dimension() {
                return dimension;
            }

            @Override
            public double value(double[] x) {
                return Posterior.this.value(data, x);
            }

            @Override
            public void gradient(double[] x, double[] out) {
                onGradient.run();
                Arrays.fill(out, 0);
                addGradient(data, x, out);
            }
        };
    }

    /** Returns the data of {@code posteriors.stan}, as an R list. */
    String inR() {
        Data data = data(new Random(1));
        return "list(kind = %s, d = %s, n = %s, t = %s, y = %s)"
                .formatted(List.of(values()).indexOf(this) + 1, dimension, data.y.length, inR(data.t), inR(data.y));
    }

    private static String inR(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(",\n", "c(", ")"));
    }

    private static double[] array(int length, IntToDoubleFunction entry) {
        double[] array = new double[length];
        Arrays.setAll(array, entry);
        return array;
    }

    private static double cubic(double[] x, double t) {
        return x[0] + t * (x[1] + t * (x[2] + t * x[3]));
    }

    private static double sigmoid(double eta) {
        return 1 / (1 + Math.exp(-eta));
    }
}
