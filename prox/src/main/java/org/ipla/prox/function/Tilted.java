package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** w·g(x) + b·x + c|x|²/2, for w &gt; 0. With s = 1/(1 + τc), its prox is g's at s(x − τb), with the step swτ. */
final class Tilted extends CatalogueFunction {
    private final ConvexFunction g;
    private final double weight;
    private final double[] slope;
    private final double steepness;
    private final double curvature;

    Tilted(ConvexFunction g, double weight, double[] slope, double curvature) {
        super(g.dimension(), derive(g.traits(), weight, Vectors.norm(slope), curvature), g);
        this.g = g;
        this.weight = weight;
        this.slope = slope.clone();
        steepness = Vectors.norm(slope);
        this.curvature = curvature;
    }

    private static Traits derive(Traits of, double w, double steepness, double c) {
        double lipschitz = c > 0 ? POSITIVE_INFINITY : w * of.lipschitz() + steepness;
        return new Traits(lipschitz, w * of.smoothness() + c, w * of.strongConvexity() + c, of.domain(), false);
    }

    @Override
    double valueAt(double[] x) {
        return weight * g.value(x) + Vectors.dot(slope, x) + (curvature > 0 ? curvature * Vectors.dot(x, x) / 2 : 0);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        g.subgradient(x, out);
        for (int i = 0; i < x.length; i++) {
            out[i] = weight * out[i] + slope[i] + curvature * x[i];
        }
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        double shrink = 1 / Require.finite("tau times the curvature", 1 + tau * curvature);
        double step = shrink * tau;
        Vectors.combine(shrink, x, -step, slope, out);
        double bound = g.prox(out, Require.positive("tau times the weight", weight * step), delta / 2, out);
        // A relative error in the step moves the prox by at most that share of its distance from g's point.
        return bound + EPSILON * (6 * (shrink * norm + step * steepness) + 3 * Vectors.norm(out));
    }
}
