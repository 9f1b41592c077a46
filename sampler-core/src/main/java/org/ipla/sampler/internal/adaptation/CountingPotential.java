package org.ipla.sampler.internal.adaptation;

import org.ipla.prox.Constants;
import org.ipla.prox.HasProx;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Rescaling;

/** Counts the gradients that are asked of a potential. A prox of its own stays available, and each of its iterations counts as one. */
class CountingPotential implements Potential {
    private final Potential inner;
    private long gradients;

    private CountingPotential(Potential inner) {
        this.inner = inner;
    }

    static CountingPotential of(Potential inner) {
        return inner instanceof HasProx own ? new WithProx(own) : new CountingPotential(inner);
    }

    long gradients() {
        return gradients;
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
        gradients++;
        inner.gradient(x, out);
    }

    private static final class WithProx extends CountingPotential implements HasProx {
        private final HasProx own;

        WithProx(HasProx own) {
            super(own);
            this.own = own;
        }

        @Override
        public Prox prox() {
            Prox solver = own.prox();
            return (x, tau, delta, out) -> {
                double bound = solver.approximate(x, tau, delta, out);
                // A radial solver iterates on one number.
                super.gradients += solver instanceof Rescaling ? 1 : Math.max(1, solver.iterations());
                return bound;
            };
        }
    }
}
