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
    // Times this and clamped, a difference becomes 0 or 1 by its sign.
    private static final double STEEP = 1e300;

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
    private final double[] along;
    private final double[] cross;
    private final double[] share;
    private final double[] terms;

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
        along = new double[columns];
        cross = new double[columns];
        share = new double[columns];
        terms = new double[columns];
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
        double slack = 0;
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
            slack += rowSlack();
        }
        return slack * (1 + (16.0 + rows + columns) * EPSILON) + UNDERFLOW * weight * y.length;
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

    /**
     * A pixel's slack is β|z| − p·z. On an edge, where p is saturated and nearly along z, that cancels. By Lagrange's
     * identity it is then cross²/(β|z| + along), which does not.
     */
    private double rowSlack() {
        products(dualAcross, dualDown, across, down, along, cross);
        markEdges(weight, size, along, cross, share);
        edgeSlack(along, cross, terms);
        double slack = Vectors.dot(share, terms);
        lengths(across, down, terms);
        plainSlack(weight, along, terms, share);
        return slack + Vectors.dot(share, terms);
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

    private static void products(double[] pa, double[] pd, double[] za, double[] zd, double[] along, double[] cross) {
        for (int i = 0; i < along.length; i++) {
            double dot = pa[i] * za[i] + pd[i] * zd[i];
            cross[i] = Math.abs(pa[i] * zd[i] - pd[i] * za[i]) + 8 * EPSILON * dot;
            along[i] = dot;
        }
    }

    /** Sets 1 where size ≥ radius and cross < along, and 0 elsewhere. */
    private static void markEdges(double radius, double[] size, double[] along, double[] cross, double[] out) {
        double inside = Math.nextDown(radius);
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(0, Math.min(1, STEEP * Math.min(size[i] - inside, along[i] - cross[i])));
        }
    }

    /** Off the edges the terms are not used, and the maximum only keeps them finite. */
    private static void edgeSlack(double[] along, double[] cross, double[] out) {
        for (int i = 0; i < out.length; i++) {
            double divisor = Math.max(along[i], Math.abs(cross[i])) + Double.MIN_NORMAL;
            out[i] = cross[i] * cross[i] / (2 * divisor);
        }
    }

    /** Turns the lengths |z| into the slack's plain form, and the marks of the edges into those of the rest. */
    private static void plainSlack(double weight, double[] along, double[] lengths, double[] marks) {
        for (int i = 0; i < lengths.length; i++) {
            double most = weight * lengths[i];
            lengths[i] = (most - along[i]) + 8 * EPSILON * most;
            marks[i] = 1 - marks[i];
        }
    }
}
