package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** A matrix K in compressed rows, with bounds on its norm and on the rounding of its products. Immutable. */
final class SparseMatrix {
    final int rows;
    final int columns;
    /** A bound on the operator norm, which also holds for the matrix of absolute values. */
    final double norm;
    /** The most additions that {@link #multiplyTransposed} makes to one coordinate. */
    final int longestColumn;

    private final int[][] indices;
    private final double[][] entries;
    private final int longestRow;

    private SparseMatrix(int columns, int[][] indices, double[][] entries) {
        rows = entries.length;
        this.columns = Require.dimension(columns);
        this.indices = indices;
        this.entries = entries;
        double[] columnSums = new double[columns];
        int[] columnCounts = new int[columns];
        double rowSum = 0;
        double frobenius = 0;
        for (int i = 0; i < entries.length; i++) {
            rowSum = Math.max(rowSum, Arrays.stream(entries[i]).map(Math::abs).sum());
            frobenius = Math.hypot(frobenius, Vectors.accurateNorm(entries[i]));
            for (int k = 0; k < entries[i].length; k++) {
                columnSums[indices[i][k]] += Math.abs(entries[i][k]);
                columnCounts[indices[i][k]]++;
            }
        }
        double schur =
                Math.sqrt(rowSum) * Math.sqrt(Arrays.stream(columnSums).max().orElse(0));
        norm = Math.min(frobenius, schur) * (1 + (entries.length + 4) * EPSILON);
        longestRow = Arrays.stream(indices).mapToInt(row -> row.length).max().orElse(0);
        longestColumn = Arrays.stream(columnCounts).max().orElse(0);
    }

    static SparseMatrix of(double[][] rows) {
        Require.count("the number of rows", 1, rows.length);
        int[][] indices = new int[rows.length][];
        double[][] entries = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            String name = "row " + (i + 1) + " of the matrix";
            double[] row = Require.finite(name, Require.length(name, rows[0].length, rows[i]));
            indices[i] = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
            entries[i] = Arrays.stream(indices[i]).mapToDouble(j -> row[j]).toArray();
        }
        return new SparseMatrix(rows[0].length, indices, entries);
    }

    static SparseMatrix of(int columns, int[][] indices, double[][] entries) {
        Require.count("the number of rows", 1, indices.length);
        if (entries.length != indices.length) {
            throw new IllegalArgumentException(
                    "there are " + indices.length + " rows of columns, but " + entries.length + " of entries");
        }
        for (int i = 0; i < indices.length; i++) {
            String name = "row " + (i + 1) + " of the matrix";
            Require.finite(name, Require.length(name, indices[i].length, entries[i]));
            for (int k = 0; k < indices[i].length; k++) {
                if (indices[i][k] <= (k == 0 ? -1 : indices[i][k - 1]) || indices[i][k] >= columns) {
                    throw new IllegalArgumentException(
                            "the columns of " + name + " must increase, from 0 to at most " + (columns - 1));
                }
            }
        }
        return new SparseMatrix(
                columns,
                Arrays.stream(indices).map(int[]::clone).toArray(int[][]::new),
                Arrays.stream(entries).map(double[]::clone).toArray(double[][]::new));
    }

    /** Returns the matrix that picks these coordinates. */
    static SparseMatrix selecting(int columns, int[] picked) {
        double[][] ones = new double[picked.length][];
        Arrays.fill(ones, new double[] {1});
        return new SparseMatrix(
                columns, Arrays.stream(picked).mapToObj(j -> new int[] {j}).toArray(int[][]::new), ones);
    }

    /** Returns the differences across and down at each pixel of a picture. One that would leave the picture is 0. */
    static SparseMatrix gradient(int rows, int columns) {
        int pixels = rows * columns;
        int[][] indices = new int[2 * pixels][];
        for (int i = 0; i < pixels; i++) {
            indices[2 * i] = (i + 1) % columns > 0 ? new int[] {i, i + 1} : new int[0];
            indices[2 * i + 1] = i + columns < pixels ? new int[] {i, i + columns} : new int[0];
        }
        double[] difference = {-1, 1};
        double[][] entries = Arrays.stream(indices)
                .map(row -> row.length > 0 ? difference : new double[0])
                .toArray(double[][]::new);
        return new SparseMatrix(pixels, indices, entries);
    }

    /** Says if it only picks coordinates, and none twice. */
    boolean isSelection() {
        return longestColumn <= 1 && Arrays.stream(entries).allMatch(row -> row.length == 1 && row[0] == 1);
    }

    int[] picked() {
        return Arrays.stream(indices).mapToInt(row -> row[0]).toArray();
    }

    /** Sets {@code out} to Kx, and returns a bound on its rounding, and on that of one operation on x. */
    double multiply(double[] x, double[] out) {
        double largest = 0;
        for (int i = 0; i < entries.length; i++) {
            int[] at = indices[i];
            double[] row = entries[i];
            double sum = 0;
            double size = 0;
            for (int k = 0; k < row.length; k++) {
                double product = row[k] * x[at[k]];
                sum += product;
                size += Math.abs(product);
            }
            out[i] = sum;
            largest = Math.max(largest, size);
        }
        return (longestRow + 2) * EPSILON / 2 * Math.sqrt(entries.length) * largest;
    }

    /** Sets {@code sum} to Kᵀp. */
    void multiplyTransposed(double[] p, double[] sum) {
        Arrays.fill(sum, 0);
        for (int i = 0; i < entries.length; i++) {
            int[] at = indices[i];
            double[] row = entries[i];
            for (int k = 0; k < row.length; k++) {
                sum[at[k]] += row[k] * p[i];
            }
        }
    }
}
