package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** w·g(x), for w &gt; 0. Its prox is g's at the step wτ. */
final class Scaled extends CatalogueFunction {
    private final ConvexFunction g;
    private final double weight;

    Scaled(ConvexFunction g, double weight) {
        super(g.dimension(), derive(g.traits(), weight), g);
        this.g = g;
        this.weight = weight;
    }

    private static Traits derive(Traits of, double w) {
        return new Traits(w * of.lipschitz(), w * of.smoothness(), w * of.strongConvexity(), of.domain(), of.isSet());
    }

    @Override
    double valueAt(double[] x) {
        return weight * g.value(x);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        g.subgradient(x, out);
        Vectors.scale(weight, out, out);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        double bound = g.prox(x, Require.positive("tau times the weight", weight * tau), delta / 2, out);
        // A relative error in the step moves the prox by at most that share of its distance from x.
        return bound + EPSILON * (norm + Vectors.norm(out));
    }
}
