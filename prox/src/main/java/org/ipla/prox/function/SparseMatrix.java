package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** A matrix K of sparse rows, with bounds on its norm and on the rounding of its products. Immutable. */
final class SparseMatrix {
    /** Their offsets are 0. */
    final AffineForm[] rows;

    final int columns;
    /** A bound on the operator norm, which also holds for the matrix of absolute values. */
    final double norm;
    /** The most additions that {@link #multiplyTransposed} makes to one coordinate. */
    final int longestColumn;

    private final int longestRow;

    SparseMatrix(int count, int columns, IntFunction<AffineForm> rowAt) {
        Require.count("the number of rows", 1, count);
        rows = IntStream.range(0, count).mapToObj(rowAt).toArray(AffineForm[]::new);
        this.columns = Require.dimension(columns);
        double[] columnSums = new double[columns];
        int[] columnCounts = new int[columns];
        double rowSum = 0;
        double frobenius = 0;
        for (AffineForm row : rows) {
            rowSum =
                    Math.max(rowSum, Arrays.stream(row.entries()).map(Math::abs).sum());
            frobenius = Math.hypot(frobenius, Vectors.accurateNorm(row.entries()));
            for (int k = 0; k < row.size(); k++) {
                columnSums[row.indices()[k]] += Math.abs(row.entries()[k]);
                columnCounts[row.indices()[k]]++;
            }
        }
        double schur =
                Math.sqrt(rowSum) * Math.sqrt(Arrays.stream(columnSums).max().orElse(0));
        norm = Math.min(frobenius, schur) * (1 + (count + 4) * EPSILON);
        longestRow = Arrays.stream(rows).mapToInt(AffineForm::size).max().orElse(0);
        longestColumn = Arrays.stream(columnCounts).max().orElse(0);
    }

    static SparseMatrix of(double[][] dense) {
        int columns = dense.length > 0 ? dense[0].length : 0;
        return new SparseMatrix(dense.length, columns, i -> AffineForm.of(checked(i, columns, dense[i]), 0));
    }

    static SparseMatrix of(int columns, int[][] indices, double[][] entries) {
        if (entries.length != indices.length) {
            throw new IllegalArgumentException(
                    "there are " + indices.length + " rows of columns, but " + entries.length + " of entries");
        }
        return new SparseMatrix(indices.length, columns, i -> {
            int[] at = indices[i].clone();
            if (IntStream.range(0, at.length).anyMatch(k -> at[k] <= (k == 0 ? -1 : at[k - 1]) || at[k] >= columns)) {
                throw new IllegalArgumentException("the columns of row " + (i + 1)
                        + " of the matrix must increase, from 0 to at most " + (columns - 1));
            }
            return new AffineForm(at, checked(i, at.length, entries[i]).clone(), 0);
        });
    }

    private static double[] checked(int index, int length, double[] row) {
        String name = "row " + (index + 1) + " of the matrix";
        return Require.finite(name, Require.length(name, length, row));
    }

    /** Returns the differences across and down at each pixel of a picture. One that would leave the picture is 0. */
    static SparseMatrix gradient(int pixels, int columns) {
        double[] difference = {-1, 1};
        return new SparseMatrix(2 * pixels, pixels, row -> {
            int from = row / 2;
            int to = from + (row % 2 == 0 ? 1 : columns);
            boolean isInside = row % 2 == 0 ? to % columns > 0 : to < pixels;
            return isInside ? new AffineForm(new int[] {from, to}, difference, 0) : AffineForm.constant(0);
        });
    }

    /** Says if it only picks coordinates, and none twice. */
    boolean isSelection() {
        return longestColumn <= 1 && Arrays.stream(rows).allMatch(row -> row.size() == 1 && row.entries()[0] == 1);
    }

    int[] picked() {
        return Arrays.stream(rows).mapToInt(row -> row.indices()[0]).toArray();
    }

    /** Sets {@code out} to Kx, and returns a bound on its rounding, and on that of one operation on x. */
    double multiply(double[] x, double[] out) {
        double largest = 0;
        for (int i = 0; i < rows.length; i++) {
            int[] at = rows[i].indices();
            double[] row = rows[i].entries();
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
        return (longestRow + 2) * EPSILON / 2 * Math.sqrt(rows.length) * largest;
    }

    /** Sets {@code sum} to Kᵀp. */
    void multiplyTransposed(double[] p, double[] sum) {
        Arrays.fill(sum, 0);
        for (int i = 0; i < rows.length; i++) {
            rows[i].addTo(sum, p[i]);
        }
    }
}
