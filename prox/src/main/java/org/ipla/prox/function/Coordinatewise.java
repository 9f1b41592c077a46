package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** Σ g_i(x_i), where each scalar prox y_i is computed to within 8ε(|x_i| + |y_i|). */
abstract class Coordinatewise extends CatalogueFunction {
    Coordinatewise(int dimension, Traits traits) {
        super(dimension, traits);
    }

    static double clamp(double x, double low, double high) {
        return Math.max(low, Math.min(high, x));
    }

    /** Returns the traits of a sum of d terms whose slopes are at most this steep. */
    static Traits withSlope(int dimension, double slope) {
        return Traits.none().withLipschitz(slope * Math.sqrt(Require.dimension(dimension)));
    }

    abstract double term(int i, double x);

    abstract double slope(int i, double x);

    abstract double scalarProx(int i, double x, double tau);

    @Override
    final double valueAt(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += term(i, x[i]);
        }
        return sum;
    }

    @Override
    final void subgradientAt(double[] x, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = slope(i, x[i]);
        }
    }

    @Override
    final double solve(double[] x, double norm, double tau, double delta, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = scalarProx(i, x[i], tau);
        }
        return 8 * EPSILON * (norm + Vectors.norm(out));
    }
}
