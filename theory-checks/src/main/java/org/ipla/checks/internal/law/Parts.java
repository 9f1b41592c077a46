package org.ipla.checks.internal.law;

import org.ipla.prox.Potential;
import org.ipla.prox.function.ConvexFunction;

/** F and G of a split potential on the line, in a reduction's coordinate. G's own prox is never called. */
record Parts(Potential smooth, ConvexFunction nonsmooth, double origin) {
    /** Returns F′, or NaN where F is not finite. */
    double smoothSlope(double coordinate) {
        double[] x = {origin + coordinate};
        double[] slope = new double[1];
        smooth.gradient(x, slope);
        return Double.isFinite(smooth.value(x)) ? slope[0] : Double.NaN;
    }

    /** Returns a subgradient of G at a point of the line, not at a coordinate, since a wall must not be rounded across. */
    double subgradient(double point) {
        double[] slope = new double[1];
        nonsmooth.subgradient(new double[] {point}, slope);
        return slope[0];
    }

    boolean isBeyondWall(double coordinate) {
        return nonsmooth.value(new double[] {origin + coordinate}) == Double.POSITIVE_INFINITY;
    }
}
