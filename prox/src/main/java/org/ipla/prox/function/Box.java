package org.ipla.prox.function;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/** The set low_i ≤ x_i ≤ high_i. A limit may be infinite. The projection has no rounding. */
final class Box extends Indicator {
    private final double[] low;
    private final double[] high;

    Box(double[] low, double[] high) {
        super(low.length, domain(low, Require.length("the upper limit", low.length, high)));
        this.low = low.clone();
        this.high = high.clone();
    }

    private static Traits.Domain domain(double[] low, double[] high) {
        boolean flat = false;
        for (int i = 0; i < low.length; i++) {
            if (!(low[i] <= high[i] && low[i] < POSITIVE_INFINITY && high[i] > NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException("the box is empty: coordinate " + (i + 1) + " has the limits "
                        + Numbers.exact(low[i]) + " and " + Numbers.exact(high[i]));
            }
            flat |= low[i] == high[i];
        }
        return flat ? Traits.Domain.NO_VOLUME : Traits.Domain.HAS_VOLUME;
    }

    @Override
    boolean contains(double[] x) {
        for (int i = 0; i < x.length; i++) {
            if (x[i] < low[i] || x[i] > high[i]) {
                return false;
            }
        }
        return true;
    }

    @Override
    double project(double[] x, double norm, double[] out) {
        for (int i = 0; i < x.length; i++) {
            out[i] = Coordinatewise.clamp(x[i], low[i], high[i]);
        }
        return 0;
    }
}
