package org.ipla.experiments.internal.deconvolve;

import java.util.ArrayList;
import java.util.List;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.imaging.DeblurringProblem;
import org.ipla.prox.internal.imaging.PaddedGrid;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.imaging.EnergyTrace;
import org.ipla.sampler.internal.imaging.MapAccuracy;
import org.ipla.sampler.internal.imaging.PictureChain;
import org.ipla.sampler.internal.imaging.PictureSchedule;
import org.ipla.sampler.internal.imaging.PixelStatistics;
import org.ipla.sampler.internal.imaging.SpreadBias;

/** One channel's observation and MAP, on the grid. The large working arrays last only as long as a method does. */
final class Channel {
    private final DeconvolutionOptions settings;
    private final DeblurringProblem problem;
    private final PaddedGrid grid;
    private final int index;
    private final double[] observed;
    private final double[] map;
    private final boolean mapConverged;

    /** The {@link Posterior#MAPS} of one channel, cropped to the picture, and its chain's figures. */
    record Result(
            List<float[]> maps,
            EnergyTrace trace,
            long steps,
            MapAccuracy accuracy,
            double maxProxError,
            boolean mapConverged) {}

    /** Makes the observation from one channel of the picture, and finds the MAP. */
    Channel(DeconvolutionOptions settings, double[][] kernel, PaddedGrid grid, int index, Picture picture) {
        double[] levels = picture.channel(index);
        this.settings = settings;
        this.grid = grid;
        this.index = index;
        if (settings.simulate) {
            Blur.periodic(kernel, grid.rows(), grid.columns()).apply(levels, levels);
            // Chains have positive indices, so this stream is independent of theirs.
            Noise.of(settings.running.seed(), -1L - index).addNormal(levels, settings.sigma());
        }
        observed = levels;
        problem = new DeblurringProblem(grid, kernel, observed, settings.sigma(), settings.beta());
        map = grid.extend(observed);
        mapConverged = problem.findMap(map, picture.scale().greyLevel());
    }

    /** Runs a pilot from the MAP, on a stream that no chain uses. */
    SpreadBias measureBias(double tau, double delta) {
        return SpreadBias.measure(problem, map, tau, delta, Noise.of(settings.running.seed(), 0));
    }

    Result sample(PictureSchedule schedule, Progress progress) {
        PictureChain chain = new PictureChain(problem, map, schedule, () -> progress.advance(1));
        double[] start = settings.flatStart().isPresent()
                ? Vectors.filled(map.length, settings.flatStart().getAsDouble())
                : map.clone();
        double maxProxError = chain.run(start, settings.running.seed(), index + 1);
        PixelStatistics statistics = chain.statistics();
        double[] extended = grid.extend(observed);
        List<float[]> maps = new ArrayList<>(List.of(grid.crop(i -> extended[i]), grid.crop(i -> map[i])));
        maps.addAll(statistics.maps(Posterior.LEVELS));
        return new Result(
                maps, statistics.trace(), statistics.draws(), statistics.accuracy(), maxProxError, mapConverged);
    }
}
