package org.ipla.prox.internal.imaging;

import java.util.function.Consumer;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Vectors;

/** One channel's posterior on the grid. What it builds has scratch arrays of its own, and serves one thread. */
public final class DeblurringProblem {
    // The MAP is found by two proximal point steps. τβ is this many grey levels, far more than the prior moves a pixel.
    private static final double MAP_REACH = 3000;
    // A weak prior or none would ask for a τ/σ² at which rounding swamps the certificate.
    private static final double MAX_MAP_STIFFNESS = 4e8;
    // δ per pixel, in grey levels. The certificate is loose at so large a τ: this δ means a slope below β/1000.
    private static final double MAP_DELTA = 3;

    private final PaddedGrid grid;
    private final double[][] kernel;
    private final double[] observed;
    private final double sigma;
    private final double beta;

    public DeblurringProblem(PaddedGrid grid, double[][] kernel, double[] observed, double sigma, double beta) {
        this.grid = grid;
        this.kernel = kernel;
        this.observed = observed;
        this.sigma = sigma;
        this.beta = beta;
    }

    public PaddedGrid grid() {
        return grid;
    }

    public double sigma() {
        return sigma;
    }

    public Composite potential() {
        return Composite.of(data(observed), Penalty.totalVariation(beta, grid.rows(), grid.columns()));
    }

    /** Moves x to the posterior's mode, and says if it met its tolerance. */
    public boolean findMap(double[] x, double greyLevel) {
        Prox prox = potential().prox();
        double tau = Math.min(MAX_MAP_STIFFNESS * sigma * sigma, MAP_REACH * greyLevel / beta);
        double delta = MAP_DELTA * greyLevel * Math.sqrt(x.length);
        prox.approximate(x, tau, 3 * delta, x);
        return prox.approximate(x, tau, delta, x) <= delta;
    }

    /**
     * Turns a standard normal for each observed pixel into a Gaussian vector whose covariance is the data term's Hessian,
     * as its gradient's is where it is stiff.
     */
    public double[] randomGradient(Consumer<double[]> normals) {
        double[] errors = new double[observed.length];
        normals.accept(errors);
        Vectors.scale(sigma, errors, errors);
        double[] gradient = new double[grid.pixels()];
        data(errors).gradient(new double[gradient.length], gradient);
        return gradient;
    }

    private Deblurring data(double[] levels) {
        return Deblurring.cropped(
                Blur.periodic(kernel, grid.rows(), grid.columns()),
                levels,
                grid.pictureRows(),
                grid.pictureColumns(),
                sigma);
    }
}
