package org.ipla.checks;

import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.Traits;
import org.ipla.prox.internal.Vectors;

/** A function of the catalogue, with another prox in place of its own. */
public record FaultyFunction(ConvexFunction g, Prox prox) implements ConvexFunction {
    /** Returns the function with a prox whose move is 0.1% short. */
    public static ConvexFunction fallingShort(ConvexFunction g) {
        return new FaultyFunction(g, (x, tau, delta, out) -> {
            double[] start = x.clone();
            double bound = g.prox(x, tau, delta, out);
            Vectors.combine(0.999, out, 0.001, start, out);
            return bound;
        });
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
        return prox.approximate(x, tau, delta, out);
    }

    @Override
    public Traits traits() {
        return g.traits();
    }
}
