package org.ipla.sampler.internal.imaging;

import org.ipla.prox.Prox;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.fourier.PaddedGrid;
import org.ipla.sampler.Noise;

/** V(x) = |y − Hx|²/(2σ²) + β TV(x), for any channel's y. What it builds has scratch arrays, and serves one thread. */
public record PictureModel(PaddedGrid grid, double[][] kernel, double sigma, double beta) {
    // The MAP is found by two proximal point steps. τβ is this many grey levels, far more than the prior moves a pixel.
    private static final double MAP_REACH = 3000;
    // A weak prior or none would ask for a τ/σ² at which rounding swamps the certificate.
    private static final double MAX_MAP_STIFFNESS = 4e8;
    // δ per pixel, in grey levels. The certificate is loose at so large a τ: this δ means a slope below β/1000.
    private static final double MAP_DELTA = 3;

    /** One channel's observation, and the mode of its posterior on the grid. */
    public record Channel(PictureModel model, double[] observed, double[] map, boolean mapConverged) {}

    /** Blurs a sharp channel, and adds noise. */
    public void simulate(double[] levels, Noise noise) {
        Blur.periodic(kernel, grid.rows(), grid.columns()).apply(levels, levels);
        noise.addNormal(levels, sigma);
    }

    public Channel findMap(double[] observed, double greyLevel) {
        Prox prox = potential(observed).prox();
        double[] x = grid.extend(observed);
        double tau = Math.min(MAX_MAP_STIFFNESS * sigma * sigma, MAP_REACH * greyLevel / beta);
        double delta = MAP_DELTA * greyLevel * Math.sqrt(x.length);
        prox.approximate(x, tau, 3 * delta, x);
        return new Channel(this, observed, x, prox.approximate(x, tau, delta, x) <= delta);
    }

    Composite potential(double[] observed) {
        return Composite.of(data(observed), Penalty.totalVariation(beta, grid.rows(), grid.columns()));
    }

    /** Returns a Gaussian vector whose covariance is the data term's Hessian, as its gradient's is where it is stiff. */
    double[] randomGradient(Noise noise) {
        double[] errors = new double[grid.picturePixels()];
        noise.addNormal(errors, sigma);
        double[] gradient = new double[grid.pixels()];
        data(errors).gradient(new double[gradient.length], gradient);
        return gradient;
    }

    private Deblurring data(double[] observed) {
        Blur blur = Blur.periodic(kernel, grid.rows(), grid.columns());
        return Deblurring.cropped(blur, observed, grid.pictureRows(), grid.pictureColumns(), sigma);
    }
}
