package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;
import org.ipla.prox.internal.Vectors;

/** The whole line, in Gauss–Legendre panels. They end at the multiples of a width, and at cuts where something is not smooth. */
final class Grid {
    static final int NODES = 12;

    private static final Pair<double[], double[]> RULE = new LegendreRuleFactory().getRule(NODES);
    private static final double[] POINTS = RULE.getFirst();
    private static final double[] SHARES = Vectors.times(0.5, RULE.getSecond());
    private static final double[] BARYCENTRIC = Vectors.of(
            NODES,
            j -> 1
                    / Arrays.stream(POINTS)
                            .reduce(1, (product, t) -> t == POINTS[j] ? product : product * (POINTS[j] - t)));

    private final double width;
    private final double[] cuts;
    private final long[] panelAfterCut;

    /** The cuts are in increasing order. */
    Grid(double width, double... cuts) {
        this.width = width;
        this.cuts = Arrays.stream(cuts)
                .filter(cut -> cut > Math.floor(cut / width) * width && cut < (Math.floor(cut / width) + 1) * width)
                .toArray();
        panelAfterCut = new long[this.cuts.length];
        Arrays.setAll(panelAfterCut, j -> (long) Math.floor(this.cuts[j] / width) + j + 1);
    }

    /** Returns the grid whose only edges, between the first and the last of these, are they and 0. */
    static Grid of(double[] edges) {
        return new Grid(4 * Math.max(-edges[0], edges[edges.length - 1]), edges);
    }

    /** Returns a grid for densities that change over this length. Each level makes the panels narrower by a factor of 1.5. */
    static Grid resolving(double length, int level, double... cuts) {
        return new Grid(4 * length / Math.pow(1.5, level), cuts);
    }

    /** Returns the cuts, with each gap between them and 0 that is within a length divided into equal parts. */
    static double[] divided(double[] cuts, double within, int parts) {
        double[] ends = Arrays.copyOf(cuts, cuts.length + 1);
        Arrays.sort(ends);
        DoubleStream.Builder all = DoubleStream.builder().add(ends[0]);
        for (int i = 1; i < ends.length; i++) {
            for (int j = ends[i] - ends[i - 1] < within ? parts - 1 : 0; j >= 0; j--) {
                all.add(ends[i] - (ends[i] - ends[i - 1]) * j / parts);
            }
        }
        return all.build().distinct().toArray();
    }

    /** Returns node j of the panel [−1, 1]. */
    static double reference(int j) {
        return POINTS[j];
    }

    /** Returns the share of a panel's width that node j stands for. */
    static double share(int j) {
        return SHARES[j];
    }

    /** Adds a factor times each node's Lagrange polynomial at t, from this offset on. */
    static void addLagrange(double factor, double t, double[] sums, int offset) {
        double product = factor;
        for (double point : POINTS) {
            product *= t - point;
        }
        for (int j = 0; j < NODES; j++) {
            sums[offset + j] += t == POINTS[j] ? factor : product * BARYCENTRIC[j] / (t - POINTS[j]);
        }
    }

    /** Returns the slope at one node of the polynomial through the values at all. */
    static double derivative(double[] values, int at) {
        double sum = 0;
        for (int j = 0; j < NODES; j++) {
            sum += j == at ? 0 : BARYCENTRIC[j] * (values[j] - values[at]) / (POINTS[at] - POINTS[j]);
        }
        return sum / BARYCENTRIC[at];
    }

    long panelOf(double coordinate) {
        int found = Arrays.binarySearch(cuts, coordinate);
        return (long) Math.floor(coordinate / width) + (found < 0 ? -found - 1 : found + 1);
    }

    /** Returns the lower end of a panel. */
    double edge(long panel) {
        int found = Arrays.binarySearch(panelAfterCut, panel);
        return found < 0 ? (double) (panel + found + 1) * width : cuts[found];
    }

    double width(long panel) {
        return edge(panel + 1) - edge(panel);
    }

    /** Returns a node, counted from the first node of a panel. */
    double node(long firstPanel, int index) {
        long panel = firstPanel + index / NODES;
        return edge(panel) + (1 + reference(index % NODES)) / 2 * width(panel);
    }

    /** Returns the law with this density, up to a factor, between two edges. It drops no tail. */
    Density law(double low, double high, DoubleUnaryOperator density) {
        long first = panelOf(low);
        int size = (int) (panelOf(high) - first) * NODES;
        double[] masses = Vectors.of(size, i -> weight(first, i) * density.applyAsDouble(node(first, i)));
        return new Density(this, first, masses, Double.MIN_NORMAL);
    }

    double weight(long firstPanel, int index) {
        return share(index % NODES) * width(firstPanel + index / NODES);
    }
}
