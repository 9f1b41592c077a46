package org.ipla.experiments.internal.deconvolve;

import java.util.List;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;

/** One channel's observation and MAP, on the frame. The large working arrays last only as long as a method does. */
final class Channel {
    // The MAP is found by two proximal point steps. τβ is this many grey levels, far more than the prior moves a pixel.
    private static final double MAP_REACH = 3000;
    private static final double MAX_MAP_TAU = 1e8;
    // δ per pixel, in grey levels. The certificate is loose at so large a τ: this δ means a slope below β/1000.
    private static final double MAP_DELTA = 3;

    private final Settings settings;
    private final double[][] kernel;
    private final Frame frame;
    private final int index;
    private final double[] observed;
    private final double[] map;
    private final boolean mapConverged;

    /** The maps of one channel, cropped to the picture. */
    record Result(
            float[] observed,
            float[] map,
            float[] mean,
            float[] deviation,
            List<float[]> quantiles,
            Trace trace,
            double maxProxError,
            boolean mapConverged) {}

    /** Makes the observation from the channel's levels, which it may overwrite, and finds the MAP. */
    Channel(Settings settings, double[][] kernel, Frame frame, int index, double[] levels) {
        this.settings = settings;
        this.kernel = kernel;
        this.frame = frame;
        this.index = index;
        if (settings.simulate()) {
            blur().apply(levels, levels);
            // Chains have positive indices, so this stream is independent of theirs.
            Noise.of(settings.seed(), -1L - index).addNormal(levels, settings.sigma());
        }
        observed = frame.extend(levels, kernel, settings.sigma());
        map = observed.clone();
        Prox prox = potential().prox();
        double tau = Math.min(MAX_MAP_TAU, MAP_REACH / settings.beta());
        double delta = MAP_DELTA * Math.sqrt(map.length);
        prox.approximate(map, tau, 3 * delta, map);
        mapConverged = prox.approximate(map, tau, delta, map) <= delta;
    }

    Result sample(Progress progress) {
        Composite potential = potential();
        ChainRecord record = new ChainRecord(potential, settings, progress);
        double maxProxError = Chains.of(() -> potential, Ipla.of(settings.tau(), settings.delta()))
                .start(
                        settings.flatStart().isPresent()
                                ? Vectors.filled(
                                        map.length, settings.flatStart().getAsDouble())
                                : map)
                .first(index + 1)
                .burnIn(settings.burnIn())
                .steps(settings.steps())
                .seed(settings.seed())
                .run(chain -> record)
                .maxProxError();
        return new Result(
                frame.crop(i -> observed[i]),
                frame.crop(i -> map[i]),
                frame.crop(record::mean),
                frame.crop(record::deviation),
                Posterior.LEVELS.stream()
                        .map(level -> frame.crop(i -> record.quantile(i, level)))
                        .toList(),
                record.trace(potential.value(map)),
                maxProxError,
                mapConverged);
    }

    private Composite potential() {
        return Composite.of(
                Deblurring.of(blur(), observed, settings.sigma()),
                Penalty.totalVariation(settings.beta(), frame.rows(), frame.columns()));
    }

    private Blur blur() {
        return Blur.periodic(kernel, frame.rows(), frame.columns());
    }
}
