package org.ipla.prox.internal.proof;

import org.ipla.prox.internal.formula.Formula;

/**
 * A c for which V − c|x|²/2 is taken to be convex, as the prox's certificate needs it.
 *
 * @param proved false if it is only the lowest curvature that was met
 */
public record CurvatureBound(double value, boolean proved) {
    /** Proves what a scan found, or corrects it. A scan that was right keeps its value, which the draws depend on. */
    public static CurvatureBound of(Formula formula, boolean radial, double scanned) {
        try {
            Piecewise f = new Piecewise(Univariate.of(formula), radial);
            Minimum least = f.leastCurvature(Interval.LINE, scanned);
            boolean joined = f.joints() != Piecewise.Joints.UNKNOWN;
            if (least.lower() >= scanned) {
                return new CurvatureBound(scanned, joined);
            }
            if (least.upper() < scanned && f.curvatureAsWritten(least.point()).high() < scanned) {
                // A bound far below every value that was met would refuse step sizes for no known reason.
                boolean close = least.lower() >= 2 * least.upper();
                double found = Text.down(close ? least.lower() : least.upper());
                return new CurvatureBound(
                        Math.max(-Double.MAX_VALUE, found), joined && close && found > -Double.MAX_VALUE);
            }
            return new CurvatureBound(scanned, false);
        } catch (Undecidable undecidable) {
            return new CurvatureBound(scanned, false);
        }
    }
}
