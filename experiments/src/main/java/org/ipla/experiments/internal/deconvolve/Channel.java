package org.ipla.experiments.internal.deconvolve;

import java.util.List;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;

/** One channel's observation and MAP, on the frame. The large working arrays last only as long as a method does. */
final class Channel {
    // The MAP is found by two proximal point steps. τβ is this many grey levels, far more than the prior moves a pixel.
    private static final double MAP_REACH = 3000;
    // A weak prior or none would ask for a τ/σ² at which rounding swamps the certificate.
    private static final double MAX_MAP_STIFFNESS = 4e8;
    // δ per pixel, in grey levels. The certificate is loose at so large a τ: this δ means a slope below β/1000.
    private static final double MAP_DELTA = 3;

    private final Settings settings;
    private final Model model;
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
            long steps,
            Accuracy accuracy,
            double maxProxError,
            boolean mapConverged) {}

    /** Makes the observation from one channel of the picture, and finds the MAP. */
    Channel(Settings settings, double[][] kernel, Frame frame, int index, Picture picture) {
        double[] levels = picture.channel(index);
        this.settings = settings;
        this.frame = frame;
        this.index = index;
        if (settings.simulate()) {
            Blur.periodic(kernel, frame.rows(), frame.columns()).apply(levels, levels);
            // Chains have positive indices, so this stream is independent of theirs.
            Noise.of(settings.seed(), -1L - index).addNormal(levels, settings.sigma());
        }
        observed = levels;
        model = new Model(settings, frame, kernel, observed);
        map = frame.extend(observed);
        Prox prox = model.potential().prox();
        double greyLevel = picture.scale().greyLevel();
        double tau = Math.min(
                MAX_MAP_STIFFNESS * settings.sigma() * settings.sigma(), MAP_REACH * greyLevel / settings.beta());
        double delta = MAP_DELTA * greyLevel * Math.sqrt(map.length);
        prox.approximate(map, tau, 3 * delta, map);
        mapConverged = prox.approximate(map, tau, delta, map) <= delta;
    }

    /** Runs a pilot from the MAP, on a stream that no chain uses. */
    StepBias measureBias(double tau, double delta) {
        return StepBias.measure(model, map, tau, delta, Noise.of(settings.seed(), 0));
    }

    Result sample(Plan plan, Progress progress) {
        Composite potential = model.potential();
        ChainRecord record = new ChainRecord(potential, frame, settings, plan, progress);
        double[] start = settings.flatStart().isPresent()
                ? Vectors.filled(map.length, settings.flatStart().getAsDouble())
                : map.clone();
        double maxProxError = settings.isTuned()
                ? new TunedChain(model, potential, plan, record).run(start, Noise.of(settings.seed(), index + 1L))
                : Chains.of(() -> potential, Ipla.of(plan.tau(), plan.delta()))
                        .start(start)
                        .first(index + 1)
                        .burnIn(plan.burnIn())
                        .steps(plan.steps().orElseThrow())
                        .seed(settings.seed())
                        .run(chain -> record)
                        .maxProxError();
        double[] extended = frame.extend(observed);
        return new Result(
                frame.crop(i -> extended[i]),
                frame.crop(i -> map[i]),
                frame.crop(record::mean),
                frame.crop(record::deviation),
                Posterior.LEVELS.stream()
                        .map(level -> frame.crop(i -> record.quantile(i, level)))
                        .toList(),
                record.trace(potential.value(map)),
                record.draws(),
                record.accuracy(),
                maxProxError,
                mapConverged);
    }
}
