package org.ipla.sampler.internal.scheme;

import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;

/**
 * The Moreau–Yosida unadjusted Langevin algorithm (Durmus, Moulines and Pereyra 2018). It is ULA on F plus the Moreau
 * envelope of G with parameter s: x − τ∇F(x) − (τ/s)(x − prox_(sG)(x)) + Z.
 */
public final class MyulaKernel extends SplitKernel {
    public static final Description DESCRIPTION = describe("myula", MyulaKernel::new);

    private final double smoothing;
    private final double[] move;

    private MyulaKernel(HasSplit potential, Ipla settings) {
        super(potential, settings);
        smoothing = settings.smoothing();
        move = new double[potential.dimension()];
    }

    @Override
    void beforeNoise(double[] x) {
        Vectors.copy(x, move);
        prox(move, smoothing);
        Vectors.addScaled(move, -1, x, move);
        descend(x);
        Vectors.addScaled(x, tau / smoothing, move, x);
    }

    @Override
    void afterNoise(double[] x) {}
}
