package org.ipla.prox.composite;

import java.util.function.IntFunction;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/** β Σ|∇x|, worked out on the grid itself. The catalogue's form stores ∇ as a matrix, which is too large for a photograph. */
record TotalVariation(double weight, int rows, int columns) implements IntFunction<ConvexFunction> {
    // Within this range the squares of the dual variable neither overflow nor underflow.
    private static final double MIN_WEIGHT = 1e-60;
    private static final double MAX_WEIGHT = 1e60;

    TotalVariation {
        if (Require.atLeast("the weight", 0, weight) != 0 && (weight < MIN_WEIGHT || weight > MAX_WEIGHT)) {
            throw new IllegalArgumentException(
                    "the weight must be 0, or between 1e-60 and 1e60, not " + Numbers.exact(weight));
        }
        Blur.pixels(rows, columns);
    }

    boolean fits(Blur blur) {
        return blur.rows == rows && blur.columns == columns;
    }

    /** Returns the catalogue's form. */
    @Override
    public ConvexFunction apply(int dimension) {
        if (dimension != rows * columns) {
            throw new IllegalArgumentException("the total variation is of " + rows + " rows of " + columns
                    + " pixels, but the dimension is " + dimension);
        }
        return ConvexFunctions.scale(ConvexFunctions.totalVariation(rows, columns), weight);
    }

    double value(double[] x) {
        double sum = 0;
        for (int r = 0, i = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++, i++) {
                double across = x[right(i, c)] - x[i];
                double down = x[below(i, r)] - x[i];
                sum += Math.sqrt(across * across + down * down);
            }
        }
        return weight * sum;
    }

    /** Adds a subgradient at x to {@code sum}. */
    void addSubgradient(double[] x, double[] sum) {
        for (int r = 0, i = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++, i++) {
                double across = x[right(i, c)] - x[i];
                double down = x[below(i, r)] - x[i];
                double length = Math.hypot(across, down);
                if (length > 0) {
                    sum[right(i, c)] += weight * (across / length);
                    sum[below(i, r)] += weight * (down / length);
                    sum[i] -= weight * ((across + down) / length);
                }
            }
        }
    }

    private int right(int i, int column) {
        return column + 1 < columns ? i + 1 : i;
    }

    private int below(int i, int row) {
        return row + 1 < rows ? i + columns : i;
    }
}
