package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;

/**
 * The θ-method at θ = ½, written in u = x + τ∇V(x)/2 so that it needs one prox and no gradient:
 *
 * <pre>u_1 = X_0 + Z,   X_k = prox_(τ/2)(u_k) + Θ,   u_(k+1) = 2X_k − u_k + Z.</pre>
 *
 * The first step leaves out the explicit half, which would throw a far start to the other side and which is undefined
 * beyond a wall. A step is a first step unless x is the draw that this kernel wrote last.
 */
public final class TrapezoidKernel extends UnadjustedKernel {
    private final InexactProx prox;
    // Between steps, 2X − u: the next u but for its noise.
    private final double[] state;
    private final double[] lastDraw;

    public TrapezoidKernel(Potential potential, Ipla settings) {
        super(settings.tau());
        prox = new InexactProx(potential, settings);
        state = new double[potential.dimension()];
        lastDraw = new double[potential.dimension()];
    }

    /** Both arrays begin as zeros, which is also the right state for a start at the origin. */
    @Override
    void beforeNoise(double[] x, Noise errors) {
        if (Arrays.equals(x, lastDraw)) {
            Vectors.copy(state, x);
        }
    }

    @Override
    void afterNoise(double[] x, Noise errors) {
        Vectors.copy(x, state);
        prox.apply(x, tau / 2, errors);
        Vectors.combine(2, x, -1, state, state);
        Vectors.copy(x, lastDraw);
    }

    @Override
    public double maxProxError() {
        return prox.largestError;
    }
}
