package org.ipla.sampler.internal.scheme;

import java.util.Arrays;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.Driven;

/**
 * The θ-method at θ = ½, written in u = x + τ∇V(x)/2 so that it needs one prox and no gradient:
 *
 * <pre>u_1 = X_0 + Z,   X_k = prox_(τ/2)(u_k) + Θ,   u_(k+1) = 2X_k − u_k + Z.</pre>
 *
 * The first step leaves out the explicit half, which would throw a far start to the other side and which is undefined
 * beyond a wall. A step is a first step unless x is the draw that this kernel wrote last.
 */
public final class TrapezoidKernel implements Kernel, Driven {
    public static final Description DESCRIPTION = Description.unadjusted(
                    "trapezoid", 2, settings -> potential -> new TrapezoidKernel(potential, settings))
            .withProx();

    private final InexactProx prox;
    private final double tau;
    private final double noiseScale;
    // Between steps, 2X − u: the next u but for its noise.
    private final double[] state;
    private final double[] lastDraw;
    private double maxProxError;

    private TrapezoidKernel(Potential potential, Ipla settings) {
        // The settings give out their solver and error model only through IPLA's kernel.
        prox = ((IplaKernel) settings.kernel(potential)).prox();
        tau = settings.tau();
        noiseScale = Math.sqrt(2 * tau);
        state = new double[potential.dimension()];
        lastDraw = new double[potential.dimension()];
    }

    @Override
    public void step(double[] x, Noise noise) {
        restartIfMoved(x);
        noise.addNormal(state, noiseScale);
        drawAndReflect(x, noise);
    }

    @Override
    public void step(double[] x, double[] normals, Noise errors) {
        restartIfMoved(x);
        Vectors.addScaled(state, noiseScale, normals, state);
        drawAndReflect(x, errors);
    }

    @Override
    public double maxProxError() {
        return maxProxError;
    }

    /** Both arrays begin as zeros, which is also the right state for a start at the origin. */
    private void restartIfMoved(double[] x) {
        if (!Arrays.equals(x, lastDraw)) {
            Vectors.copy(x, state);
        }
    }

    private void drawAndReflect(double[] x, Noise errors) {
        Vectors.copy(state, x);
        maxProxError = Math.max(maxProxError, prox.apply(x, tau / 2, errors));
        Vectors.combine(2, x, -1, state, state);
        Vectors.copy(x, lastDraw);
    }
}
