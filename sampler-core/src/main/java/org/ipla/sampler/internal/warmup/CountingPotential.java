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
    private final Potential inner;
    // A part of a split potential counts with the whole.
    private final long[] gradients;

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
        private final HasProx own;

        WithProx(HasProx own) {
            super(own, new long[1]);
            this.own = own;
        }

        @Override
        public Prox prox() {
            Prox solver = own.prox();
            long[] count = super.gradients;
            return new Prox() {
                @Override
                public double approximate(double[] x, double tau, double delta, double[] out) {
                    double bound = solver.approximate(x, tau, delta, out);
                    count[0] += Math.max(1, iterations());
                    return bound;
                }

                /** A radial solver iterates on one number. */
                @Override
                public int iterations() {
                    return solver instanceof Rescaling ? 1 : solver.iterations();
                }
            };
        }
    }

    private static final class WithSplit extends WithProx implements HasSplit {
        private final HasSplit split;

        WithSplit(HasSplit split) {
            super(split);
            this.split = split;
        }

        @Override
        public Potential smooth() {
            return new CountingPotential(split.smooth(), ((CountingPotential) this).gradients);
        }

        @Override
        public ConvexFunction nonsmooth() {
            return split.nonsmooth();
        }
    }
}
