package org.ipla.experiments.internal.deconvolve;

import java.util.Arrays;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.Driven;

/**
 * The bias of the pixels' root-mean-square standard deviation, as a share of it. It is measured against a finer chain on
 * the same Brownian path, with τ/2 and δ/4. The bias is taken as twice the difference, which is right at first order and
 * errs on the large side at second.
 */
record StepBias(double estimate, double standardError) {
    private static final int WARM_UP = 15;
    // The figure is an average over pixels, so a large picture needs few steps.
    private static final double PIXEL_STEPS = 1e6;
    private static final int MIN_STEPS = 30;
    private static final int MAX_STEPS = 500;
    // The standard error comes from the scatter of this many strips of the picture.
    private static final int STRIPS = 16;

    static StepBias measure(Model model, double[] map, double tau, double delta, Noise noise) {
        Composite potential = model.potential();
        double[] gradient = model.randomGradient(noise);
        Pilot coarse = new Pilot(potential, Ipla.of(tau, delta), Vectors.along(map, tau / 2, gradient));
        Pilot fine = new Pilot(potential, Ipla.of(tau / 2, delta / 4), Vectors.along(map, tau / 4, gradient));
        double[] first = new double[map.length];
        double[] second = new double[map.length];
        int steps = (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, PIXEL_STEPS / map.length));
        for (int k = -WARM_UP; k < steps; k++) {
            noise.fillNormal(first);
            noise.fillNormal(second);
            fine.step(first, noise);
            fine.step(second, noise);
            Vectors.combine(Math.sqrt(0.5), first, Math.sqrt(0.5), second, first);
            coarse.step(first, noise);
            if (k >= 0) {
                coarse.keep();
                fine.keep();
            }
        }
        return compare(coarse.varianceByStrip(model.frame()), fine.varianceByStrip(model.frame()));
    }

    /** Returns how large the bias is at the least, at two standard errors. */
    double least() {
        return Math.abs(estimate) - 2 * standardError;
    }

    private static StepBias compare(double[] coarse, double[] fine) {
        double total = Arrays.stream(fine).sum();
        double ratio = Arrays.stream(coarse).sum() / total;
        double scatter = Vectors.norm(Vectors.along(coarse, -ratio, fine));
        // Halving for the square root and doubling for the extrapolation cancel.
        return new StepBias(ratio - 1, scatter / total * Math.sqrt(fine.length / Math.max(1.0, fine.length - 1)));
    }

    private static final class Pilot {
        private final Kernel kernel;
        private final double[] x;
        private final PixelMoments moments;

        Pilot(Composite potential, Ipla settings, double[] start) {
            kernel = Scheme.TRAPEZOID.sampler(settings).kernel(new MeteredPotential(potential));
            x = start;
            moments = new PixelMoments(x.length);
        }

        void step(double[] normals, Noise noise) {
            ((Driven) kernel).step(x, normals, noise);
        }

        void keep() {
            moments.add(x);
        }

        double[] varianceByStrip(Frame frame) {
            int pixels = frame.picturePixels();
            double[] sums = new double[Math.min(STRIPS, pixels)];
            for (int i = 0; i < pixels; i++) {
                sums[(int) ((long) i * sums.length / pixels)] += moments.variance(frame.onGrid(i));
            }
            return sums;
        }
    }
}
