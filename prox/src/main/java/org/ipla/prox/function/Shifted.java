package org.ipla.prox.function;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;

/** g(x − c). */
final class Shifted extends CatalogueFunction {
    private final ConvexFunction g;
    private final double[] centre;
    private final double[] moved;
    private final double[] work;

    Shifted(ConvexFunction g, double[] centre) {
        super(g.dimension(), g.traits(), g);
        this.g = g;
        this.centre = centre.clone();
        moved = new double[centre.length];
        work = new double[centre.length];
    }

    @Override
    double valueAt(double[] x) {
        Vectors.addScaled(x, -1, centre, moved);
        return valueNear(g, moved, 2 * EPSILON * (Vectors.norm(x) + Vectors.norm(moved)), work);
    }

    @Override
    void subgradientAt(double[] x, double[] out) {
        Vectors.addScaled(x, -1, centre, moved);
        g.subgradient(moved, out);
    }

    @Override
    double solve(double[] x, double norm, double tau, double delta, double[] out) {
        Vectors.addScaled(x, -1, centre, out);
        double rounding = EPSILON * Vectors.norm(out);
        double bound = g.prox(out, tau, delta / 2, out);
        Vectors.addScaled(out, 1, centre, out);
        return bound + rounding + EPSILON * Vectors.norm(out);
    }
}
