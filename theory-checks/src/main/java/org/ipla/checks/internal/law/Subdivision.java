package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;

/** Splits an interval into pieces on each of which a function is a polynomial, as judged by its last Chebyshev coefficients. */
final class Subdivision {
    private static final int MAX_TESTS = 60_000;

    private final DoubleUnaryOperator function;
    private final Tolerance tolerance;
    private final double[] cosines;
    private int tests;

    interface Tolerance {
        /** Returns the error allowed on an interval where the function reaches this size. */
        double on(double low, double high, double size);
    }

    Subdivision(DoubleUnaryOperator function, int degree, Tolerance tolerance) {
        this.function = function;
        this.tolerance = tolerance;
        cosines = Vectors.of(degree + 1, j -> Math.cos(Math.PI * j / degree));
    }

    /** Returns the points strictly between the ends at which bisection splits, in increasing order. */
    List<Double> bisections(double low, double high) {
        List<Double> points = new ArrayList<>();
        bisect(low, high, points, new ArrayList<>());
        return points;
    }

    /** As {@link #bisections}, but joins pieces where it can, which leaves only a point or two at a kink. */
    List<Double> breaks(double low, double high) {
        List<Double> points = bisections(low, high);
        List<Double> kept = new ArrayList<>();
        double from = low;
        for (int i = 0; i < points.size(); i++) {
            if (misfit(from, i + 1 < points.size() ? points.get(i + 1) : high) > 1) {
                from = points.get(i);
                kept.add(from);
            }
        }
        return kept;
    }

    /** Returns the points at which bisection ends, since it has resolved both sides. One lies beside each singularity. */
    List<Double> deepest(double low, double high) {
        List<Double> points = new ArrayList<>();
        bisect(low, high, new ArrayList<>(), points);
        return points;
    }

    private void bisect(double low, double high, List<Double> points, List<Double> deepest) {
        double middle = low + (high - low) / 2;
        if (high - low > 16 * Math.ulp(middle) && misfit(low, high) > 1) {
            int before = points.size();
            bisect(low, middle, points, deepest);
            points.add(middle);
            bisect(middle, high, points, deepest);
            if (points.size() == before + 1) {
                deepest.add(middle);
            }
        }
    }

    /** Returns the size of the last coefficients, in tolerances. */
    double misfit(double low, double high) {
        if (++tests > MAX_TESTS) {
            throw new NumericalException("the exact law is out of the quadrature's reach: V has too much fine detail,"
                    + " or too much rounding, to be resolved");
        }
        int degree = cosines.length - 1;
        double size = 0;
        double last = 0;
        double lastButOne = 0;
        for (int j = 0; j <= degree; j++) {
            double value = function.applyAsDouble(j == 0 ? high : low + (high - low) * (1 + cosines[j]) / 2);
            double term = (j % 2 == 0 ? value : -value) * (j == 0 || j == degree ? 1 : 2);
            size = Math.max(size, Math.abs(value));
            last += term;
            lastButOne += term * cosines[j];
        }
        double tail = Math.max(Math.abs(last), Math.abs(lastButOne)) / degree;
        // Where the function overflows there is nothing to resolve.
        return Double.isFinite(size) ? tail / tolerance.on(low, high, size) : 0;
    }
}
