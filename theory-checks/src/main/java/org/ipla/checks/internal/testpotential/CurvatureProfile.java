package org.ipla.checks.internal.testpotential;

import org.ipla.checks.Case;
import org.ipla.checks.KnownPotential;
import org.ipla.prox.Constants;
import org.ipla.prox.Profile;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Require;

/** A function of one variable with its minimum at 0, whose curvature has the least value m &gt; 0 and the greatest L. */
public sealed interface CurvatureProfile extends Profile permits SoftenedQuadratic, Ramps, Ripple {
    double m();

    double smoothness();

    /** Returns the least Lipschitz constant M of the curvature; +∞ if that jumps. */
    double hessianLipschitz();

    /** Returns it as {@code separable:} takes it. */
    String formula();

    /** Returns its sum over so many coordinates. */
    default KnownPotential potential(int dimension) {
        Constants constants = Constants.none()
                .withMinimiser(new double[Require.dimension(dimension)])
                .withCurvature(m())
                .withTails(m(), 0)
                .withGrowth(1, smoothness() / 6, smoothness() / 3);
        return KnownPotential.of("separable:" + formula(), new Separable(dimension, this, constants));
    }

    /** Draws steps, ramps or ripples between two curvatures, on the scale of the target. */
    static CurvatureProfile draw(Case c, double m, double smoothness) {
        double unit = 1 / Math.sqrt(smoothness);
        if (c.flag("ripples")) {
            return new Ripple(m, smoothness, c.logUniform("period", 0.2, 3) * unit, c.uniform("phase", 0, 2 * Math.PI));
        }
        double reach = 4 / Math.sqrt(m);
        double[] levels = {c.uniform("left", 0, 1), c.uniform("middle", 0, 1), c.uniform("right", 0, 1)};
        double left = c.logUniform("left knot", unit / 20, reach);
        double right = c.logUniform("right knot", unit / 20, reach);
        double ramp = c.flag("smooth") ? c.logUniform("ramp", unit / 10, reach) : 0;
        return Ramps.of(m, smoothness, levels, -left, right, ramp);
    }
}
