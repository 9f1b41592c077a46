package org.ipla.checks.internal.audit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.ipla.checks.Case;
import org.ipla.checks.internal.testpotential.TestPotential;

/** The special points, at which code divides by 0 or takes a branch of its own, and which sampling never hits. */
enum Landmark {
    ORIGIN,
    MINIMISER,
    ROUNDED_MINIMISER,
    ROUND_NUMBERS,
    ON_A_COORDINATE_PLANE,
    ONE_COORDINATE_AT_THE_MINIMISER,
    TWO_EQUAL_COORDINATES;

    double[] point(Case c, TestPotential v) {
        return switch (this) {
            case ORIGIN -> new double[v.dimension()];
            case MINIMISER -> v.minimiser();
            case ROUNDED_MINIMISER -> rounded(v.minimiser(), c.integer("decimals of x*", 0, 12));
            case ROUND_NUMBERS -> rounded(v.point(c, "x", 0.1, 10), c.integer("decimals", 0, 1));
            case ON_A_COORDINATE_PLANE, ONE_COORDINATE_AT_THE_MINIMISER, TWO_EQUAL_COORDINATES -> {
                double[] x = v.point(c, "x", 0.1, 10);
                int i = c.integer("coordinate", 1, x.length) - 1;
                x[i] = this == ON_A_COORDINATE_PLANE
                        ? 0
                        : this == TWO_EQUAL_COORDINATES ? x[(i + 1) % x.length] : v.minimiser()[i];
                yield x;
            }
        };
    }

    static void hideInputs(Case c) {
        c.hide("decimals of x*", "decimals", "coordinate");
    }

    private static double[] rounded(double[] x, int decimals) {
        return Arrays.stream(x)
                .map(t -> new BigDecimal(t)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue())
                .toArray();
    }
}
