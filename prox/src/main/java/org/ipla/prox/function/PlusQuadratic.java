package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** g(x) + c|x|²/2. Its prox is g's with both x and τ divided by 1 + τc. */
final class PlusQuadratic extends CatalogueFunction {
    private final ConvexFunction g;
    private final double curvature;

    PlusQuadratic(ConvexFunction g, double curvature) {
        super(g.dimension(), derive(g.traits(), curvature), g);
        this.g = g;
        this.curvature = curvature;
    }

    private static Traits derive(Traits of, double c) {
        return new Traits(POSITIVE_INFINITY, of.smoothness() + c, of.strongConvexity() + c, of.domain(), false);
    }

    @Override
    double valueAt(double[] x) {
        return g.value(x) + curvature * Vectors.dot(x, x) / 2;
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        g.subgradient(x, out);
        Vectors.addScaled(out, curvature, x, out);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        double shrink = 1 / Require.finite("tau times the curvature", 1 + tau * curvature);
        Vectors.scale(shrink, x, out);
        double bound = g.prox(out, shrink * tau, delta / 2, out);
        return bound + EPSILON * (5 * shrink * norm + 3 * Vectors.norm(out));
    }
}
