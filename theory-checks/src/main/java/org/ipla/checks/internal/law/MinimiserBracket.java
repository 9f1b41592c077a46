package org.ipla.checks.internal.law;

import org.ipla.checks.internal.law.Domain.Interval;

/** Finds how near a line's origin is to the minimiser, which a solver or the scan found only to some accuracy. */
final class MinimiserBracket {
    private static final double RATIO = 1.2;
    // Where V′ is all rounding, its sign can be right by chance for a few more radii.
    private static final double MARGIN = 4;

    private MinimiserBracket() {}

    /** Returns a radius from which on V′ points away from the origin on both sides, or there is a wall. */
    static double radius(Reduction line) {
        double width = line.target.narrowest;
        if (!brackets(line, width)) {
            Interval bulk = line.target.bulk;
            return Math.max(Math.abs(bulk.low()), Math.abs(bulk.high()));
        }
        double radius = width;
        while (radius > Math.ulp(width) && brackets(line, radius / RATIO)) {
            radius /= RATIO;
        }
        return MARGIN * radius;
    }

    private static boolean brackets(Reduction line, double radius) {
        Interval allowed = line.intervalNear(0);
        return (-radius < allowed.low() || line.slope(-radius) < 0)
                && (radius > allowed.high() || line.slope(radius) > 0);
    }
}
