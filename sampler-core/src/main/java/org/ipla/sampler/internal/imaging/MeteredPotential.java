package org.ipla.sampler.internal.imaging;

import java.util.concurrent.CancellationException;
import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Composite;

/** A potential whose kernels all share one solver, and with it its memory and its warm start. It counts their work. */
final class MeteredPotential implements HasProx {
    private final Composite potential;
    private final Prox solver;
    private long iterations;

    MeteredPotential(Composite potential) {
        this.potential = potential;
        solver = potential.prox();
    }

    /** Returns the solver's iterations so far. Unlike a time, this is the same in every run. */
    long iterations() {
        return iterations;
    }

    @Override
    public int dimension() {
        return potential.dimension();
    }

    @Override
    public double value(double[] x) {
        return potential.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        potential.gradient(x, out);
    }

    @Override
    public Constants constants() {
        return potential.constants();
    }

    @Override
    public Prox prox() {
        return (x, tau, delta, out) -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the chain was interrupted");
            }
            double bound = solver.approximate(x, tau, delta, out);
            iterations += solver.iterations();
            return bound;
        };
    }
}
