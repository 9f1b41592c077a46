package org.ipla.checks.internal.testpotential;

import org.ipla.checks.Case;
import org.ipla.prox.internal.Vectors;

/** Two points, and the factor w|x − y| that the growth conditions share. */
public record Pair(double[] x, double[] y, double distance) {
    private static final int MAX_TURNS = 16;

    public static Pair draw(Case c, TestPotential v, double[] y) {
        double[] x = v.partner(c, "x", y);
        return new Pair(x, y, Vectors.distance(x, y));
    }

    /** In many dimensions no random direction is steep, so power iteration turns x about y toward one that is. */
    public static Pair steep(Case c, TestPotential v) {
        double[] y = v.anywhere(c, "y");
        double[] x = v.partner(c, "x", y);
        double distance = Vectors.distance(x, y);
        double[] atY = v.gradient(y);
        for (int turns = c.count("turns", MAX_TURNS) - 1; turns > 0; turns--) {
            double[] change = Vectors.minus(v.gradient(x), atY);
            double factor = distance / Vectors.norm(change);
            x = Double.isFinite(factor) ? Vectors.along(y, factor, change) : x;
        }
        c.hide("turns");
        return new Pair(c.note("x", x), y, Vectors.distance(x, y));
    }

    public double weighted(TestPotential v, double q) {
        return (1 + Math.pow(v.fromMinimiser(x), q - 1) + Math.pow(v.fromMinimiser(y), q - 1)) * distance;
    }
}
