package org.ipla.checks.internal.law;

import java.util.stream.IntStream;

/**
 * A banded matrix with LU factorisation in place, without pivoting. Hipparchus has only dense factorisations. The JIT
 * vectorises a loop only if its arrays share an index, so the rows of a block all begin at the same column.
 */
final class BandMatrix {
    private static final double MAX_ENTRIES = 1.2e7;
    private static final double MAX_WORK = 2e10;
    private static final int BLOCK = 16;
    // So many pivots are eliminated in one pass over a row, whose loads and stores cost more than the arithmetic.
    private static final int GROUP = 4;

    private final double[][] rows;
    private final int below;
    // Each row is 0 before its first column and from its end on, which is often far inside the band.
    private final int[] firsts;
    private final int[] ends;

    BandMatrix(int size, int below, int above) {
        if ((double) size * (below + above + 1) > MAX_ENTRIES || (double) size * below * above > MAX_WORK) {
            throw Transition.outOfReach();
        }
        this.below = below;
        firsts = IntStream.range(0, size).toArray();
        ends = firsts.clone();
        rows = new double[size][GROUP + below + BLOCK + above];
    }

    void add(int i, int j, double value) {
        rows[i][j + shift(i)] += value;
        firsts[i] = Math.min(firsts[i], j);
        ends[i] = Math.max(ends[i], j + 1);
    }

    /** Returns the index in this row of column 0. */
    private int shift(int row) {
        return GROUP + below - row / BLOCK * BLOCK;
    }

    void factorise() {
        double[][] pivots = new double[GROUP][rows[0].length];
        for (int first = 0; first < rows.length; first += GROUP) {
            int end = 0;
            for (int i = first + 1; i < Math.min(rows.length, first + GROUP + below); i++) {
                int count = Math.min(GROUP, i - first);
                end = Math.max(end, ends[first + count - 1]);
                // The pivots' rows are aligned anew when another is complete, and for each block.
                for (int p = 0; p < count && (count == i - first || i % BLOCK == 0); p++) {
                    System.arraycopy(rows[first + p], first + shift(first), pivots[p], first + shift(i), end - first);
                }
                if (firsts[i] < first + count) {
                    eliminate(rows[i], pivots, count, first + shift(i), end + shift(i));
                    ends[i] = Math.max(ends[i], end);
                }
            }
        }
    }

    /** Leaves the multiple of each pivot's row that it took in that pivot's column. */
    private static void eliminate(double[] row, double[][] pivots, int count, int from, int to) {
        for (int p = 0; p < count; p++) {
            row[from + p] /= pivots[p][from + p];
            for (int j = from + p + 1; j < (count < GROUP ? to : from + GROUP); j++) {
                row[j] -= row[from + p] * pivots[p][j];
            }
        }
        if (count == GROUP) {
            subtractGroup(row, pivots[0], pivots[1], pivots[2], pivots[3], from, to);
        }
    }

    private static void subtractGroup(double[] row, double[] a, double[] b, double[] c, double[] d, int from, int to) {
        double ofA = row[from];
        double ofB = row[from + 1];
        double ofC = row[from + 2];
        double ofD = row[from + 3];
        for (int j = from + GROUP; j < to; j++) {
            row[j] -= (ofA * a[j] + ofB * b[j]) + (ofC * c[j] + ofD * d[j]);
        }
    }

    /** Replaces the row vector b by the x with x LU = b. */
    void solveFromLeft(double[] b) {
        for (int i = 0; i < b.length; i++) {
            b[i] /= rows[i][i + shift(i)];
            substitute(b, i, i + 1, ends[i]);
        }
        for (int i = b.length - 1; i > 0; i--) {
            substitute(b, i, firsts[i], i);
        }
    }

    private void substitute(double[] b, int i, int from, int to) {
        double[] row = rows[i];
        double known = b[i];
        int shift = shift(i);
        for (int j = from; j < to; j++) {
            b[j] -= known * row[j + shift];
        }
    }
}
