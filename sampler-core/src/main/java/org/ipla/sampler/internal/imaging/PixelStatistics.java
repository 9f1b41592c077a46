package org.ipla.sampler.internal.imaging;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.imaging.DeblurringProblem;
import org.ipla.prox.internal.imaging.PaddedGrid;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RunningMoments;
import org.ipla.sampler.internal.diagnostics.RunningQuantiles;

/** What is kept of one channel's chain, in memory that does not grow with the steps. */
public final class PixelStatistics {
    // V costs a third of a step, so it is taken only this often.
    private static final int TRACE_INTERVALS = 100;

    private final Potential potential;
    private final PaddedGrid grid;
    private final Runnable onStep;
    private final double atMap;
    private final long burnIn;
    private final long thinning;
    private final RunningMoments moments;
    private final RunningQuantiles quantiles;
    private final MapError pictureError;
    private final MapError borderError;
    private final double[] trace = new double[TRACE_INTERVALS + 1];
    private long traceStride;
    private int traced;

    PixelStatistics(
            Potential potential, DeblurringProblem problem, double[] map, PictureSchedule schedule, Runnable onStep) {
        grid = problem.grid();
        atMap = potential.value(map);
        this.potential = potential;
        this.onStep = onStep;
        burnIn = schedule.burnIn();
        long steps = schedule.steps().orElse(1);
        // Under the trapezoid scheme a stiff mode changes sign at each step, which an even stride would hide.
        thinning = (1 + (steps - 1) / RunningQuantiles.MAX_DRAWS) | (schedule.scheme() == Scheme.IPLA ? 0 : 1);
        // A tuned run's length is not known yet, so its stride doubles whenever the trace is full.
        traceStride = schedule.scheme() != Scheme.IPLA ? 1 : 1 + (burnIn + steps - 1) / TRACE_INTERVALS;
        moments = new RunningMoments(grid.pixels());
        // IPLA's draws are at least as wide as its noise. The posterior can be as narrow as σ.
        double narrowest = schedule.scheme() == Scheme.IPLA
                ? Math.sqrt(2 * schedule.tau())
                : Math.min(problem.sigma(), Math.sqrt(schedule.tau())) / 4;
        quantiles = new RunningQuantiles(grid.pixels(), narrowest / 4);
        pictureError = MapError.ofPicture(grid, map);
        borderError = MapError.ofBorder(grid, map);
    }

    void observe(long k, double[] x) {
        if (k % traceStride == 0 && traced == trace.length) {
            traced = TRACE_INTERVALS / 2 + 1;
            for (int i = 0; i < traced; i++) {
                trace[i] = trace[2 * i];
            }
            traceStride *= 2;
        }
        if (k % traceStride == 0) {
            trace[traced++] = potential.value(x);
        }
        if (k > burnIn) {
            if (moments.draws() % thinning == 0) {
                quantiles.add(x);
            }
            moments.add(x);
            pictureError.add(x);
            borderError.add(x);
        }
        if (k > 0) {
            onStep.run();
        }
    }

    public long draws() {
        return moments.draws();
    }

    boolean isAtEndOfBatch() {
        return pictureError.isAtEndOfBatch();
    }

    public MapAccuracy accuracy() {
        return new MapAccuracy(pictureError.estimate(), borderError.estimate());
    }

    /** Returns the mean, the sd and the quantiles at these levels, cropped to the picture. */
    public List<float[]> maps(List<Double> levels) {
        Stream<float[]> first = Stream.of(grid.crop(moments::mean), grid.crop(i -> Math.sqrt(moments.variance(i))));
        return Stream.concat(first, levels.stream().map(p -> grid.crop(i -> quantiles.quantile(i, p))))
                .toList();
    }

    public EnergyTrace trace() {
        double[] steps = new double[traced];
        Arrays.setAll(steps, i -> (double) i * (double) traceStride);
        return new EnergyTrace(steps, Arrays.copyOf(trace, traced), atMap);
    }
}
