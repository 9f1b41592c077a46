package org.ipla.checks.internal.law;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/** The whole line, in Gauss–Legendre panels. They end at the multiples of a width, and at cuts where something is not smooth. */
final class Grid {
    static final int NODES = 12;

    private static final GaussIntegrator RULE = new GaussIntegrator(new LegendreRuleFactory().getRule(NODES));

    private final double width;
    private final double[] cuts;
    private final long[] panelAfterCut;

    // Callers ask many times about one panel, and each answer takes a search among the cuts.
    private Panel last = new Panel(Long.MIN_VALUE, Double.NaN, Double.NaN);

    private record Panel(long index, double edge, double width) {}

    /** The cuts are in increasing order. */
    Grid(double width, double... cuts) {
        this.width = width;
        this.cuts = Arrays.stream(cuts)
                .filter(cut -> Math.abs(cut / width) < 0x1p52)
                .filter(cut -> cut > Math.floor(cut / width) * width && cut < (Math.floor(cut / width) + 1) * width)
                .toArray();
        panelAfterCut = new long[this.cuts.length];
        Arrays.setAll(panelAfterCut, j -> (long) Math.floor(this.cuts[j] / width) + j + 1);
    }

    /** Returns a grid for densities that change over this length. Each level makes the panels narrower by a factor of 1.5. */
    static Grid resolving(double length, int level, double... cuts) {
        return new Grid(4 * length / Math.pow(1.5, level), cuts);
    }

    /** Returns node j of the panel [−1, 1]. */
    static double reference(int j) {
        return RULE.getPoint(j);
    }

    /** Returns the share of a panel's width that node j stands for. */
    static double share(int j) {
        return RULE.getWeight(j) / 2;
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
        return cuts.length == 0 ? width : panel(panel).width();
    }

    private Panel panel(long index) {
        Panel known = last;
        if (known.index() != index) {
            double edge = edge(index);
            known = new Panel(index, edge, edge(index + 1) - edge);
            last = known;
        }
        return known;
    }

    /** Returns the point at t in [−1, 1] of a panel. */
    double point(long panel, double t) {
        return (cuts.length == 0 ? (double) panel * width : panel(panel).edge()) + (1 + t) / 2 * width(panel);
    }

    /** Returns a node, counted from the first node of a panel. */
    double node(long firstPanel, int index) {
        return point(firstPanel + index / NODES, reference(index % NODES));
    }

    double weight(long firstPanel, int index) {
        return share(index % NODES) * width(firstPanel + index / NODES);
    }
}
