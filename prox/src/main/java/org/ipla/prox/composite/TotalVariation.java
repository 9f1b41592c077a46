package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** β Σ|∇x|. A dual vector holds, pixel by pixel, the parts across and down; those that leave the picture stay 0. */
final class TotalVariation extends Penalty {
    // Within this range the squares of the dual variable neither overflow nor underflow.
    private static final double MIN_WEIGHT = 1e-60;
    private static final double MAX_WEIGHT = 1e60;
    // A difference below this may be lost when it is squared.
    private static final double UNDERFLOW = 1e-80;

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
        for (int i = 0; i < pixels; i++) {
            double fromLeft = i > 0 ? p[2 * i - 2] : 0;
            double fromAbove = i >= columns ? p[2 * (i - columns) + 1] : 0;
            out[i] = (fromLeft - p[2 * i]) + (fromAbove - p[2 * i + 1]);
        }
    }

    @Override
    double ascend(double[] y, double[] nextY, double[] p, double rho, double[] nextP, double[] z) {
        Vectors.copy(nextY, z);
        if (weight == 0) {
            Arrays.fill(nextP, 0);
            return 0;
        }
        double slack = 0;
        for (int r = 0; r < rows; r++) {
            slack += ascendRow(r, y, nextY, p, rho, nextP);
        }
        return slack * (1 + (16.0 + rows + columns) * EPSILON) + UNDERFLOW * weight * pixels;
    }

    private double ascendRow(int r, double[] y, double[] nextY, double[] p, double rho, double[] nextP) {
        double slack = 0;
        for (int c = 0, i = r * columns; c < columns; c++, i++) {
            double across = nextY[right(i, c)] - nextY[i];
            double down = nextY[below(i, r)] - nextY[i];
            double dualAcross = p[2 * i] + rho * (2 * across - (y[right(i, c)] - y[i]));
            double dualDown = p[2 * i + 1] + rho * (2 * down - (y[below(i, r)] - y[i]));
            double size = length(dualAcross, dualDown);
            boolean saturated = size >= weight;
            double shrink = saturated ? weight / size : 1;
            dualAcross *= shrink;
            dualDown *= shrink;
            nextP[2 * i] = dualAcross;
            nextP[2 * i + 1] = dualDown;
            double along = dualAcross * across + dualDown * down;
            double cross = Math.abs(dualAcross * down - dualDown * across) + 8 * EPSILON * along;
            if (saturated && cross < along) {
                // On an edge β|z| − along cancels. By Lagrange's identity it is cross²/(β|z| + along), which does not.
                slack += cross * cross / (2 * along);
            } else {
                double most = weight * length(across, down);
                slack += (most - along) + 8 * EPSILON * most;
            }
        }
        return slack;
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
