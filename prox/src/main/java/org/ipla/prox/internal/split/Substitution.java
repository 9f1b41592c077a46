package org.ipla.prox.internal.split;

import java.util.Comparator;
import java.util.List;
import org.ipla.prox.internal.AffineForm;

/**
 * Sets the coordinates one after another, each to satisfy the half-spaces u ≤ 0 in which it comes last. That solves a
 * chain, such as an ordering or a convex sequence, in one pass, where a descent needs a step for each link.
 */
final class Substitution {
    private final List<AffineForm> rows;
    private final boolean isForward;

    Substitution(List<AffineForm> halfSpaces, boolean isForward) {
        this.isForward = isForward;
        rows = halfSpaces.stream()
                .sorted(Comparator.comparingInt(u -> (isForward ? 1 : -1) * u.indices()[pivot(u, isForward)]))
                .toList();
    }

    /** Returns a point at which each u was −margin or less when its turn came. A later row may have undone that. */
    double[] solve(int dimension, double margin) {
        double[] x = new double[dimension];
        for (AffineForm u : rows) {
            int k = pivot(u, isForward);
            x[u.indices()[k]] -= Math.max(0, u.value(x) + margin) / u.entries()[k];
        }
        return x;
    }

    private static int pivot(AffineForm u, boolean isForward) {
        return isForward ? u.size() - 1 : 0;
    }
}
