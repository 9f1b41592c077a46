package org.ipla.sampler.internal.imaging;

import java.util.concurrent.CancellationException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;

/** One solver for several kernels, which thus share its memory and its warm start. It counts their work. */
final class MeteredProx implements Prox {
    private final Prox solver;
    private long total;

    MeteredProx(Potential potential) {
        solver = Prox.of(potential);
    }

    /** Returns the solver's iterations so far. Unlike a time, this is the same in every run. */
    long totalIterations() {
        return total;
    }

    @Override
    public double approximate(double[] x, double tau, double delta, double[] out) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the chain was interrupted");
        }
        double bound = solver.approximate(x, tau, delta, out);
        total += solver.iterations();
        return bound;
    }
}
