package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/**
 * The dual half of {@link PrimalDual}. A dual vector holds the parts across, and then those down; those that leave the picture stay 0.
 *
 * <p>It works on copies of one row at a time, in short loops with one index and no
 * branch, which is what the JIT needs to vectorise the square roots and divisions.
 */
final class VariationStep {
    // A difference below this may be lost when it is squared.
    private static final double UNDERFLOW = 1e-80;

    private final double weight;
    private final int rows;
    private final int columns;
    private final double[] here;
    private final double[] across;
    private final double[] down;
    private final double[] oldAcross;
    private final double[] oldDown;
    private final double[] dualAcross;
    private final double[] dualDown;
    private final double[] size;
    // The slack of each column so far.
    private final double[] slack;

    VariationStep(double weight, int rows, int columns) {
        this.weight = weight;
        this.rows = rows;
        this.columns = columns;
        here = new double[columns];
        across = new double[columns];
        down = new double[columns];
        oldAcross = new double[columns];
        oldDown = new double[columns];
        dualAcross = new double[columns];
        dualDown = new double[columns];
        size = new double[columns];
        slack = new double[columns];
    }

    /**
     * Takes the dual step p′ = prox of ρg* at p + ρK(2y′ − y).
     *
     * @return a bound on g(Ky′) + g*(p̃) − p̃·Ky′, rounding included, for some p̃ within 4ε|p′| of p′
     */
    double ascend(double[] y, double[] nextY, double[] p, double rho, double[] nextP) {
        if (weight == 0) {
            Arrays.fill(nextP, 0);
            return 0;
        }
        Arrays.fill(slack, 0);
        for (int r = 0; r < rows; r++) {
            int first = r * columns;
            differences(nextY, r, across, down);
            boolean moved = y != nextY;
            if (moved) {
                differences(y, r, oldAcross, oldDown);
            }
            System.arraycopy(p, first, dualAcross, 0, columns);
            System.arraycopy(p, y.length + first, dualDown, 0, columns);
            extrapolate(rho, across, moved ? oldAcross : across, dualAcross);
            extrapolate(rho, down, moved ? oldDown : down, dualDown);
            lengths(dualAcross, dualDown, size);
            project(weight, size, dualAcross, dualDown);
            System.arraycopy(dualAcross, 0, nextP, first, columns);
            System.arraycopy(dualDown, 0, nextP, y.length + first, columns);
            lengths(across, down, size);
            addSlack(weight, size, dualAcross, across, dualDown, down, slack);
        }
        return Vectors.sum(slack) * (1 + (16.0 + rows + columns) * EPSILON) + UNDERFLOW * weight * y.length;
    }

    /** Sets {@code out} to Kᵀp. */
    void adjoint(double[] p, double[] out) {
        int pixels = out.length;
        out[0] = -p[0] - p[pixels];
        for (int i = 1; i < columns; i++) {
            out[i] = (p[i - 1] - p[i]) - p[pixels + i];
        }
        for (int i = columns; i < pixels; i++) {
            out[i] = (p[i - 1] - p[i]) + (p[pixels + i - columns] - p[pixels + i]);
        }
    }

    private void differences(double[] x, int r, double[] outAcross, double[] outDown) {
        int first = r * columns;
        System.arraycopy(x, first, here, 0, columns);
        System.arraycopy(here, 1, outAcross, 0, columns - 1);
        outAcross[columns - 1] = here[columns - 1];
        System.arraycopy(x, r + 1 < rows ? first + columns : first, outDown, 0, columns);
        subtract(here, outAcross, outDown);
    }

    private static void subtract(double[] term, double[] a, double[] b) {
        for (int i = 0; i < term.length; i++) {
            double value = term[i];
            a[i] -= value;
            b[i] -= value;
        }
    }

    private static void extrapolate(double rho, double[] next, double[] old, double[] dual) {
        for (int i = 0; i < dual.length; i++) {
            dual[i] += rho * (2 * next[i] - old[i]);
        }
    }

    private static void lengths(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.sqrt(a[i] * a[i] + b[i] * b[i]);
        }
    }

    private static void project(double radius, double[] size, double[] a, double[] b) {
        for (int i = 0; i < size.length; i++) {
            double shrink = radius / Math.max(size[i], radius);
            a[i] *= shrink;
            b[i] *= shrink;
        }
    }

    /** A pixel's slack is β|z| − p·z. On an edge that cancels, so the first term is raised by its rounding. */
    private static void addSlack(
            double weight, double[] length, double[] pa, double[] za, double[] pd, double[] zd, double[] sum) {
        double raised = weight * (1 + 10 * EPSILON);
        for (int i = 0; i < sum.length; i++) {
            sum[i] += raised * length[i] - (pa[i] * za[i] + pd[i] * zd[i]);
        }
    }
}
