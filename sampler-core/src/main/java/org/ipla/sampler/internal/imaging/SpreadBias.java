package org.ipla.sampler.internal.imaging;

import java.util.ArrayList;
import java.util.List;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.PaddedGrid;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.CoupledChains;
import org.ipla.sampler.internal.diagnostics.RunningMoments;

/**
 * The bias of the pixels' root-mean-square standard deviation, as a share of it. It is measured against a finer chain on
 * the same Brownian path, with τ/2 and δ/4. The bias is taken as twice the difference, which is right at first order and
 * errs on the large side at second.
 */
public record SpreadBias(double estimate, double standardError) {
    private static final int WARM_UP = 15;
    // The figure is an average over pixels, so a large picture needs few steps.
    private static final double PIXEL_STEPS = 1e6;
    private static final int MIN_STEPS = 30;
    private static final int MAX_STEPS = 500;
    // The standard error comes from the scatter of this many strips of the picture.
    private static final int STRIPS = 16;

    /** Runs a pilot from the MAP, on a stream that no chain uses. */
    static SpreadBias measure(PictureModel.Channel channel, double tau, double delta, long seed) {
        Noise noise = Noise.of(seed, 0);
        Composite potential = channel.model().potential(channel.observed());
        double[] gradient = channel.model().randomGradient(noise);
        List<CoupledChains.Chain> pair = new ArrayList<>();
        for (int level = 0; level < 2; level++) {
            Ipla settings = Ipla.of(Math.scalb(tau, -level), Math.scalb(delta, -2 * level));
            double[] start = Vectors.along(channel.map(), settings.tau() / 2, gradient);
            pair.add(new CoupledChains.Chain(Scheme.TRAPEZOID.sampler(settings).kernel(potential), level, start));
        }
        CoupledChains chains = new CoupledChains(pair, noise);
        chains.skip(WARM_UP);
        RunningMoments coarse = new RunningMoments(gradient.length);
        RunningMoments fine = new RunningMoments(gradient.length);
        int steps = (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, PIXEL_STEPS / gradient.length));
        for (int k = 0; k < steps; k++) {
            // So short a run understates a variance. Draws at the same times understate both alike.
            chains.skip(1);
            coarse.add(chains.state(0));
            fine.add(chains.state(1));
        }
        PaddedGrid grid = channel.model().grid();
        return compare(varianceByStrip(coarse, grid), varianceByStrip(fine, grid));
    }

    /** Says if the bias is larger than a limit by two standard errors. */
    public boolean isAbove(double limit) {
        return Math.abs(estimate) - 2 * standardError > limit;
    }

    private static SpreadBias compare(double[] coarse, double[] fine) {
        double total = Vectors.sum(fine);
        double ratio = Vectors.sum(coarse) / total;
        double scatter = Vectors.norm(Vectors.along(coarse, -ratio, fine));
        // Halving for the square root and doubling for the extrapolation cancel.
        return new SpreadBias(ratio - 1, scatter / total * Math.sqrt(fine.length / Math.max(1.0, fine.length - 1)));
    }

    private static double[] varianceByStrip(RunningMoments moments, PaddedGrid grid) {
        int pixels = grid.picturePixels();
        double[] sums = new double[Math.min(STRIPS, pixels)];
        for (int i = 0; i < pixels; i++) {
            sums[(int) ((long) i * sums.length / pixels)] += moments.variance(grid.onGrid(i));
        }
        return sums;
    }
}
