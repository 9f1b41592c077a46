package org.ipla.sampler.internal.scheme;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.ipla.prox.HasProx;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.Driven;

/** A step on V = F + G that uses the gradient of F and the prox of G. */
abstract class SplitKernel implements Kernel, Driven {
    final double tau;
    private final Potential smooth;
    private final InexactProx prox;
    private final double noiseScale;
    private final double[] gradient;
    private double maxProxError;

    SplitKernel(HasSplit potential, Ipla settings) {
        if (settings.delta() > 0 && settings.error() != ProxError.SOLVER && settings.error() != ProxError.NONE) {
            throw new IllegalArgumentException(
                    "PGLA and MYULA take no modelled prox error; theirs is what the solver leaves");
        }
        tau = settings.tau();
        smooth = potential.smooth();
        prox = ((IplaKernel) settings.kernel(new Nonsmooth(potential.nonsmooth()))).prox();
        noiseScale = Math.sqrt(2 * tau);
        gradient = new double[potential.dimension()];
    }

    /** Describes a scheme of first order, which is ULA where G = 0. */
    static Description describe(String name, BiFunction<HasSplit, Ipla, Kernel> kernel) {
        Function<Ipla, Sampler> sampler = settings -> potential -> Splits.of(potential)
                .map(split -> kernel.apply(split, settings))
                .orElseGet(() -> UlaKernel.DESCRIPTION.sampler().apply(settings).kernel(potential));
        return Description.unadjusted(name, 1, sampler).withSplit();
    }

    abstract void beforeNoise(double[] x);

    abstract void afterNoise(double[] x);

    @Override
    public final void step(double[] x, Noise noise) {
        beforeNoise(x);
        noise.addNormal(x, noiseScale);
        afterNoise(x);
    }

    @Override
    public final void step(double[] x, double[] normals, Noise errors) {
        beforeNoise(x);
        Vectors.addScaled(x, noiseScale, normals, x);
        afterNoise(x);
    }

    @Override
    public final double maxProxError() {
        return maxProxError;
    }

    /** Replaces x by x − τ∇F(x). */
    final void descend(double[] x) {
        smooth.gradient(x, gradient);
        if (!Double.isFinite(Vectors.dot(gradient, gradient))) {
            throw new NumericalException(
                    Double.isFinite(Vectors.dot(x, x)) && Vectors.norm(x) < 1e30 && !Double.isFinite(smooth.value(x))
                            ? "the smooth part of V is not finite at " + Vectors.show(x) + ", where this scheme needs"
                                    + " its gradient; ipla and trapezoid do not"
                            : "it diverged, or met a pole: the gradient of V's smooth part is not finite at "
                                    + Vectors.show(x));
        }
        Vectors.addScaled(x, -tau, gradient, x);
    }

    /** Replaces x by the prox of G with this step. */
    final void prox(double[] x, double step) {
        maxProxError = Math.max(maxProxError, prox.apply(x, step, null));
    }

    /** G as the settings' choice of solver takes it. */
    private record Nonsmooth(ConvexFunction g) implements HasProx {
        @Override
        public int dimension() {
            return g.dimension();
        }

        @Override
        public double value(double[] x) {
            return g.value(x);
        }

        @Override
        public void gradient(double[] x, double[] out) {
            g.subgradient(x, out);
        }

        @Override
        public Prox prox() {
            return g::prox;
        }
    }
}
