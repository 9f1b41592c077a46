package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Formula;

/**
 * A bound for a stiff V that bends too sharply for a {@link Linearisation}. The residual r is monotone, so r(z)·(prox(x) −
 * z) ≤ 0 at every z. Take a box about y with half-widths h, let e = prox(x) − y, let j be the coordinate in which |e_j|/h_j
 * is largest, and let z be the middle of the face on that side. If r_j(z) points out of the box, then
 *
 * <pre>|r_j(z)| (|e_j| − h_j) ≤ (|e_j|/h_j) Σ_{i≠j} |r_i(z)| h_i.</pre>
 *
 * <p>So |e| ≤ 2|h| if at all 2d faces r_j points outward and |r_j| h_j is twice that sum. Such a box exists where the
 * Hessian is nearly diagonal.
 */
final class CuttingPlanes {
    // Rounding that was measured at y is trusted at z up to this factor.
    private static final double MARGIN = 2;
    // The bound overshoots the least box by up to this factor.
    private static final double GROWTH = 1.25;

    private final Objective objective;
    private final double[] y;
    private final double measuredRounding;
    private final double[] halfWidths;
    private final double[] residual;
    private final double[] slopeErrors;

    /** The {@code measuredRounding} is that of the residual near y. A formula's own bound takes its place. */
    CuttingPlanes(Objective objective, double[] y, double measuredRounding) {
        this.objective = objective;
        this.y = y;
        this.measuredRounding = measuredRounding;
        halfWidths = new double[y.length];
        residual = new double[y.length];
        slopeErrors = new double[y.length];
    }

    /** Grows the box from the spacing of doubles until every face passes. Returns its bound, or this one if that is less. */
    double sharpen(double bound) {
        double normOfY = Vectors.norm(y);
        double spacing = Math.max(Math.ulp(normOfY), EPSILON * Math.min(bound, Vectors.norm(objective.x) + normOfY));
        // A subnormal width would round back to itself, and never grow.
        Arrays.fill(halfWidths, spacing + Double.MIN_NORMAL);
        int passed = 0;
        for (int j = 0; passed < y.length; j = (j + 1) % y.length) {
            while (!(pointsOutward(j, 1) && pointsOutward(j, -1))) {
                halfWidths[j] *= GROWTH;
                passed = 0;
                if (!(2 * halfWidths[j] < bound)) {
                    return bound;
                }
            }
            passed++;
        }
        return Math.min(bound, 2 * Vectors.norm(halfWidths) * (1 + Vectors.normError(y.length)));
    }

    private boolean pointsOutward(int j, double side) {
        double[] z = y.clone();
        z[j] += side * halfWidths[j];
        // The inequality needs a face that is no further out than the box.
        if (Math.abs(z[j] - y[j]) > halfWidths[j]) {
            z[j] = Math.nextAfter(z[j], y[j]);
        }
        objective.probe(z, residual);
        boolean isFormula = Formula.boundRounding(objective.potential, z, slopeErrors);

        double rest = isFormula ? 0 : MARGIN * measuredRounding * Vectors.norm(halfWidths);
        for (int i = 0; i < z.length; i++) {
            double move = z[i] - objective.x[i];
            double rounding =
                    4 * EPSILON * (Math.abs(move) + Math.abs(residual[i] - move)) + objective.tau * slopeErrors[i];
            rest += (rounding + (i == j ? 0 : Math.abs(residual[i]))) * halfWidths[i];
        }
        return side * residual[j] * halfWidths[j] > 2 * rest + Double.MIN_NORMAL;
    }
}
