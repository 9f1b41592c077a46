package org.ipla.checks.internal.law;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The whole line, cut into Gauss–Legendre panels of one width. A panel ends at 0, where a potential may have a kink. */
record Lattice(double width) {
    static final int NODES = 12;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);

    /** Returns node j of the panel [−1, 1]. */
    static double reference(int j) {
        return RULE.getPoint(j);
    }

    long panelOf(double coordinate) {
        return (long) Math.floor(coordinate / width);
    }

    /** Returns the point at t in [−1, 1] of a panel. */
    double point(long panel, double t) {
        return ((double) panel + (1 + t) / 2) * width;
    }

    /** Returns a node, counted from the first node of a panel. */
    double node(long firstPanel, int index) {
        return point(firstPanel + index / NODES, reference(index % NODES));
    }

    double weight(int index) {
        return RULE.getWeight(index % NODES) * width / 2;
    }
}
