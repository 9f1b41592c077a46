package org.ipla.sampler.internal.imaging;

import java.util.Arrays;
import java.util.List;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.imaging.DeblurringProblem;
import org.ipla.prox.internal.imaging.PaddedGrid;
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

    public static SpreadBias measure(DeblurringProblem problem, double[] map, double tau, double delta, Noise noise) {
        Composite potential = problem.potential();
        double[] gradient = problem.randomGradient(noise::fillNormal);
        CoupledChains chains = new CoupledChains(
                List.of(
                        chain(potential, Ipla.of(tau, delta), 0, Vectors.along(map, tau / 2, gradient)),
                        chain(potential, Ipla.of(tau / 2, delta / 4), 1, Vectors.along(map, tau / 4, gradient))),
                noise);
        chains.skip(WARM_UP);
        List<RunningMoments> moments = List.of(new RunningMoments(map.length), new RunningMoments(map.length));
        int steps = (int) Math.max(MIN_STEPS, Math.min(MAX_STEPS, PIXEL_STEPS / map.length));
        for (int k = 0; k < steps; k++) {
            // So short a run understates a variance. Draws at the same times understate both alike.
            chains.skip(1);
            for (int level = 0; level < moments.size(); level++) {
                moments.get(level).add(chains.state(level));
            }
        }
        return compare(
                varianceByStrip(moments.get(0), problem.grid()), varianceByStrip(moments.get(1), problem.grid()));
    }

    /** Returns how large the bias is at the least, at two standard errors. */
    double least() {
        return Math.abs(estimate) - 2 * standardError;
    }

    private static SpreadBias compare(double[] coarse, double[] fine) {
        double total = Arrays.stream(fine).sum();
        double ratio = Arrays.stream(coarse).sum() / total;
        double scatter = Vectors.norm(Vectors.along(coarse, -ratio, fine));
        // Halving for the square root and doubling for the extrapolation cancel.
        return new SpreadBias(ratio - 1, scatter / total * Math.sqrt(fine.length / Math.max(1.0, fine.length - 1)));
    }

    private static CoupledChains.Chain chain(Composite potential, Ipla settings, int level, double[] start) {
        return new CoupledChains.Chain(
                Scheme.TRAPEZOID.sampler(settings.withProx(MeteredProx::new)).kernel(potential), level, start);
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
