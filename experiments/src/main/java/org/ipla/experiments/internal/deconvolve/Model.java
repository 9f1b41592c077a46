package org.ipla.experiments.internal.deconvolve;

import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.composite.Penalty;
import org.ipla.sampler.Noise;

/** One channel's posterior on the frame. What it builds has scratch arrays of its own, and serves one thread. */
final class Model {
    private final Settings settings;
    private final Frame frame;
    private final double[][] kernel;
    private final double[] observed;

    Model(Settings settings, Frame frame, double[][] kernel, double[] observed) {
        this.settings = settings;
        this.frame = frame;
        this.kernel = kernel;
        this.observed = observed;
    }

    Frame frame() {
        return frame;
    }

    Composite potential() {
        return Composite.of(data(observed), Penalty.totalVariation(settings.beta(), frame.rows(), frame.columns()));
    }

    /** Returns a Gaussian vector whose covariance is the data term's Hessian, as its gradient's is where it is stiff. */
    double[] randomGradient(Noise noise) {
        double[] errors = new double[observed.length];
        noise.addNormal(errors, settings.sigma());
        double[] gradient = new double[frame.pixels()];
        data(errors).gradient(new double[gradient.length], gradient);
        return gradient;
    }

    private Deblurring data(double[] levels) {
        return Deblurring.cropped(
                Blur.periodic(kernel, frame.rows(), frame.columns()),
                levels,
                frame.pictureRows(),
                frame.pictureColumns(),
                settings.sigma());
    }
}
