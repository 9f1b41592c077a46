package org.ipla.prox.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Measures rounding at the scale of a gradient's data. A gradient that adds x to numbers far above it is a staircase, which
 * looks smooth to a {@link NoiseProbe} on any one tread. This probe reads differences over stretches of every length up to
 * the size of the point, and tells steps from bends by zooming in: only a step keeps its height.
 *
 * <p>It is a measurement. It misses treads that are about as wide as the point's own size plus the width that it is given.
 */
public final class StaircaseProbe {
    private static final int LEVELS = 12;
    private static final double LEVEL_RATIO = 11.7;
    // Uneven, so that no width of tread hides from the fourth divided difference on them.
    private static final double[] NODES = {0, 0.2137, 0.4861, 0.7723, 1};
    private static final double[] WEIGHTS = weights();
    // A difference is quiet up to this multiple of the known rounding; so many quiet levels in a row end the descent.
    private static final double QUIET = 4;
    private static final int QUIET_LEVELS = 3;
    // A smooth bend grows by LEVEL_RATIO⁴, about 19,000, from one level to the next.
    private static final double MIN_SMOOTH_GROWTH = 1e3;
    private static final double MAX_SMOOTH_GROWTH = 1e5;
    private static final double ORDINARY = 32 * Vectors.EPSILON;
    private static final int HALVINGS = 16;
    // The steps of many terms add up, but slowly: as the root of their number.
    private static final double MAX_GROWTH_PER_LEVEL = 16;
    private static final double MAX_GROWTH = 64;

    private final UnaryOperator<double[]> field;
    private final double[] centre;
    private final double[] point;
    private final double[] difference;
    private final double[] levels = new double[LEVELS + 1];
    private final double[] floors = new double[LEVELS];
    private final double[] opening;
    private double width;
    // What ordinary rounding explains of the latest difference.
    private double floor;

    /** The field gives the gradient at a point, or NaN where there is none, in an array that may be reused. */
    public StaircaseProbe(int dimension, UnaryOperator<double[]> field) {
        this.field = field;
        centre = new double[dimension];
        point = new double[dimension];
        difference = new double[dimension];
        opening = new double[dimension];
    }

    /** Returns the rounding near y, or 0 if it is not well above what is {@code known}. */
    public double measure(double[] y, double width, double known) {
        Vectors.copy(y, centre);
        this.width = width;
        int finest = 0;
        for (int quiet = 0; finest < LEVELS && quiet < QUIET_LEVELS; finest++) {
            levels[finest] = difference(start(finest), 4 * start(finest));
            floors[finest] = floor;
            levels[finest] = levels[finest] <= floor ? 0 : levels[finest];
            quiet = levels[finest] <= QUIET * known ? quiet + 1 : 0;
        }
        levels[finest] = 0;
        for (int level = finest - 1; level >= 0; level--) {
            if (!(levels[level] > QUIET * known)) {
                continue;
            }
            if (growsSmoothly(level)) {
                if (growsSmoothly(level - 1)) {
                    return 0;
                }
                continue;
            }
            double step = step(level, Math.max(Math.max(known, floors[level]), levels[level] / 1024));
            // One step is a kink of V. Rounding has more of them further on.
            if (step > 0 && step(level - 1, step / 32) > 0) {
                return 2 * plateau(level, step);
            }
        }
        return 0;
    }

    private boolean growsSmoothly(int level) {
        double growth = level > 0 ? levels[level - 1] / levels[level] : 0;
        return growth > MIN_SMOOTH_GROWTH && growth < MAX_SMOOTH_GROWTH;
    }

    private double plateau(int from, double step) {
        double height = step;
        for (int level = from;
                level >= 0 && levels[level] <= Math.min(MAX_GROWTH_PER_LEVEL * height, MAX_GROWTH * step);
                level--) {
            height = Math.max(height, levels[level]);
        }
        return height;
    }

    /** Zooms in on the roughest part of a level's stretch. Returns its difference at the end, or 0 once that is too low. */
    private double step(int level, double least) {
        double from = start(level);
        double length = 4 * from;
        double roughest = 0;
        for (int halving = 0; halving < HALVINGS; halving++) {
            length /= 2;
            double origin = from;
            roughest = 0;
            for (int part = 0; part < 3; part++) {
                double rough = difference(origin + part * length / 2, length);
                if (rough > roughest) {
                    roughest = rough;
                    from = origin + part * length / 2;
                }
            }
            if (!(roughest > least)) {
                return 0;
            }
        }
        return roughest;
    }

    private static double start(int level) {
        return StrictMath.pow(LEVEL_RATIO, -level);
    }

    /** Returns the size of the fourth difference over a stretch, or NaN. Every coordinate moves away from 0. */
    private double difference(double from, double length) {
        Arrays.fill(difference, 0);
        for (int node = 0; node < NODES.length; node++) {
            double share = from + length * NODES[node];
            for (int i = 0; i < point.length; i++) {
                double pace = Integer.bitCount(i) % 2 == 0 ? 1 : 0.618;
                point[i] = centre[i] + pace * share * (centre[i] + Math.copySign(width, centre[i]));
            }
            double[] gradient = field.apply(point);
            Vectors.addScaled(difference, WEIGHTS[node], gradient, difference);
            if (node == 0) {
                Vectors.copy(gradient, opening);
            } else if (node == NODES.length - 1) {
                // Far out the gradient and its response to rounding the point can be far larger than at the centre.
                floor = ORDINARY
                        * (Vectors.norm(gradient) + Vectors.distance(gradient, opening) * (1 + share) / length);
            }
        }
        double size = Vectors.norm(difference);
        return Double.isFinite(size) ? size : Double.NaN;
    }

    /** Scaled so that the first is 1: a lone step then shows as one to three times its height. */
    private static double[] weights() {
        double[] weights = Vectors.filled(NODES.length, 1);
        for (int i = 0; i < NODES.length; i++) {
            for (int j = 0; j < NODES.length; j++) {
                weights[i] /= i == j ? 1 : NODES[i] - NODES[j];
            }
        }
        return Vectors.times(1 / weights[0], weights);
    }
}
