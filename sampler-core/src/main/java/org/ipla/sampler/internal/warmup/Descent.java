package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** Looks at a potential where a chain may never go, so a point at which it fails counts as outside the support. */
final class Descent {
    // In widths.
    private static final double MIN_MOVE = 1e-9;
    private static final int MAX_DOUBLINGS = 10;

    private Descent() {}

    /** Returns V(x), or +∞ where it is undefined. */
    static double value(Potential potential, double[] x) {
        try {
            double value = potential.value(x);
            return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
        } catch (RuntimeException undefined) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Returns ∇V(x), with a norm that is not finite where V or the gradient is undefined. */
    static double[] gradient(Potential potential, double[] x) {
        double[] gradient = Vectors.filled(x.length, Double.NaN);
        if (Double.isFinite(value(potential, x))) {
            try {
                potential.gradient(x, gradient);
            } catch (RuntimeException undefined) {
                Arrays.fill(gradient, Double.NaN);
            }
        }
        return gradient;
    }

    static boolean isFinite(double[] vector) {
        return Double.isFinite(Vectors.norm(vector));
    }

    /** Returns the lowest of the points x − 2^k·slope, searching from k = 0; x itself if none is lower. */
    static double[] lineSearch(ToDoubleFunction<double[]> function, double[] x, double[] slope) {
        if (!isFinite(slope)) {
            return x;
        }
        double start = function.applyAsDouble(x);
        double length = 1;
        double best = function.applyAsDouble(Vectors.along(x, -length, slope));
        for (int i = 0; i < MAX_DOUBLINGS && best < start; i++) {
            double further = function.applyAsDouble(Vectors.along(x, -2 * length, slope));
            if (!(further < best)) {
                break;
            }
            best = further;
            length *= 2;
        }
        while (length * Vectors.norm(slope) > MIN_MOVE) {
            double nearer = function.applyAsDouble(Vectors.along(x, -length / 2, slope));
            if (best < start && !(nearer < best)) {
                break;
            }
            best = nearer;
            length /= 2;
        }
        return best < start ? Vectors.along(x, -length, slope) : x;
    }
}
