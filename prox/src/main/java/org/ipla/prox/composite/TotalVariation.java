package org.ipla.prox.composite;

import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/** β Σ|∇x|. A dual vector holds the parts across, and then those down; those that leave the picture stay 0. */
final class TotalVariation extends Penalty {
    // Within this range the squares of the dual variable neither overflow nor underflow.
    private static final double MIN_WEIGHT = 1e-60;
    private static final double MAX_WEIGHT = 1e60;

    private final double weight;
    private final int rows;
    private final int columns;
    private final int pixels;

    TotalVariation(double weight, int rows, int columns) {
        if (Require.atLeast("the weight", 0, weight) != 0 && (weight < MIN_WEIGHT || weight > MAX_WEIGHT)) {
            throw new IllegalArgumentException(
                    "the weight must be 0, or between 1e-60 and 1e60, not " + Numbers.exact(weight));
        }
        this.weight = weight;
        this.rows = rows;
        this.columns = columns;
        pixels = Blur.pixels(rows, columns);
    }

    boolean fits(Blur blur) {
        return blur.rows() == rows && blur.columns() == columns;
    }

    @Override
    ConvexFunction asFunction(int dimension) {
        return ConvexFunctions.scale(ConvexFunctions.totalVariation(rows, columns), weight);
    }

    @Override
    double value(double[] x) {
        double sum = 0;
        for (int r = 0, i = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++, i++) {
                sum += length(x[right(i, c)] - x[i], x[below(i, r)] - x[i]);
            }
        }
        return weight * sum;
    }

    @Override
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

    @Override
    boolean isDifferentiable() {
        return false;
    }

    @Override
    int dualLength(int dimension) {
        if (dimension != pixels) {
            throw new IllegalArgumentException("the total variation is of " + rows + " rows of " + columns
                    + " pixels, but the dimension is " + dimension);
        }
        return 2 * pixels;
    }

    @Override
    double squaredNorm() {
        return rows == 1 || columns == 1 ? 4 : 8;
    }

    @Override
    void adjoint(double[] p, double[] out) {
        out[0] = -p[0] - p[pixels];
        for (int i = 1; i < columns; i++) {
            out[i] = (p[i - 1] - p[i]) - p[pixels + i];
        }
        for (int i = columns; i < pixels; i++) {
            out[i] = (p[i - 1] - p[i]) + (p[pixels + i - columns] - p[pixels + i]);
        }
    }

    @Override
    DualStep dualStep() {
        return new VariationStep(weight, rows, columns);
    }

    private int right(int i, int column) {
        return column + 1 < columns ? i + 1 : i;
    }

    private int below(int i, int row) {
        return row + 1 < rows ? i + columns : i;
    }

    private static double length(double a, double b) {
        return Math.sqrt(a * a + b * b);
    }
}
