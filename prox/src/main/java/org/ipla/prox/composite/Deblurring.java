package org.ipla.prox.composite;

import org.ipla.prox.HasProx;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.PaddedGrid;

/**
 * The data term |b − Hx|²/(2σ²) of a blurred and noisy picture b, summed over the pixels that were observed. If all were,
 * its prox is one Fourier step.
 */
public final class Deblurring implements HasProx {
    final Blur blur;
    final PaddedGrid grid;
    final int[] margin;
    final double precision;
    /** A bound on |Hᵀb|/σ². */
    final double gradientAtZeroBound;

    private final double[] observed;
    private final double[] misfit;

    private Deblurring(Blur blur, PaddedGrid grid, double[] picture, double precision) {
        this.blur = blur;
        this.grid = grid;
        this.precision = precision;
        margin = grid.margin();
        gradientAtZeroBound = precision * blur.norm * Vectors.norm(picture);
        observed = grid.extend(picture);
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
        PaddedGrid grid = new PaddedGrid(blur.rows, blur.columns, rows, columns);
        return new Deblurring(blur, grid, Require.finite("the observed picture", observed), precision);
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
        return new TvDeblurring(this, 0).prox();
    }

    private void findMisfit(double[] x) {
        blur.apply(x, misfit);
        Vectors.addScaled(misfit, -1, observed, misfit);
        for (int pixel : margin) {
            misfit[pixel] = 0;
        }
    }
}
