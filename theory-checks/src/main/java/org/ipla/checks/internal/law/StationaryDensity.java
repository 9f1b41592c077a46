package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Grid.NODES;

import org.ipla.checks.internal.law.Transition.Row;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/**
 * Finds the law that a {@link Transition} leaves fixed, by inverse iteration on a window of panels that grows until no
 * mass leaves it. Where ULA escapes from the far tail, the result is its metastable law.
 */
final class StationaryDensity {
    // Above the rounding in a row sum, and far below the spectral gap of any chain that is solved directly.
    private static final double SHIFT = 1e-11;
    private static final double NO_LEAK = 1e-18;
    private static final double MAX_ESCAPE = 1e-10;
    private static final double ROW_ROUNDING = 2e-15;
    private static final int MAX_ITERATIONS = 100;

    private final long first;
    private final long end;
    private final Row[] rows;
    private final double[] masses;
    private final boolean converged;
    private final double error;

    /** The error is what rounding leaves in the density, which grows as the spectral gap closes. */
    record Limit(Density density, double error) {}

    private record Iterates(double[] first, double[] last, boolean converged) {}

    private StationaryDensity(Drift drift, Transition transition, long first, long end) {
        this.first = first;
        this.end = end;
        rows = new Row[Transition.allocate(first, end).length];
        for (int i = 0; i < rows.length; i += NODES) {
            drift.potential.work.reach("solving for the limit", (double) i / rows.length);
            System.arraycopy(transition.rowsOf(first + i / NODES), 0, rows, i, NODES);
        }
        BandMatrix factors = factorised();
        // Two opposite guesses agree only if the chain carries mass across the whole window.
        Iterates fromBelow = iterate(factors, true);
        Iterates fromAbove = iterate(factors, false);
        masses = fromAbove.last;
        double lastGap = distance(fromBelow.last, masses);
        // One round leaves about shift/gap of a guess, and a rounding ε in the kernel moves the limit by ε/gap.
        error = lastGap + distance(fromBelow.first, fromAbove.first) * ROW_ROUNDING / SHIFT;
        converged = fromBelow.converged && fromAbove.converged && lastGap < 1e-11;
    }

    static Limit of(Drift drift, Transition transition) {
        Target target = drift.potential.target;
        if (!target.hasMoment(6.5)) {
            throw new NumericalException("the stationary law is out of the quadrature's reach: the target's tail falls"
                    + " like |x|^-" + Numbers.rounded(target.tailPower, 4)
                    + ", so its moments are infinite from order "
                    + Numbers.rounded(target.tailPower - 1, 4) + " on; ask for a finite number of steps");
        }
        Grid grid = transition.grid;
        Domain.Interval support = target.bulk;
        long lowest = drift.potential.geometry.isRadial() ? 0 : Long.MIN_VALUE;
        double margin = 10 * drift.noise;
        if (support.high() - support.low() > 1e6 * margin) {
            throw Transition.outOfReach();
        }
        long first = Math.max(lowest, grid.panelOf(support.low() - margin));
        long end = grid.panelOf(support.high() + margin) + 1;
        while (true) {
            StationaryDensity window = new StationaryDensity(drift, transition, first, end);
            if (drift.potential.domain.hasWall()) {
                window.requireNoEscape(drift, 0);
            }
            double below = window.leak(true);
            double above = window.leak(false);
            boolean growsDown = below > NO_LEAK && !drift.escapesFrom(grid.edge(first));
            boolean growsUp = above > NO_LEAK && !drift.escapesFrom(grid.edge(end));
            if (!growsDown && !growsUp) {
                window.requireNoEscape(drift, below + above);
                if (!window.converged) {
                    throw new NumericalException(
                            "the stationary law cannot be resolved: the chain mixes too slowly between the wells of V");
                }
                return new Limit(new Density(grid, first, window.masses), window.error);
            }
            long growth = (end - first + 1) / 2;
            first = growsDown ? Math.max(lowest, first - growth) : first;
            end = growsUp ? end + growth : end;
        }
    }

    private void requireNoEscape(Drift drift, double leak) {
        double escape = leak + Vectors.sum(Vectors.of(rows.length, i -> rows[i].isEmpty() ? masses[i] : 0));
        if (escape > MAX_ESCAPE) {
            throw drift.escape("it escapes to infinity with probability " + Numbers.rounded(escape, 2)
                    + " a step, so it has not even a metastable law");
        }
    }

    /** Returns the mass that leaves the window in one step, at its lower or its upper end. */
    private double leak(boolean below) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            double[] row = rows[i].masses();
            int edge = (int) Math.max(0, Math.min(row.length, ((below ? first : end) - rows[i].firstPanel()) * NODES));
            for (int j = below ? 0 : edge; j < (below ? edge : row.length); j++) {
                sum += masses[i] * row[j];
            }
        }
        return sum;
    }

    /** Returns the factors of (1 + shift)I − P. It is diagonally dominant, so elimination needs no pivoting. */
    private BandMatrix factorised() {
        int below = 0;
        int above = 0;
        for (int i = 0; i < rows.length; i++) {
            int from = index(rows[i].firstPanel());
            int to = index(rows[i].endPanel());
            if (from < to) {
                below = Math.max(below, i - from);
                above = Math.max(above, to - 1 - i);
            }
        }
        BandMatrix matrix = new BandMatrix(rows.length, below, above);
        for (int i = 0; i < rows.length; i++) {
            int offset = (int) (rows[i].firstPanel() - first) * NODES;
            matrix.add(i, i, 1 + SHIFT);
            for (int j = index(rows[i].firstPanel()), to = index(rows[i].endPanel()); j < to; j++) {
                matrix.add(i, j, -rows[i].masses()[j - offset]);
            }
        }
        matrix.factorise();
        return matrix;
    }

    /** Returns the index of a panel's first node, or the nearest end of the window. */
    private int index(long panel) {
        return (int) Math.max(0, Math.min(end - first, panel - first)) * NODES;
    }

    /** The guess leans to one end. */
    private Iterates iterate(BandMatrix factors, boolean leansDown) {
        double[] last = Vectors.of(rows.length, i -> Math.pow(leansDown ? rows.length - i : i + 1, 4));
        double[] once = last;
        boolean settled = false;
        // Four rounds at least: the guess must also die out of the tails, where no sum would show it.
        for (int round = 0; round < MAX_ITERATIONS && !settled; round++) {
            double[] next = last.clone();
            factors.solveFromLeft(next);
            Vectors.scale(1 / Vectors.sum(next), next, next);
            settled = round >= 3 && distance(next, last) < 1e-13;
            once = round == 0 ? next : once;
            last = next;
        }
        return new Iterates(once, last, settled);
    }

    private static double distance(double[] one, double[] other) {
        return Vectors.sum(Vectors.of(one.length, i -> Math.abs(one[i] - other[i])));
    }
}
