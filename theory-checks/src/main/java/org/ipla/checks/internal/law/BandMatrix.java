package org.ipla.checks.internal.law;

import java.util.stream.IntStream;

/** A banded matrix with LU factorisation in place, without pivoting. Hipparchus has only dense factorisations. */
final class BandMatrix {
    private static final double MAX_ENTRIES = 1.2e7;
    private static final double MAX_WORK = 2e10;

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
        rows = new double[size][below + above + 1];
    }

    void add(int i, int j, double value) {
        rows[i][j - i + below] += value;
        firsts[i] = Math.min(firsts[i], j);
        ends[i] = Math.max(ends[i], j + 1);
    }

    void factorise() {
        double[] aligned = new double[rows[0].length];
        for (int pivot = 0; pivot < rows.length; pivot++) {
            double[] pivotRow = rows[pivot];
            int length = ends[pivot] - pivot - 1;
            for (int i = pivot + 1; i <= Math.min(rows.length - 1, pivot + below); i++) {
                double[] row = rows[i];
                int column = pivot - i + below;
                double factor = row[column] / pivotRow[below];
                row[column] = factor;
                if (factor != 0) {
                    // The JIT vectorises a loop only if its arrays share an index.
                    System.arraycopy(pivotRow, below + 1, aligned, column + 1, length);
                    subtract(row, factor, aligned, column + 1, column + 1 + length);
                    ends[i] = Math.max(ends[i], ends[pivot]);
                }
            }
        }
    }

    private static void subtract(double[] row, double factor, double[] other, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] -= factor * other[j];
        }
    }

    /** Replaces the row vector b by the x with x LU = b. */
    void solveFromLeft(double[] b) {
        for (int i = 0; i < b.length; i++) {
            b[i] /= rows[i][below];
            eliminate(b, i, i + 1, ends[i]);
        }
        for (int i = b.length - 1; i > 0; i--) {
            eliminate(b, i, firsts[i], i);
        }
    }

    private void eliminate(double[] b, int i, int from, int to) {
        double[] row = rows[i];
        double known = b[i];
        for (int j = from; j < to; j++) {
            b[j] -= known * row[j - i + below];
        }
    }
}
