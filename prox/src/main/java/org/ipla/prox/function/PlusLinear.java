package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** g(x) + b·x. Its prox is g's at x − τb. */
final class PlusLinear extends CatalogueFunction {
    private final ConvexFunction g;
    private final double[] slope;

    PlusLinear(ConvexFunction g, double[] slope) {
        super(g.dimension(), derive(g.traits(), Vectors.norm(Require.finite("the slope", slope))), g);
        this.g = g;
        this.slope = Require.length("the slope", g.dimension(), slope.clone());
    }

    private static Traits derive(Traits of, double steepness) {
        return new Traits(of.lipschitz() + steepness, of.smoothness(), of.strongConvexity(), of.domain(), false);
    }

    @Override
    double valueAt(double[] x) {
        return g.value(x) + Vectors.dot(slope, x);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        g.subgradient(x, out);
        Vectors.addScaled(out, 1, slope, out);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        Vectors.addScaled(x, -tau, slope, out);
        double rounding = EPSILON * (norm + 2 * Vectors.norm(out));
        return rounding + g.prox(out, tau, delta / 2, out);
    }
}
