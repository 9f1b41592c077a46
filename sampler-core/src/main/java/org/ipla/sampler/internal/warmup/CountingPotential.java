package org.ipla.sampler.internal.warmup;

import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.Rescaling;

/** Counts the gradients that are asked of a potential. A prox of its own stays available, and each of its iterations counts as one. */
class CountingPotential implements Potential {
    final Potential inner;
    // A part of a split potential counts with the whole.
    final long[] gradients;

    private CountingPotential(Potential inner, long[] gradients) {
        this.inner = inner;
        this.gradients = gradients;
    }

    static CountingPotential of(Potential inner) {
        if (inner instanceof HasSplit split) {
            return new WithSplit(split);
        }
        return inner instanceof HasProx own ? new WithProx(own) : new CountingPotential(inner, new long[1]);
    }

    long gradients() {
        return gradients[0];
    }

    @Override
    public int dimension() {
        return inner.dimension();
    }

    @Override
    public Constants constants() {
        return inner.constants();
    }

    @Override
    public double value(double[] x) {
        return inner.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        gradients[0]++;
        inner.gradient(x, out);
    }

    private static class WithProx extends CountingPotential implements HasProx {
        WithProx(HasProx own) {
            super(own, new long[1]);
        }

        @Override
        public Prox prox() {
            Prox solver = ((HasProx) inner).prox();
            return (x, tau, delta, out) -> {
                double bound = solver.approximate(x, tau, delta, out);
                // A radial solver iterates on one number.
                gradients[0] += solver instanceof Rescaling ? 1 : Math.max(1, solver.iterations());
                return bound;
            };
        }
    }

    private static final class WithSplit extends WithProx implements HasSplit {
        WithSplit(HasSplit split) {
            super(split);
        }

        @Override
        public Potential smooth() {
            return new CountingPotential(((HasSplit) inner).smooth(), gradients);
        }

        @Override
        public ConvexFunction nonsmooth() {
            return ((HasSplit) inner).nonsmooth();
        }
    }
}
