package org.ipla.checks.internal.law;

import static org.ipla.checks.internal.law.Lattice.NODES;

import java.util.Arrays;
import org.ipla.checks.internal.law.Transition.Row;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;

/**
 * Finds the law that a {@link Transition} leaves fixed, by inverse iteration on a window of panels that grows until no
 * mass leaves it. Where ULA escapes from the far tail, the result is its metastable law.
 */
final class StationaryDensity {
    // Above the rounding in a row sum, and far below the spectral gap of any chain that is solved directly.
    private static final double SHIFT = 1e-11;
    private static final double NO_LEAK = 1e-18;
    private static final double MOST_ESCAPE = 1e-10;
    private static final int MOST_ITERATIONS = 100;

    private final Transition transition;
    private final long first;
    private final long end;
    private final double[] masses;
    private boolean converged;

    private StationaryDensity(Transition transition, long first, long end) {
        this.transition = transition;
        this.first = first;
        this.end = end;
        masses = Transition.allocate(first, end);
        iterate(factorised());
    }

    static Density of(Drift drift, Transition transition) {
        Lattice lattice = transition.lattice();
        Reduction.Support support = drift.potential().support();
        long lowest = drift.potential().geometry().isRadial() ? 0 : Long.MIN_VALUE;
        double margin = 10 * drift.dynamics().noiseScale();
        long first = Math.max(lowest, lattice.panelOf(support.low() - margin));
        long end = lattice.panelOf(support.high() + margin) + 1;
        while (true) {
            StationaryDensity window = new StationaryDensity(transition, first, end);
            boolean growsDown = window.leak(true) > NO_LEAK && !drift.escapesFrom(lattice.point(first, -1));
            boolean growsUp = window.leak(false) > NO_LEAK && !drift.escapesFrom(lattice.point(end, -1));
            if (!growsDown && !growsUp) {
                return window.result();
            }
            long growth = (end - first + 1) / 2;
            first = growsDown ? Math.max(lowest, first - growth) : first;
            end = growsUp ? end + growth : end;
        }
    }

    private Density result() {
        double escape = leak(true) + leak(false);
        for (int i = 0; i < masses.length; i++) {
            escape += row(i).masses().length == 0 ? masses[i] : 0;
        }
        if (escape > MOST_ESCAPE) {
            throw new NumericalException("ULA diverges at this step size: it escapes to infinity with probability "
                    + Numbers.rounded(escape, 2) + " a step, so it has not even a metastable law");
        }
        if (!converged) {
            throw new NumericalException("the stationary law cannot be resolved: the chain mixes too slowly");
        }
        return new Density(transition.lattice(), first, masses);
    }

    private Row row(int i) {
        return transition.rowsOf(first + i / NODES)[i % NODES];
    }

    /** Returns the mass that leaves the window in one step, at its lower or its upper end. */
    private double leak(boolean below) {
        double sum = 0;
        for (int i = 0; i < masses.length; i++) {
            Row row = row(i);
            for (int j = 0; j < row.masses().length; j++) {
                long panel = row.firstPanel() + j / NODES;
                sum += (below ? panel < first : panel >= end) ? masses[i] * row.masses()[j] : 0;
            }
        }
        return sum;
    }

    /** Returns the factors of (1 + shift)I − P. It is diagonally dominant, so elimination needs no pivoting. */
    private BandMatrix factorised() {
        int size = masses.length;
        int below = 0;
        int above = 0;
        for (int i = 0; i < size; i++) {
            if (from(row(i)) < to(row(i))) {
                below = Math.max(below, i - from(row(i)));
                above = Math.max(above, to(row(i)) - 1 - i);
            }
        }
        BandMatrix matrix = new BandMatrix(size, below, above);
        for (int i = 0; i < size; i++) {
            Row row = row(i);
            matrix.add(i, i, 1 + SHIFT);
            for (int j = from(row); j < to(row); j++) {
                matrix.add(i, j, -row.masses()[(int) (j - (row.firstPanel() - first) * NODES)]);
            }
        }
        matrix.factorise();
        return matrix;
    }

    private int from(Row row) {
        return (int) (Math.max(0, Math.min(end - first, row.firstPanel() - first)) * NODES);
    }

    private int to(Row row) {
        return (int) (Math.max(0, Math.min(end - first, row.endPanel() - first)) * NODES);
    }

    private void iterate(BandMatrix factors) {
        Arrays.fill(masses, 1.0 / masses.length);
        // Four rounds at least: the flat first guess must also die out of the tails, where no sum would show it.
        for (int round = 0; round < MOST_ITERATIONS && !converged; round++) {
            double[] next = masses.clone();
            factors.solveFromLeft(next);
            double total = Arrays.stream(next).sum();
            double change = 0;
            for (int i = 0; i < masses.length; i++) {
                change += Math.abs(next[i] / total - masses[i]);
                masses[i] = next[i] / total;
            }
            converged = round >= 3 && change < 1e-13;
        }
    }
}
