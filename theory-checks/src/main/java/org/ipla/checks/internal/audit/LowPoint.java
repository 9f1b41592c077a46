package org.ipla.checks.internal.audit;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/**
 * Finds a point near the mass from values alone, for a potential outside (V) on which the search for a minimiser has
 * failed: it may have a wall, no convexity, or no minimiser.
 */
final class LowPoint {
    private static final int MAX_EXPONENT = 40;
    private static final int MAX_EVALUATIONS = 20_000;
    // A smaller fall in V changes the density too little to be worth a move, and V may fall for ever.
    private static final double LEAST_GAIN = 1e-3;
    // V has no lower bound if it falls as far as this.
    private static final double BOTTOMLESS = -1e30;
    private static final double SHORTEST_STEP = 1e-12;
    private static final double LONGEST_STEP = 1e12;

    private LowPoint() {}

    /** Returns the end of a compass search from a point of the domain; that point itself if V falls without end. */
    static double[] of(Shielded v) {
        double[] start = inDomain(v);
        double[] x = start.clone();
        double[] steps = Vectors.filled(x.length, 1);
        double value = v.value(x);
        for (int k = 0; k < MAX_EVALUATIONS && Arrays.stream(steps).anyMatch(t -> Math.abs(t) > SHORTEST_STEP); k++) {
            int axis = k % x.length;
            double[] trial = x.clone();
            trial[axis] += steps[axis];
            double lower = v.value(trial);
            if (lower < BOTTOMLESS || Math.abs(steps[axis]) > LONGEST_STEP) {
                return start;
            }
            boolean falls = lower < value - LEAST_GAIN;
            steps[axis] *= falls ? 2 : -0.7;
            x = falls ? trial : x;
            value = falls ? lower : value;
        }
        return x;
    }

    /** Tries the origin, and then points of every size that are positive or negative, and level or in order. */
    private static double[] inDomain(Shielded v) {
        int d = v.dimension();
        double[] origin = new double[d];
        if (Double.isFinite(v.value(origin))) {
            return origin;
        }
        for (int k = 0; k <= 8 * MAX_EXPONENT; k++) {
            int quarters = k % 2 == 0 ? k / 2 : -(k + 1) / 2;
            double size = Math.pow(2, quarters / 4.0);
            for (int shape = 0; shape < 4; shape++) {
                double[] x = Vectors.filled(d, shape % 2 == 0 ? size : -size);
                if (shape >= 2) {
                    Arrays.setAll(x, i -> x[i] * (i + 1) / d);
                }
                if (Double.isFinite(v.value(x))) {
                    return x;
                }
            }
        }
        return origin;
    }
}
