package org.ipla.checks.internal.paper;

import org.ipla.checks.Inequality;
import org.ipla.checks.internal.law.Measure;
import org.ipla.prox.internal.Vectors;

/** The rounding of a side in which large terms cancel. */
final class Cancellation {
    // Sums of a few hundred rounded terms, each from logarithms and exponentials.
    private static final double RELATIVE_ROUNDING = 4096 * Vectors.EPSILON;

    private Cancellation() {}

    /** Allows for terms of this size, and for distances between these laws, which round as their second moments do. */
    static Inequality in(Inequality sides, double size, Measure... laws) {
        double total = size;
        for (Measure law : laws) {
            total += law.moment(2);
        }
        return sides.withRounding(sides.rounding() + RELATIVE_ROUNDING * total);
    }
}
