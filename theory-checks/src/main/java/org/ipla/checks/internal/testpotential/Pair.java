package org.ipla.checks.internal.testpotential;

import org.ipla.checks.Case;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Vectors;

/** Two points, and the factor w|x − y| that the growth conditions share. */
public record Pair(double[] x, double[] y, double distance) {
    private static final int MAX_TURNS = 16;

    public static Pair draw(Case c, TestPotential v, double[] y) {
        double[] x = v.partner(c, "x", y);
        return new Pair(x, y, Vectors.distance(x, y));
    }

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
        return new Pair(c.note("x", x), y, Vectors.distance(x, y));
    }

    public double weighted(TestPotential v, double q) {
        return (1 + Math.pow(v.fromMinimiser(x), q - 1) + Math.pow(v.fromMinimiser(y), q - 1)) * distance;
    }
}
