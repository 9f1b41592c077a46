package org.ipla.prox.composite;

import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** The data term |b − Hx|²/(2σ²) of a blurred and noisy picture b. Its prox is one Fourier step. */
public final class Deblurring implements HasProx {
    private final Blur blur;
    private final double[] observed;
    private final double precision;
    private final double[] misfit;

    private Deblurring(Blur blur, double[] observed, double precision) {
        this.blur = blur;
        this.observed = observed;
        this.precision = precision;
        misfit = new double[observed.length];
    }

    /** Returns the data term. It and its solvers share the blur's scratch arrays, so all of them serve one thread. */
    public static Deblurring of(Blur blur, double[] observed, double sigma) {
        Require.length("the observed picture", blur.rows() * blur.columns(), observed);
        double precision = Require.positive("1/sigma^2", 1 / (Require.positive("sigma", sigma) * sigma));
        return new Deblurring(blur, Require.finite("the observed picture", observed.clone()), precision);
    }

    @Override
    public int dimension() {
        return observed.length;
    }

    @Override
    public double value(double[] x) {
        findMisfit(x);
        return precision * Vectors.dot(misfit, misfit) / 2;
    }

    @Override
    public void gradient(double[] x, double[] out) {
        findMisfit(x);
        blur.applyAdjoint(misfit, out);
        Vectors.scale(precision, out, out);
    }

    @Override
    public Prox prox() {
        return new Solver();
    }

    Blur blur() {
        return blur;
    }

    double precision() {
        return precision;
    }

    /** Returns a bound on |Hᵀb|/σ². */
    double gradientAtZeroBound() {
        return precision * blur.norm() * Vectors.norm(observed);
    }

    private void findMisfit(double[] x) {
        blur.apply(x, misfit);
        Vectors.addScaled(misfit, -1, observed, misfit);
    }

    private final class Solver implements Prox, BoundBasis.Source {
        private final FourierStep step = new FourierStep(Deblurring.this);
        private final double[] zeroAdjoint = new double[dimension()];

        @Override
        public double approximate(double[] x, double tau, double delta, double[] out) {
            step.open(Require.length("the point", zeroAdjoint.length, x), tau, zeroAdjoint, delta, out);
            return tau * step.rounding();
        }

        @Override
        public BoundBasis basis() {
            return step.basis();
        }
    }
}
