package org.ipla.prox.internal.profile;

import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Vectors;

/** A formula bounds its own rounding, that of its constants too, which no probe can see. */
public final class FormulaRounding {
    private FormulaRounding() {}

    /** Bounds the error in each coordinate of the gradient at y, or returns false if the potential is not a formula. */
    public static boolean bound(Potential potential, double[] y, double[] out) {
        if (potential instanceof Separable separable && separable.profile() instanceof Formula formula) {
            for (int i = 0; i < y.length; i++) {
                out[i] = formula.slopeError(y[i]);
            }
            return true;
        }
        if (potential instanceof Radial radial && radial.profile() instanceof Formula formula) {
            double radius = Vectors.norm(y);
            // The radius is itself rounded.
            double error = formula.slopeError(radius)
                    + (radius == 0 ? 0 : Math.abs(formula.curvature(radius)) * Vectors.normError(y.length) * radius);
            for (int i = 0; i < y.length; i++) {
                out[i] = y[i] == 0 ? 0 : error * (Math.abs(y[i]) / radius);
            }
            return true;
        }
        return false;
    }
}
