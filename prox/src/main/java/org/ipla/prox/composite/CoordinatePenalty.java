package org.ipla.prox.composite;

import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Vectors;

/**
 * Σ g(x_i), so K = I. The point to certify is the output of g's own prox, where the dual variable is a true subgradient:
 * zeros and limits are met exactly, and the penalty adds nothing to the gap.
 */
abstract sealed class CoordinatePenalty extends Penalty {
    abstract double valueAt(double x);

    abstract double prox(double x, double step);

    /** Returns the subgradient at x that is nearest to the guess. */
    abstract double slope(double x, double guess);

    @Override
    final double value(double[] x) {
        double sum = 0;
        for (double coordinate : x) {
            sum += valueAt(coordinate);
        }
        return sum;
    }

    @Override
    final void addSubgradient(double[] x, double[] sum) {
        for (int i = 0; i < x.length; i++) {
            sum[i] += slope(x[i], 0);
        }
    }

    @Override
    boolean isDifferentiable() {
        return false;
    }

    @Override
    final int dualLength(int dimension) {
        return dimension;
    }

    @Override
    final double squaredNorm() {
        return 1;
    }

    @Override
    final void adjoint(double[] p, double[] out) {
        Vectors.copy(p, out);
    }

    @Override
    final DualStep dualStep() {
        return this::ascend;
    }

    private double ascend(double[] y, double[] nextY, double[] p, double rho, double[] nextP, double[] z) {
        double step = 1 / rho;
        for (int i = 0; i < y.length; i++) {
            double ahead = nextY[i] + (nextY[i] - y[i]);
            z[i] = prox(ahead + step * p[i], step);
            nextP[i] = slope(z[i], p[i] + rho * (ahead - z[i]));
        }
        return 0;
    }

    private static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }

    static final class L1 extends CoordinatePenalty {
        private final double weight;

        L1(double weight) {
            this.weight = weight;
        }

        @Override
        ConvexFunction asFunction(int dimension) {
            return ConvexFunctions.scale(ConvexFunctions.l1(dimension), weight);
        }

        @Override
        double valueAt(double x) {
            return weight * Math.abs(x);
        }

        @Override
        double prox(double x, double step) {
            return x - clamp(x, -step * weight, step * weight);
        }

        @Override
        double slope(double x, double guess) {
            return x == 0 ? clamp(guess, -weight, weight) : Math.copySign(weight, x);
        }
    }

    static final class Huber extends CoordinatePenalty {
        private final double weight;
        private final double knee;

        Huber(double weight, double knee) {
            this.weight = weight;
            this.knee = knee;
        }

        @Override
        ConvexFunction asFunction(int dimension) {
            return ConvexFunctions.scale(ConvexFunctions.huber(dimension, knee), weight);
        }

        @Override
        double valueAt(double x) {
            double size = Math.abs(x);
            return weight * (size <= knee ? size * size / 2 : knee * (size - knee / 2));
        }

        @Override
        double prox(double x, double step) {
            double inner = x / (1 + step * weight);
            return Math.abs(inner) <= knee ? inner : x - Math.copySign(step * weight * knee, x);
        }

        @Override
        double slope(double x, double guess) {
            return weight * clamp(x, -knee, knee);
        }

        @Override
        boolean isDifferentiable() {
            return true;
        }
    }

    static final class Box extends CoordinatePenalty {
        private final double low;
        private final double high;

        Box(double low, double high) {
            this.low = low;
            this.high = high;
        }

        @Override
        ConvexFunction asFunction(int dimension) {
            return ConvexFunctions.box(Vectors.filled(dimension, low), Vectors.filled(dimension, high));
        }

        @Override
        double valueAt(double x) {
            return x >= low && x <= high ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        double prox(double x, double step) {
            return clamp(x, low, high);
        }

        @Override
        double slope(double x, double guess) {
            if (x == low) {
                return Math.min(0, guess);
            }
            return x == high ? Math.max(0, guess) : 0;
        }
    }
}
