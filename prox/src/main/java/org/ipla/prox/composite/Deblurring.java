package org.ipla.prox.composite;

import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * The data term |b − Hx|²/(2σ²) of a blurred and noisy picture b, summed over the pixels that were observed. If all were,
 * its prox is one Fourier step.
 */
public final class Deblurring implements HasProx {
    final Blur blur;
    final Margin margin;
    final double precision;
    private final double[] observed;
    private final double[] misfit;

    private Deblurring(Blur blur, Margin margin, double[] observed, double precision) {
        this.blur = blur;
        this.margin = margin;
        this.observed = observed;
        this.precision = precision;
        misfit = new double[observed.length];
    }

    /** Returns the data term. It and its solvers share the blur's scratch arrays, so all of them serve one thread. */
    public static Deblurring of(Blur blur, double[] observed, double sigma) {
        return cropped(blur, observed, blur.rows, blur.columns, sigma);
    }

    /**
     * As {@link #of}, when only the middle of Hx was observed, as in a photograph. The rest is a margin about which the
     * data say nothing; an odd row or column of it goes below or to the right. If the grid exceeds the observation by the
     * kernel's size less one, nothing wraps around.
     */
    public static Deblurring cropped(Blur blur, double[] observed, int rows, int columns, double sigma) {
        Require.length("the observed picture", Blur.pixels(rows, columns), observed);
        if (rows > blur.rows || columns > blur.columns) {
            throw new IllegalArgumentException("the observed picture, " + columns + " x " + rows
                    + ", is larger than the blur's grid, " + blur.columns + " x " + blur.rows);
        }
        double precision = Require.positive("1/sigma^2", 1 / (Require.positive("sigma", sigma) * sigma));
        Margin margin = Margin.around(blur.rows, blur.columns, rows, columns);
        return new Deblurring(
                blur, margin, margin.surround(Require.finite("the observed picture", observed)), precision);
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

    /** Returns a bound on |Hᵀb|/σ². */
    double gradientAtZeroBound() {
        return precision * blur.norm * Vectors.norm(observed);
    }

    private void findMisfit(double[] x) {
        blur.apply(x, misfit);
        Vectors.addScaled(misfit, -1, observed, misfit);
        margin.clear(misfit);
    }

    private final class Solver implements Prox, BoundBasis.Proven {
        private final FourierStep step = new FourierStep(Deblurring.this);
        private final double[] zeroAdjoint = new double[dimension()];

        @Override
        public double approximate(double[] x, double tau, double delta, double[] out) {
            // The step's accuracy is for a typical misfit, and this solver reports the bound for the worst.
            double accuracy = delta / 2 * blur.rootMeanSquareGain / blur.norm;
            step.open(Require.length("the point", zeroAdjoint.length, x), tau, zeroAdjoint, accuracy, out);
            return tau * (step.marginBound() + step.rounding());
        }
    }
}
