package org.ipla.prox.internal.split;

import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.Traits;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Vectors;

/** g with a prox that is in its domain. A dual solver ends just outside its constraints. This moves its point toward an interior one until it is inside. */
final class FeasibleProx implements ConvexFunction, Prox, BoundBasis.Source {
    private static final double[] SHARES_OF_DELTA = {1e-1, 1e-4, 0};

    private final Prox solver;
    private final ConvexFunction g;
    private final double[] interior;
    private final double[] point;
    private final double[] solved;

    FeasibleProx(Prox solver, ConvexFunction g, double[] interior) {
        this.solver = solver;
        this.g = g;
        this.interior = interior;
        point = new double[interior.length];
        solved = new double[interior.length];
    }

    @Override
    public double approximate(double[] x, double tau, double delta, double[] out) {
        Vectors.copy(x, point);
        double bound = Double.POSITIVE_INFINITY;
        for (double share : SHARES_OF_DELTA) {
            bound = solver.approximate(point, tau, share * delta, solved);
            Vectors.copy(solved, out);
            for (double t = Vectors.EPSILON; t <= 1 && g.value(out) == Double.POSITIVE_INFINITY; t *= 2) {
                Vectors.combine(1 - t, solved, t, interior, out);
            }
            bound += Vectors.distance(solved, out) * (1 + Vectors.normError(out.length));
            if (bound <= delta || delta == 0) {
                break;
            }
        }
        return bound;
    }

    @Override
    public int iterations() {
        return solver.iterations();
    }

    @Override
    public BoundBasis basis() {
        return BoundBasis.statedBy(solver instanceof BoundBasis.Source ? solver : g);
    }

    @Override
    public int dimension() {
        return g.dimension();
    }

    @Override
    public double value(double[] x) {
        return g.value(x);
    }

    @Override
    public void subgradient(double[] x, double[] out) {
        g.subgradient(x, out);
    }

    @Override
    public double prox(double[] x, double tau, double delta, double[] out) {
        return approximate(x, tau, delta, out);
    }

    @Override
    public Traits traits() {
        return g.traits().withDomain(Traits.Domain.HAS_VOLUME);
    }
}
