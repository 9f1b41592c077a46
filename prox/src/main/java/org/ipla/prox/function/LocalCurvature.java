package org.ipla.prox.function;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;

/** Measures the least curvature of a smooth potential in a small ball, by differences of its gradient. */
final class LocalCurvature {
    // It costs a dense matrix, and three gradients for each coordinate.
    private static final int MAX_DIMENSION = 400;
    private static final double REACH = 16;

    private LocalCurvature() {}

    /** Returns the least eigenvalue of the Hessian, less twice what the Hessian varies by; or −∞ if that is unknown. */
    static double within(Potential smooth, double[] centre, double radius) {
        if (centre.length > MAX_DIMENSION) {
            return Double.NEGATIVE_INFINITY;
        }
        double length = REACH * Math.sqrt(centre.length) * radius;
        double[][] ahead = hessian(smooth, centre, length);
        double variation = distance(ahead, hessian(smooth, centre, -length))
                + distance(ahead, hessian(smooth, centre, length / 4));
        return Double.isFinite(variation)
                ? SymmetricEigen.of(ahead).values()[centre.length - 1] - 2 * variation
                : Double.NEGATIVE_INFINITY;
    }

    private static double[][] hessian(Potential smooth, double[] centre, double length) {
        double[] here = new double[centre.length];
        double[] there = new double[centre.length];
        smooth.gradient(centre, here);
        double[][] columns = new double[centre.length][];
        for (int j = 0; j < centre.length; j++) {
            double[] moved = centre.clone();
            moved[j] += length;
            smooth.gradient(moved, there);
            columns[j] = Vectors.times(1 / (moved[j] - centre[j]), Vectors.minus(there, here));
        }
        return columns;
    }

    private static double distance(double[][] a, double[][] b) {
        double distance = 0;
        for (int j = 0; j < a.length; j++) {
            distance = Math.hypot(distance, Vectors.distance(a[j], b[j]));
        }
        return distance;
    }
}
