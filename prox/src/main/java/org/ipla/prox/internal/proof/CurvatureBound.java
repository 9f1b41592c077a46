package org.ipla.prox.internal.proof;

import org.ipla.prox.internal.graph.Node;

/**
 * A c ≤ 0 for which V − c|x|²/2 is taken to be convex, as the prox's certificate needs it.
 *
 * @param proved false if it is only the lowest curvature that was met
 */
public record CurvatureBound(double value, boolean proved) {
    /** Bounds the curvature of f(|x|) or Σ f(x_i). */
    public static CurvatureBound of(Node function, boolean radial) {
        try {
            Piecewise f = new Piecewise(function, radial);
            Minimum least = f.leastCurvature(Interval.LINE, 0);
            double met =
                    least.upper() < 0 && f.curvatureAsWritten(least.point()).high() < 0 ? least.upper() : 0;
            // A bound far below every value that was met would refuse step sizes for no known reason.
            boolean proved = f.joints != Piecewise.Joints.UNKNOWN && least.lower() >= 2 * met;
            double found = Text.down(proved ? Math.min(0, least.lower()) : met);
            return new CurvatureBound(Math.max(-Double.MAX_VALUE, found), proved && found > -Double.MAX_VALUE);
        } catch (Undecidable undecidable) {
            return new CurvatureBound(0, false);
        }
    }
}
