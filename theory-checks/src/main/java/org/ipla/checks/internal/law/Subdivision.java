package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ipla.prox.NumericalException;

/** Splits an interval into pieces on each of which a function is a polynomial, as judged by its last Chebyshev coefficients. */
final class Subdivision {
    private static final int MAX_TESTS = 60_000;

    private final DoubleUnaryOperator function;
    private final Tolerance tolerance;
    private final double[] cosines;
    private final double[] values;
    private int tests;

    interface Tolerance {
        /** Returns the error allowed on an interval where the function reaches this size. */
        double on(double low, double high, double size);
    }

    Subdivision(DoubleUnaryOperator function, int degree, Tolerance tolerance) {
        this.function = function;
        this.tolerance = tolerance;
        values = new double[degree + 1];
        cosines = new double[2 * degree];
        for (int j = 0; j < cosines.length; j++) {
            cosines[j] = Math.cos(Math.PI * j / degree);
        }
    }

    /** Returns the points strictly between the ends at which bisection splits, in increasing order. */
    List<Double> bisections(double low, double high) {
        List<Double> points = new ArrayList<>();
        bisect(low, high, points);
        return points;
    }

    /** As {@link #bisections}, but joins pieces where it can, which leaves only a point or two at a kink. */
    List<Double> breaks(double low, double high) {
        List<Double> points = bisections(low, high);
        List<Double> kept = new ArrayList<>();
        double from = low;
        for (int i = 0; i < points.size(); i++) {
            if (!isResolved(from, i + 1 < points.size() ? points.get(i + 1) : high)) {
                from = points.get(i);
                kept.add(from);
            }
        }
        return kept;
    }

    private void bisect(double low, double high, List<Double> points) {
        double middle = low + (high - low) / 2;
        if (high - low > 16 * Math.ulp(middle) && !isResolved(low, high)) {
            bisect(low, middle, points);
            points.add(middle);
            bisect(middle, high, points);
        }
    }

    private boolean isResolved(double low, double high) {
        if (++tests > MAX_TESTS) {
            throw new NumericalException("the exact law is out of the quadrature's reach: V has too much fine detail,"
                    + " or too much rounding, to be resolved");
        }
        int degree = values.length - 1;
        double size = 0;
        for (int j = 0; j <= degree; j++) {
            values[j] = function.applyAsDouble(j == 0 ? high : low + (high - low) * (1 + cosines[j]) / 2);
            size = Math.max(size, Math.abs(values[j]));
        }
        double tail = 0;
        for (int n = degree - 1; n <= degree; n++) {
            double sum = 0;
            for (int j = 0; j <= degree; j++) {
                sum += (j == 0 || j == degree ? 1 : 2) * values[j] * cosines[n * j % cosines.length];
            }
            tail = Math.max(tail, Math.abs(sum) / degree);
        }
        // Where the function overflows there is nothing to resolve.
        return !Double.isFinite(size) || tail <= tolerance.on(low, high, size);
    }
}
