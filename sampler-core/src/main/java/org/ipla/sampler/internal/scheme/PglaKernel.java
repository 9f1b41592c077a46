package org.ipla.sampler.internal.scheme;

import org.ipla.prox.function.HasSplit;
import org.ipla.sampler.Ipla;

/** The proximal gradient Langevin algorithm (Salim, Kovalev and Richtárik 2019): the prox of τG at x − τ∇F(x) + Z. */
public final class PglaKernel extends SplitKernel {
    public static final Description DESCRIPTION = describe("pgla", PglaKernel::new);

    private PglaKernel(HasSplit potential, Ipla settings) {
        super(potential, settings);
    }

    @Override
    void beforeNoise(double[] x) {
        descend(x);
    }

    @Override
    void afterNoise(double[] x) {
        prox(x, tau);
    }
}
