package org.ipla.prox.function;

import org.ipla.prox.internal.Vectors;

/**
 * Σ|x_(i+1) − x_i|. Its prox is Johnson's dynamic programme (2013), which takes linear time on every input.
 *
 * <p>The least cost of the first k coordinates, as a function of the last, has a derivative that is piecewise linear. Its
 * knots are kept in a double-ended queue, each with the change of slope there. A step clips the derivative to [−τ, τ],
 * which drops knots from both ends and adds two. A backward pass clips each coordinate's successor to those two knots.
 */
final class TotalVariation1d {
    private final double[] input;
    private final double[] ceilings;
    private final double[] knots;
    private final double[] slopeChanges;
    private int first;
    private int last;

    private TotalVariation1d(int dimension) {
        input = new double[dimension];
        ceilings = new double[dimension];
        knots = new double[2 * dimension];
        slopeChanges = new double[2 * dimension];
    }

    static ConvexFunction of(int dimension) {
        Traits traits = Coordinatewise.withSlope(dimension, 2);
        CatalogueFunction.Solver solver = new TotalVariation1d(dimension)::solve;
        return new CatalogueFunction(dimension, traits, TotalVariation1d::value, TotalVariation1d::subgradient, solver);
    }

    private static double value(double[] x) {
        double sum = 0;
        for (int i = 1; i < x.length; i++) {
            sum += Math.abs(x[i] - x[i - 1]);
        }
        return sum;
    }

    private static void subgradient(double[] x, double[] out) {
        out[0] = 0;
        for (int i = 1; i < x.length; i++) {
            out[i] = Math.signum(x[i] - x[i - 1]);
            out[i - 1] -= out[i];
        }
    }

    private double solve(double[] x, double unusedNorm, double tau, double unusedDelta, double[] out) {
        Vectors.copy(x, input);
        int d = input.length;
        double centre = input[0];
        // Any τ above this gives the mean, and a smaller one has less rounding.
        double weight = Math.min(tau, 2 * spread(centre));
        first = d;
        last = d - 1;
        for (int k = 0; k < d - 1; k++) {
            double inherited = k == 0 ? 0 : weight;
            out[k] = clipBelow(input[k] - centre + inherited, -weight);
            ceilings[k] = clipAbove(input[k] - centre - inherited, weight);
        }
        double next = clipBelow(input[d - 1] - centre + weight, 0);
        out[d - 1] = centre + next;
        for (int k = d - 2; k >= 0; k--) {
            next = Coordinatewise.clamp(next, out[k], ceilings[k]);
            out[k] = centre + next;
        }
        return DifferenceCertificate.bound(input, out, -tau, tau);
    }

    private double spread(double centre) {
        double sum = 0;
        for (double coordinate : input) {
            sum += Math.abs(coordinate - centre);
        }
        return sum;
    }

    /** Returns where the derivative reaches the level, and makes that the first knot. Far left it is y − root. */
    private double clipBelow(double root, double level) {
        double slope = 1;
        double crossing = root + level;
        for (; first <= last && knots[first] < crossing; first++) {
            double steeper = slope + slopeChanges[first];
            crossing = knots[first] + (crossing - knots[first]) * (slope / steeper);
            slope = steeper;
        }
        knots[--first] = crossing;
        slopeChanges[first] = slope;
        return crossing;
    }

    /** The same from the right. It keeps the first knot, which only rounding could put above the crossing. */
    private double clipAbove(double root, double level) {
        double slope = 1;
        double crossing = root + level;
        for (; last > first && knots[last] > crossing; last--) {
            double steeper = slope - slopeChanges[last];
            crossing = knots[last] + (crossing - knots[last]) * (slope / steeper);
            slope = steeper;
        }
        knots[++last] = crossing;
        slopeChanges[last] = -slope;
        return crossing;
    }
}
