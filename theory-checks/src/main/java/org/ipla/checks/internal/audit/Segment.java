package org.ipla.checks.internal.audit;

import org.ipla.checks.internal.testpotential.TestPotential;

/** Two points between which V is suspiciously flat: a hint for the search for a place where it is not convex. */
record Segment(double[] from, double[] to) {
    private static final int MAX_AXES = 1000;
    private static final int INTERVALS = 32;
    private static final double WIDTHS_OUT = 8;

    /**
     * Sweeps each axis through the bulk, and returns the interval whose curvature is least, in that axis's own widths.
     * A random line gives one coordinate in a hundred too little weight for its fault to show.
     */
    static Segment flattestOnAnAxis(TestPotential v) {
        Segment flattest = new Segment(onAxis(v, 0, 0), onAxis(v, 0, 1));
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < Math.min(v.dimension(), MAX_AXES); axis++) {
            double before = v.gradient(onAxis(v, axis, 0))[axis];
            for (int i = 1; i <= INTERVALS; i++) {
                double slope = v.gradient(onAxis(v, axis, i))[axis];
                double rise = (slope - before) * v.widths()[axis];
                if (rise < least) {
                    least = rise;
                    flattest = new Segment(onAxis(v, axis, i - 1), onAxis(v, axis, i));
                }
                before = slope;
            }
        }
        return flattest;
    }

    private static double[] onAxis(TestPotential v, int axis, int node) {
        double[] x = v.minimiser().clone();
        x[axis] += WIDTHS_OUT * v.widths()[axis] * (2.0 * node / INTERVALS - 1);
        return x;
    }
}
