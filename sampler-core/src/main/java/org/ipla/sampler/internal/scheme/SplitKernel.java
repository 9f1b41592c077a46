package org.ipla.sampler.internal.scheme;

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

/**
 * A step on V = F + G that uses the gradient of F and the prox of G.
 *
 * <p>PGLA (Salim, Kovalev and Richtárik 2019) is the prox of τG at x − τ∇F(x) + Z. MYULA (Durmus, Moulines and Pereyra 2018) is
 * ULA on F plus the Moreau envelope of G with parameter s: x − τ∇F(x) − (τ/s)(x − prox_(sG)(x)) + Z.
 */
public final class SplitKernel extends UnadjustedKernel {
    private final Potential smooth;
    private final InexactProx prox;
    private final double smoothing;
    private final double[] gradient;
    private final double[] move;

    private SplitKernel(HasSplit potential, Ipla settings, double smoothing) {
        super(settings.tau());
        this.smoothing = smoothing;
        smooth = potential.smooth();
        prox = new InexactProx(new Nonsmooth(potential.nonsmooth()), settings);
        gradient = new double[potential.dimension()];
        move = new double[potential.dimension()];
        if (prox.isModelled()) {
            throw new IllegalArgumentException(
                    "PGLA and MYULA take no modelled prox error; theirs is what the solver leaves");
        }
    }

    /** Returns MYULA with this smoothing, or PGLA if that is 0. Where G = 0, both are ULA. */
    public static Kernel of(Potential potential, Ipla settings, double smoothing) {
        HasSplit split = Splits.of(potential).orElse(null);
        return split == null
                ? new ExplicitKernel(potential, settings.tau(), false)
                : new SplitKernel(split, settings, smoothing);
    }

    @Override
    void beforeNoise(double[] x, Noise errors) {
        if (smoothing == 0) {
            descend(x);
            return;
        }
        Vectors.copy(x, move);
        prox.apply(move, smoothing, errors);
        Vectors.addScaled(move, -1, x, move);
        descend(x);
        Vectors.addScaled(x, tau / smoothing, move, x);
    }

    @Override
    void afterNoise(double[] x, Noise errors) {
        if (smoothing == 0) {
            prox.apply(x, tau, errors);
        }
    }

    @Override
    public double maxProxError() {
        return prox.largestError;
    }

    /** Replaces x by x − τ∇F(x). */
    private void descend(double[] x) {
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
