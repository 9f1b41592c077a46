package org.ipla.prox.composite;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;

/**
 * The dual half of {@link PrimalDual}, with its variable p. A step passes over the picture once. It works on copies of one
 * row at a time, in short loops with one index and no branch, which is what the JIT needs to vectorise them.
 */
final class VariationStep {
    // A difference below this may be lost when it is squared.
    private static final double UNDERFLOW = 1e-80;

    private final double weight;
    private final int rows;
    private final int columns;
    private final Part across;
    private final Part down;
    private final double[] fromAbove;
    private final double[] work;
    // The slack of each column so far.
    private final double[] slack;
    /** Whether a step also finds its {@link #imbalance}. */
    boolean measuring;

    private double dualMove;
    private double primalMove;

    /** One direction's p, and for one row its z = Ky, its p′, and its flux metric·Kd − (p′ − p). */
    private record Part(double[][] p, double[] z, double[] next, double[] flux) {
        Part(int rows, int columns) {
            this(new double[rows][columns], new double[columns], new double[columns], new double[columns]);
        }
    }

    VariationStep(double weight, int rows, int columns) {
        this.weight = weight;
        this.rows = rows;
        this.columns = columns;
        across = new Part(rows, columns);
        down = new Part(rows, columns);
        fromAbove = new double[columns];
        work = new double[columns];
        slack = new double[columns];
    }

    void forget() {
        for (int r = 0; r < rows; r++) {
            Arrays.fill(across.p[r], 0);
            Arrays.fill(down.p[r], 0);
        }
    }

    /** Sets {@code out} to Kᵀp. */
    void adjoint(double[] out) {
        for (int r = 0; r < rows; r++) {
            adjointRow(r, across.p[r], down.p[(r + rows - 1) % rows], down.p[r], out);
        }
    }

    /**
     * Follows a primal step d to y, in the metric of this weight: p′ is the projection of p + ρKy + metric·Kd, and the
     * force at (y, p′) is metric·Md − Kᵀ(p′ − p). Then p moves by a multiple of p′ − p.
     *
     * @return a bound on g(Ky) + g*(p̃) − p̃·Ky, rounding included, for some p̃ within 4ε|p′| of p′
     */
    double ascend(double[] y, double rho, double[] d, double metric, double relaxation, double[] force) {
        Arrays.fill(slack, 0);
        dualMove = 0;
        primalMove = 0;
        differences(metric, d, rows - 1, across.flux, fromAbove);
        for (int r = 0; r < rows; r++) {
            differences(1, y, r, across.z, down.z);
            differences(metric, d, r, across.flux, down.flux);
            extrapolate(across.p[r], rho, across.z, across.flux, across.next);
            extrapolate(down.p[r], rho, down.z, down.flux, down.next);
            // M takes differences right round the picture, and K none across its border.
            across.z[columns - 1] = 0;
            across.next[columns - 1] = 0;
            if (r == rows - 1) {
                Arrays.fill(down.z, 0);
                Arrays.fill(down.next, 0);
            }
            project(across.next, down.next);
            addSlack(across.next, across.z, down.next, down.z);
            move(across.p[r], relaxation, across.next, across.flux);
            move(down.p[r], relaxation, down.next, down.flux);
            adjointRow(r, across.flux, fromAbove, down.flux, force);
            Vectors.copy(down.flux, fromAbove);
        }
        return Vectors.sum(slack) * (1 + (16.0 + rows + columns) * EPSILON) + UNDERFLOW * weight * y.length;
    }

    /** Returns |p′ − p| over metric·|d|_M, for the latest step. */
    double imbalance() {
        return Math.sqrt(dualMove / primalMove);
    }

    /** Takes a multiple of the periodic differences on row r. */
    private void differences(double factor, double[] x, int r, double[] toRight, double[] toBelow) {
        if (factor == 0) {
            Arrays.fill(toRight, 0);
            Arrays.fill(toBelow, 0);
            return;
        }
        System.arraycopy(x, r * columns, work, 0, columns);
        System.arraycopy(work, 1, toRight, 0, columns - 1);
        toRight[columns - 1] = work[0];
        System.arraycopy(x, (r + 1) % rows * columns, toBelow, 0, columns);
        for (int c = 0; c < work.length; c++) {
            toRight[c] = factor * (toRight[c] - work[c]);
            toBelow[c] = factor * (toBelow[c] - work[c]);
        }
    }

    /** Applies the adjoint of those differences. */
    private void adjointRow(int r, double[] toRight, double[] above, double[] toBelow, double[] out) {
        System.arraycopy(toRight, 0, work, 1, columns - 1);
        work[0] = toRight[columns - 1];
        for (int c = 0; c < work.length; c++) {
            work[c] = (work[c] - toRight[c]) + (above[c] - toBelow[c]);
        }
        System.arraycopy(work, 0, out, r * columns, columns);
    }

    private static void extrapolate(double[] p, double rho, double[] z, double[] step, double[] out) {
        for (int c = 0; c < out.length; c++) {
            out[c] = p[c] + rho * z[c] + step[c];
        }
    }

    private void measure(double[] a, double[] b) {
        for (int c = 0; c < work.length; c++) {
            work[c] = Math.sqrt(a[c] * a[c] + b[c] * b[c]);
        }
    }

    private void project(double[] a, double[] b) {
        measure(a, b);
        double least = Math.max(weight, Double.MIN_NORMAL);
        for (int c = 0; c < a.length; c++) {
            double shrink = weight / Math.max(work[c], least);
            a[c] *= shrink;
            b[c] *= shrink;
        }
    }

    /** A pixel's slack is β|z| − p·z. On an edge that cancels, so the first term is raised by its rounding. */
    private void addSlack(double[] pa, double[] za, double[] pd, double[] zd) {
        measure(za, zd);
        double raised = weight * (1 + 10 * EPSILON);
        for (int c = 0; c < slack.length; c++) {
            slack[c] += raised * work[c] - (pa[c] * za[c] + pd[c] * zd[c]);
        }
    }

    private void move(double[] p, double relaxation, double[] next, double[] flux) {
        primalMove += measuring ? Vectors.dot(flux, flux) : 0;
        for (int c = 0; c < p.length; c++) {
            double change = next[c] - p[c];
            p[c] += relaxation * change;
            flux[c] -= change;
            next[c] = change;
        }
        dualMove += measuring ? Vectors.dot(next, next) : 0;
    }
}
