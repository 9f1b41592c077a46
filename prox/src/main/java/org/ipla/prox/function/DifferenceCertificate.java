package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;

/**
 * Bounds the error of a prox of Σ φ(y_(k+1) − y_k), where φ is linear on each side of 0.
 *
 * <p>y is the prox of x exactly when the running sums of x − y stay between two limits, are at the lower one where y rises
 * and at the upper one where it falls, and end at 0. Forcing them to do so gives a point x′ whose prox is y. A prox is
 * non-expansive, so the error is at most |x′ − x|, however y was found.
 */
final class DifferenceCertificate {
    private DifferenceCertificate() {}

    /** Returns the bound, and overwrites x. It levels any step of y that rounding has given the wrong sign. */
    static double bound(double[] x, double[] y, double lower, double upper) {
        double forced = 0;
        for (int k = 0; k < x.length; k++) {
            double move = x[k] - y[k];
            double sum = forced + move;
            forced = 0;
            if (k + 1 < x.length) {
                double step = y[k + 1] - y[k];
                forced = step > 0 ? lower : upper;
                if (step == 0 || Math.abs(step) * x.length < Math.abs(sum - forced)) {
                    y[k + 1] = y[k];
                    forced = Coordinatewise.clamp(sum, lower, upper);
                }
            }
            x[k] = Math.abs(sum - forced) + EPSILON * (Math.abs(move) + Math.abs(sum));
        }
        return Vectors.norm(x) * (1 + 2 * Vectors.normError(x.length));
    }
}
