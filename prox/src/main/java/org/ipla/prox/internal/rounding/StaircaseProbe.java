package org.ipla.prox.internal.rounding;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ipla.prox.internal.Vectors;

/**
 * Measures rounding at the scale of a gradient's data. A gradient that adds x to numbers far above it is a staircase, which
 * looks smooth to a {@link NoiseProbe} on any one tread. This probe reads differences over stretches of every length up to
 * the size of the point, and tells steps from bends by zooming in: only a step keeps its height. A zoom costs at
 * most 197 gradients, and is spent only on a difference that is far above the rounding known so far.
 *
 * <p>It is a measurement. It misses treads that are about as wide as the point's own size plus the width that it is given,
 * and wide treads that are lower than the gradient's own rounding that far out.
 */
public final class StaircaseProbe {
    private static final int LEVELS = 12;
    private static final double LEVEL_RATIO = 11.7;
    // Uneven, so that no width of tread hides from the fourth divided difference on them.
    private static final double[] NODES = {0, 0.2137, 0.4861, 0.7723, 1};
    // A zoom keeps its nodes, and adds one this far along each gap, so that they stay uneven.
    private static final double SPLIT = 0.4683;
    // With weights whose sizes add up to this, a lone step shows as one to three times its height.
    private static final double TOTAL_WEIGHT = 12;
    // Steps that matter give differences of about this many times the negligible size, but at random. So a smaller
    // difference is evidence against them, and the levels are read until they are unlikely to have been missed.
    private static final double TYPICAL = 10;
    private static final double MIN_CHANCE_PER_LEVEL = 1e-2;
    private static final double MAX_CHANCE_OF_MISS = 2e-6;
    // A smooth bend grows by LEVEL_RATIO⁴, about 19,000, from one level to the next.
    private static final double MIN_SMOOTH_GROWTH = 1e3;
    private static final double MAX_SMOOTH_GROWTH = 1e5;
    private static final double ORDINARY = 8 * Vectors.EPSILON;
    private static final int HALVINGS = 16;
    // One term's step is at least this share of the sum of 4e9 terms' steps. A fine ripple vanishes on a closer look.
    private static final double LONE_STEP = 0x1p-16;
    // The nodes of a shorter stretch would not be distinct doubles.
    private static final double MIN_LENGTH = 64 * Vectors.EPSILON;
    // The steps of many terms add up, but slowly: as the root of their number. So a difference of up to this many times
    // the known rounding counts as it stands.
    private static final double MAX_GROWTH = 32;
    // One difference can be small by luck, so a comparison of two stretches reads several on each.
    private static final int PARTS = 4;
    private static final double MIN_FAR_EXCESS = 8;

    private final UnaryOperator<double[]> field;
    private final double condition;
    private final double[] centre;
    private final double[] point;
    private final double[] difference;
    private final double[] levels = new double[LEVELS];
    private final double[] floors = new double[LEVELS];
    // The first five span the latest stretch.
    private final List<Node> nodes;
    // The probed points are centre + share × ray. Every coordinate moves away from 0.
    private final double[] ray;

    private static final class Node {
        final double[] gradient;
        double share;

        Node(int dimension) {
            gradient = new double[dimension];
        }
    }

    /**
     * The field gives the gradient at a point, or NaN where there is none, in an array that may be reused. Its ordinary
     * rounding is a few ε of its size, times {@code condition} if it has passed through an ill-conditioned matrix.
     */
    public StaircaseProbe(int dimension, double condition, UnaryOperator<double[]> field) {
        this.field = field;
        this.condition = condition;
        centre = new double[dimension];
        point = new double[dimension];
        difference = new double[dimension];
        nodes = Arrays.asList(
                Stream.generate(() -> new Node(dimension)).limit(9).toArray(Node[]::new));
        ray = new double[dimension];
    }

    /** Returns the rounding near y. Differences up to {@code negligible} are not looked into, and count as 0. */
    public double measure(double[] y, double width, double negligible) {
        Vectors.copy(y, centre);
        for (int i = 0; i < ray.length; i++) {
            ray[i] = (Integer.bitCount(i) % 2 == 0 ? 1 : 0.618) * (y[i] + Math.copySign(width, y[i]));
        }

        double known = negligible;
        double height = 0;
        // Data of several sizes make steps of several sizes, so the search goes on past the first that it finds.
        for (int level = readLevels(negligible) - 1; level >= 0; level--) {
            if (!(levels[level] > Math.max(negligible, height))) {
                continue;
            }
            if (growsSmoothly(level)) {
                if (growsSmoothly(level - 1)) {
                    break;
                }
                continue;
            }
            if (levels[level] > MAX_GROWTH * known) {
                double step = step(level, Math.max(floors[level] / 4, levels[level] / 1024));
                // One step is a kink of V. Rounding has more of them further on.
                if (step > 0 && step(level - 1, step / 32) > 0 && !isOnlyFarOut(level, step)) {
                    known = Math.max(known, step);
                    height = Math.max(height, step);
                }
            }
            height = levels[level] <= MAX_GROWTH * known ? Math.max(height, levels[level]) : height;
        }
        return 2 * height;
    }

    /** Reads one difference at each level, from the widest down. Returns how many it read. */
    private int readLevels(double negligible) {
        double chanceOfMiss = 1;
        int level = 0;
        for (; level < LEVELS && chanceOfMiss > MAX_CHANCE_OF_MISS; level++) {
            read(start(level), 4 * start(level));
            double size = difference(0);
            // Far out the gradient and its response to rounding the point can be far larger than at the centre.
            double[] last = nodes.get(4).gradient;
            double slope = Vectors.distance(last, nodes.get(0).gradient) / (4 * start(level) * Vectors.norm(ray));
            double floor = ORDINARY * (condition * Vectors.norm(last) + slope * Vectors.norm(point));
            floors[level] = floor;
            levels[level] = size <= floor ? 0 : size;
            // Where the gradient is huge, its ordinary rounding would hide the steps: that is no evidence.
            double chance = Math.max(size, floor) / (TYPICAL * negligible);
            chanceOfMiss *= chance < 1 ? Math.max(chance, MIN_CHANCE_PER_LEVEL) : 1;
        }
        return level;
    }

    private boolean growsSmoothly(int level) {
        double growth = level > 0 ? levels[level - 1] / levels[level] : 0;
        return growth > MIN_SMOOTH_GROWTH && growth < MAX_SMOOTH_GROWTH;
    }

    /**
     * Says if such steps are dense at the far end of a level's stretch, while as long a stretch at the centre shows far
     * less. They then come from the gradient's size out there, as in single precision. Steps from data are as wide
     * everywhere, so a stretch that holds two of them far out holds one at the centre.
     */
    private boolean isOnlyFarOut(int level, double step) {
        double length = 16 * start(level + 3);
        double end = 5 * start(level);
        double far = Math.min(roughness(end - length, length), roughness(end - 2 * length, length));
        return length > PARTS * MIN_LENGTH
                && far > step / 16
                && Math.max(roughness(0, length), roughness(length, length)) < far / MIN_FAR_EXCESS;
    }

    /** Returns the largest difference over the parts of a stretch, or NaN. */
    private double roughness(double from, double length) {
        double largest = 0;
        for (int part = 0; part < PARTS; part++) {
            read(from + part * length / PARTS, length / PARTS);
            largest = Math.max(largest, difference(0));
        }
        return largest;
    }

    /** Returns the height of the steps on a level's stretch, or 0 if none is above the threshold. */
    private double step(int level, double threshold) {
        double length = 4 * start(level);
        read(start(level), length);
        double height = zoom(length, HALVINGS, threshold);
        double rest = Math.scalb(length, -HALVINGS);
        boolean isRipple = height > 0 && rest > MIN_LENGTH && zoom(rest, Double.SIZE, LONE_STEP * height) == 0;
        return isRipple ? 0 : height;
    }

    /** Zooms in on the roughest part of the latest stretch. Returns its difference at the end, or 0 once that is too low. */
    private double zoom(double length, int halvings, double threshold) {
        double roughest = 0;
        for (int halving = 0; halving < halvings && length > MIN_LENGTH; halving++, length /= 2) {
            for (int k = 4; k > 0; k--) {
                Collections.swap(nodes, k, 2 * k);
            }
            for (int k = 1; k < 8; k += 2) {
                visit(k, (1 - SPLIT) * nodes.get(k - 1).share + SPLIT * nodes.get(k + 1).share);
            }
            int kept = 0;
            roughest = 0;
            for (int first = 0; first <= 4; first += 2) {
                double rough = difference(first);
                if (rough > roughest) {
                    roughest = rough;
                    kept = first;
                }
            }
            if (!(roughest > threshold)) {
                return 0;
            }
            Collections.rotate(nodes, -kept);
        }
        return roughest;
    }

    private static double start(int level) {
        return StrictMath.pow(LEVEL_RATIO, -level);
    }

    private void read(double from, double length) {
        for (int k = 0; k < NODES.length; k++) {
            visit(k, from + length * NODES[k]);
        }
    }

    private void visit(int node, double share) {
        nodes.get(node).share = share;
        Vectors.addScaled(centre, share, ray, point);
        Vectors.copy(field.apply(point), nodes.get(node).gradient);
    }

    /** Returns the size of the fourth divided difference on five nodes in a row, or NaN. */
    private double difference(int first) {
        Arrays.fill(difference, 0);
        double total = 0;
        double span = nodes.get(first + 4).share - nodes.get(first).share;
        for (int i = first; i <= first + 4; i++) {
            double weight = 1;
            for (int j = first; j <= first + 4; j++) {
                weight *= i == j ? 1 : span / (nodes.get(i).share - nodes.get(j).share);
            }
            Vectors.addScaled(difference, weight, nodes.get(i).gradient, difference);
            total += Math.abs(weight);
        }
        double size = Vectors.norm(difference) * (TOTAL_WEIGHT / total);
        return Double.isFinite(size) ? size : Double.NaN;
    }
}
