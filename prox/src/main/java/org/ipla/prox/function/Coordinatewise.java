package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.DoubleBinaryOperator;
import org.ipla.prox.function.CatalogueFunction.Solver;
import org.ipla.prox.function.CatalogueFunction.Subgradient;
import org.ipla.prox.function.CatalogueFunction.Value;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** Σ g_i(x_i), where each scalar prox y_i is computed to within 8ε(|x_i| + |y_i|). */
final class Coordinatewise {
    private static final Traits POSITIVE = Traits.none().withDomain(Traits.Domain.HAS_VOLUME);
    // From its starts log y is off by less than 1, and each step of Newton's method at least squares that.
    private static final int NEWTON_STEPS = 6;

    private interface Scalar {
        double at(int i, double x);
    }

    private interface VectorProx {
        void write(double[] x, double tau, double[] out);

        static VectorProx ofEach(DoubleBinaryOperator scalar) {
            return (x, tau, out) -> {
                for (int i = 0; i < x.length; i++) {
                    out[i] = scalar.applyAsDouble(x[i], tau);
                }
            };
        }
    }

    private Coordinatewise() {}

    private static ConvexFunction sum(int dimension, Traits traits, Scalar term, Scalar slope, VectorProx prox) {
        Value value = x -> {
            double sum = 0;
            for (int i = 0; i < x.length; i++) {
                sum += term.at(i, x[i]);
            }
            return sum;
        };
        Subgradient subgradient = (x, out) -> {
            for (int i = 0; i < x.length; i++) {
                out[i] = slope.at(i, x[i]);
            }
        };
        Solver solver = (x, norm, tau, delta, out) -> {
            prox.write(x, tau, out);
            return 8 * EPSILON * (norm + Vectors.norm(out));
        };
        return new CatalogueFunction(dimension, traits, value, subgradient, solver);
    }

    /** Returns Σ w_i g(x_i), where g is 0 from low to high, has the slope {@code fall} below that, and {@code rise} above. */
    static ConvexFunction piecewiseLinear(double[] w, double low, double high, double fall, double rise) {
        Scalar slope = (i, x) -> w[i] * (x < low ? fall : x > high ? rise : 0);
        return sum(
                w.length,
                Traits.none().withLipschitz(Math.max(-fall, rise) * Vectors.norm(w)),
                (i, x) -> slope.at(i, x) * (x - clamp(x, low, high)),
                slope,
                (x, tau, out) -> slide(x, w, low, high, tau * fall, tau * rise, out));
    }

    /** Moves each coordinate toward the flat part. Each loop is short and has no branch, so that the JIT vectorises it. */
    private static void slide(double[] x, double[] w, double low, double high, double fall, double rise, double[] out) {
        if (low == high) {
            for (int i = 0; i < x.length; i++) {
                out[i] = clamp(low, x[i] - w[i] * rise, x[i] - w[i] * fall);
            }
        } else {
            for (int i = 0; i < x.length; i++) {
                out[i] = clamp(x[i], Math.min(x[i] - w[i] * fall, low), Math.max(x[i] - w[i] * rise, high));
            }
        }
    }

    static ConvexFunction huber(int dimension, double knee) {
        return sum(
                dimension,
                withSlope(dimension, knee).withSmoothness(1),
                (i, x) -> Math.abs(x) <= knee ? x * (x / 2) : knee * (Math.abs(x) - knee / 2),
                (i, x) -> clamp(x, -knee, knee),
                VectorProx.ofEach(
                        (x, tau) -> Math.copySign(Math.max(Math.abs(x) / (1 + tau), Math.abs(x) - tau * knee), x)));
    }

    static ConvexFunction logBarrier(int dimension) {
        return sum(
                dimension,
                POSITIVE,
                (i, x) -> x > 0 ? -Math.log(x) : POSITIVE_INFINITY,
                (i, x) -> x > 0 ? -1 / x : 0,
                VectorProx.ofEach(Coordinatewise::barrierProx));
    }

    /** At 0 there is no subgradient, so it gives the slope at the next double. */
    static ConvexFunction negativeEntropy(int dimension) {
        return sum(
                dimension,
                POSITIVE,
                (i, x) -> x > 0 ? x * Math.log(x) : x == 0 ? 0 : POSITIVE_INFINITY,
                (i, x) -> 1 + Math.log(Math.max(x, Double.MIN_VALUE)),
                VectorProx.ofEach(Coordinatewise::entropyProx));
    }

    static double clamp(double x, double low, double high) {
        return Math.max(low, Math.min(high, x));
    }

    /** Returns the traits of a sum of d terms whose slopes are at most this steep. */
    static Traits withSlope(int dimension, double slope) {
        return Traits.none().withLipschitz(slope * Math.sqrt(Require.dimension(dimension)));
    }

    /** Returns the positive root of y² − xy − τ. */
    private static double barrierProx(double x, double tau) {
        double larger = Math.abs(x) / 2 + Math.hypot(x / 2, Math.sqrt(tau));
        // The product of the roots is −τ, which gives the smaller one without cancellation.
        return x >= 0 ? larger : Math.max(Double.MIN_VALUE, tau / larger);
    }

    /** Solves y + τ(1 + log y) = x. */
    private static double entropyProx(double x, double tau) {
        // w = y/τ solves w + log w = z, so it is near z if that is large, and near exp(z) otherwise.
        double z = x / tau - 1 - Math.log(tau);
        double y = z > 1 ? x - tau * (1 + Math.log(tau)) : Math.exp(x / tau - 1);
        for (int step = 0; step < NEWTON_STEPS && y >= Double.MIN_NORMAL; step++) {
            double share = y / (y + tau);
            y -= share * (y - x) + share * tau * (1 + Math.log(y));
        }
        return y;
    }
}
