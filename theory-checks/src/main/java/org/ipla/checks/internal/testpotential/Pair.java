package org.ipla.checks.internal.testpotential;

import org.ipla.checks.Case;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;

/** Two points of an inequality of (V). */
public record Pair(double[] x, double[] y) {
    private static final int MAX_TURNS = 16;

    /** In many dimensions no random direction is steep, so Lanczos's method turns x about y toward one that is. */
    public static Pair steep(Case c, TestPotential v) {
        double[] y = v.anywhere(c, "y");
        double[] x = v.partner(c, "x", y);
        double distance = Vectors.distance(x, y);
        int turns = c.count("turns", MAX_TURNS);
        if (turns > 1 && distance > 0) {
            x = Vectors.along(y, distance, Eigenpair.stiffest(v::gradient, y, distance, Vectors.minus(x, y), turns));
        }
        c.hide("turns");
        return new Pair(c.note("x", x), y);
    }

    public double distance() {
        return Vectors.distance(x, y);
    }

    /** Returns the factor w|x − y| that the growth conditions share. */
    public double weighted(TestPotential v, double q) {
        return (1 + Math.pow(v.fromMinimiser(x), q - 1) + Math.pow(v.fromMinimiser(y), q - 1)) * distance();
    }
}
