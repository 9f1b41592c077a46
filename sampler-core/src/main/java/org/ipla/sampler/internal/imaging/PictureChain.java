package org.ipla.sampler.internal.imaging;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.PaddedGrid;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RunningMoments;
import org.ipla.sampler.internal.diagnostics.RunningQuantiles;

/**
 * Runs a schedule on one channel, the paper's IPLA or a tuned chain, in memory that does not grow with the steps.
 *
 * <p>The trapezoid scheme hardly damps a stiff mode, so the mode must begin at the right size. The first
 * quarter of the burn-in is IPLA's, which removes the start from it; the state x + τ∇V/2 then gets a random gradient
 * with the law that the posterior gives it there.
 */
public final class PictureChain {
    /** The levels of the quantile maps, which are those of the paper's figure. */
    public static final List<Double> LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);
    /** The names of the maps. The quantiles come last. */
    public static final List<String> MAPS = List.of("observed", "map", "mean", "sd", "q05", "q25", "q50", "q75", "q95");

    // Batch means of fewer draws say too little of the slow modes.
    private static final long MIN_STEPS = 200;
    private static final int STEPS_BETWEEN_LOOKS = 32;
    // The limit of effort in the solver's iterations: this many, or more on a small picture.
    private static final double MAX_ITERATIONS = 24_000;
    private static final double MAX_PIXEL_ITERATIONS = 1e9;
    // While it has cost no more than a few seconds, a run goes on to five times the wanted draws.
    private static final double CHEAP_PIXEL_ITERATIONS = 1e8;
    private static final double AMPLE_DRAWS = 5 * MapAccuracy.WANTED_DRAWS;
    // V costs a third of a step, so it is taken only this often.
    private static final int TRACE_INTERVALS = 100;

    private final PictureModel.Channel channel;
    private final PictureSchedule schedule;
    private final Potential potential;
    private final RunningMoments moments;
    private final RunningQuantiles quantiles;
    private final MapError pictureError;
    private final MapError borderError;
    private final TreeMap<Long, Double> trace = new TreeMap<>();
    private final long thinning;
    private long traceStride;

    /** The {@link #MAPS}, cropped to the picture, V at some steps and at the MAP, and the chain's figures. */
    public record Result(
            List<float[]> maps,
            Map<Long, Double> trace,
            double atMap,
            double drift,
            long steps,
            MapAccuracy accuracy,
            double maxProxError) {}

    public PictureChain(PictureModel.Channel channel, PictureSchedule schedule) {
        this.channel = channel;
        this.schedule = schedule;
        PictureModel model = channel.model();
        potential = model.potential(channel.observed());
        boolean isPapers = schedule.scheme() == Scheme.IPLA;
        long steps = requireNonNullElse(schedule.steps(), 1L);
        // Under the trapezoid scheme a stiff mode changes sign at each step, which an even stride would hide.
        thinning = (1 + (steps - 1) / RunningQuantiles.MAX_DRAWS) | (isPapers ? 0 : 1);
        // A tuned run's length is not known yet, so its stride doubles whenever the trace is full.
        traceStride = isPapers ? 1 + (schedule.burnIn() + steps - 1) / TRACE_INTERVALS : 1;
        moments = new RunningMoments(potential.dimension());
        // IPLA's draws are at least as wide as its noise. The posterior can be as narrow as σ.
        double narrowest =
                isPapers ? Math.sqrt(2 * schedule.tau()) : Math.min(model.sigma(), Math.sqrt(schedule.tau())) / 4;
        quantiles = new RunningQuantiles(potential.dimension(), narrowest / 4);
        pictureError = new MapError(model.grid(), i -> true, channel.map());
        // An unobserved margin can make the outermost pixels far slower than the rest.
        borderError = new MapError(model.grid(), model.grid()::isOnBorder, channel.map());
    }

    /** Runs the chain once, from x, which it overwrites. */
    public Result run(double[] x, Noise noise, Runnable onStep) {
        // The two kernels share one solver's memory and warm start.
        Prox solver = Prox.of(potential);
        Ipla settings = Ipla.of(schedule.tau(), schedule.delta()).withProx(unused -> solver);
        Kernel ipla = settings.kernel(potential);
        Kernel kernel = ipla;
        // Unlike a time, this measure of effort is the same in every run.
        double iterations = 0;
        trace.put(0L, potential.value(x));
        for (long k = 0; !isFinished(iterations); onStep.run()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the chain was interrupted");
            }
            if (schedule.scheme() != Scheme.IPLA && k == schedule.dampingSteps()) {
                Vectors.addScaled(x, schedule.tau() / 2, channel.model().randomGradient(noise), x);
                kernel = schedule.scheme().sampler(settings).kernel(potential);
            }
            kernel.step(x, noise);
            iterations += solver.iterations();
            observe(++k, x);
        }
        double maxProxError = Math.max(ipla.maxProxError(), kernel.maxProxError());
        double atMap = potential.value(channel.map());
        return new Result(maps(), trace, atMap, drift(), moments.draws(), accuracy(), maxProxError);
    }

    /** Returns how far the mean of V moves from the first third of the kept steps to the last; 0 if too few were seen. */
    private double drift() {
        double[] kept = trace.tailMap(schedule.burnIn(), false).values().stream()
                .mapToDouble(v -> v)
                .toArray();
        int third = (kept.length + 2) / 3;
        return Math.abs(
                Arrays.stream(kept, kept.length - third, kept.length).average().orElse(0)
                        - Arrays.stream(kept, 0, third).average().orElse(0));
    }

    private void observe(long k, double[] x) {
        if (k % traceStride == 0 && trace.size() > TRACE_INTERVALS) {
            traceStride *= 2;
            trace.keySet().removeIf(step -> step % traceStride != 0);
        }
        if (k % traceStride == 0) {
            trace.put(k, potential.value(x));
        }
        if (k > schedule.burnIn()) {
            if (moments.draws() % thinning == 0) {
                quantiles.add(x);
            }
            moments.add(x);
            pictureError.add(x);
            borderError.add(x);
        }
    }

    private boolean isFinished(double iterations) {
        long steps = moments.draws();
        if (schedule.steps() != null) {
            return steps == schedule.steps();
        }
        double work = iterations * potential.dimension();
        double wanted = work < CHEAP_PIXEL_ITERATIONS ? AMPLE_DRAWS : MapAccuracy.WANTED_DRAWS;
        boolean isSpent =
                steps == RunningQuantiles.MAX_DRAWS || (iterations > MAX_ITERATIONS && work > MAX_PIXEL_ITERATIONS);
        return steps >= MIN_STEPS
                && (isSpent || (steps % STEPS_BETWEEN_LOOKS == 0 && accuracy().draws() >= wanted));
    }

    private MapAccuracy accuracy() {
        return new MapAccuracy(pictureError.estimate(), borderError.estimate());
    }

    private List<float[]> maps() {
        PaddedGrid grid = channel.model().grid();
        double[] observed = grid.extend(channel.observed());
        List<float[]> maps = new ArrayList<>(List.of(grid.crop(i -> observed[i]), grid.crop(i -> channel.map()[i])));
        maps.add(grid.crop(moments::mean));
        maps.add(grid.crop(i -> Math.sqrt(moments.variance(i))));
        LEVELS.forEach(level -> maps.add(grid.crop(i -> quantiles.quantile(i, level))));
        return maps;
    }
}
