package org.ipla.checks.internal.ball;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Linear algebra on balls. A matrix is an array of rows. */
public final class BallMatrices {
    private BallMatrices() {}

    public static Ball[] zeros(int length) {
        Ball[] vector = new Ball[length];
        Arrays.fill(vector, Ball.ZERO);
        return vector;
    }

    public static Ball[] unit(int length, int index) {
        Ball[] vector = zeros(length);
        vector[index] = Ball.ONE;
        return vector;
    }

    /** Returns the matrix whose entries are this function of their row and column. */
    public static Ball[][] of(int rows, int columns, BiFunction<Integer, Integer, Ball> entry) {
        Ball[][] matrix = new Ball[rows][columns];
        IntStream.range(0, rows).forEach(i -> Arrays.setAll(matrix[i], j -> entry.apply(i, j)));
        return matrix;
    }

    /** Returns a + factor·b. */
    public static Ball[] along(Ball[] a, Ball factor, Ball[] b) {
        Ball[] sum = new Ball[a.length];
        Arrays.setAll(sum, i -> a[i].plus(factor, b[i]));
        return sum;
    }

    public static Ball dot(Ball[] a, Ball[] b) {
        Ball sum = Ball.ZERO;
        for (int i = 0; i < a.length; i++) {
            sum = sum.plus(a[i], b[i]);
        }
        return sum;
    }

    /** Returns the matrix times a column. */
    public static Ball[] times(Ball[][] matrix, Ball[] column) {
        return Arrays.stream(matrix).map(row -> dot(row, column)).toArray(Ball[]::new);
    }

    /** Returns a row times the matrix. */
    public static Ball[] times(Ball[] row, Ball[][] matrix) {
        Ball[] sum = zeros(matrix[0].length);
        for (int i = 0; i < row.length; i++) {
            sum = row[i].isZero() ? sum : along(sum, row[i], matrix[i]);
        }
        return sum;
    }

    public static Ball[][] times(Ball[][] left, Ball[][] right) {
        return Arrays.stream(left).map(row -> times(row, right)).toArray(Ball[][]::new);
    }

    /** Returns the solution for each right-hand side, by Gauss–Jordan elimination; nothing if the matrix may be singular. */
    public static Optional<Ball[][]> solve(Ball[][] matrix, Ball[]... sides) {
        int n = matrix.length;
        Ball[][] rows = of(n, n + sides.length, (i, j) -> j < n ? matrix[i][j] : sides[j - n][i]);
        for (int j = 0; j < n; j++) {
            int column = j;
            Arrays.sort(rows, j, n, Comparator.comparingDouble(row -> -Math.abs(row[column].value())));
            if (!rows[j][j].isPositive() && !rows[j][j].isNegative()) {
                return Optional.empty();
            }
            rows[j] = along(zeros(rows[j].length), Ball.ONE.over(rows[j][j]), rows[j]);
            // The pivot is now 1, and what it clears is 0. Saying so spares the work on those entries.
            rows[j][j] = Ball.ZERO;
            for (int i = 0; i < n; i++) {
                Ball factor = rows[i][j].negated();
                rows[i] = factor.isZero() ? rows[i] : along(rows[i], factor, rows[j]);
                rows[i][j] = Ball.ZERO;
            }
        }
        return Optional.of(of(sides.length, n, (side, i) -> rows[i][n + side]));
    }

    /** Returns whether every symmetric matrix within this lower triangle is positive definite: all its pivots are positive. */
    public static boolean isPositiveDefinite(Ball[][] matrix) {
        Ball[][] rest = Arrays.stream(matrix).map(Ball[]::clone).toArray(Ball[][]::new);
        for (int k = 0; k < rest.length; k++) {
            if (!rest[k][k].isPositive()) {
                return false;
            }
            for (int i = k + 1; i < rest.length; i++) {
                Ball factor = rest[i][k].over(rest[k][k]).negated();
                for (int j = k + 1; j <= i; j++) {
                    rest[i][j] = rest[i][j].plus(factor, rest[j][k]);
                }
            }
        }
        return true;
    }
}
