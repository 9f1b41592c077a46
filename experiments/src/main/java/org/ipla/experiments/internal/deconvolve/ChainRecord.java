package org.ipla.experiments.internal.deconvolve;

import java.util.Arrays;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.prox.Potential;
import org.ipla.sampler.Observer;
import org.ipla.sampler.Scheme;

/** What is kept of one channel's chain, in memory that does not grow with the steps. */
final class ChainRecord implements Observer {
    // V costs a third of a step, so it is taken only this often.
    private static final int TRACE_INTERVALS = 100;

    private final Potential potential;
    private final Progress progress;
    private final long burnIn;
    private final long thinning;
    private final PixelMoments moments;
    private final PixelQuantiles quantiles;
    private final MapError pictureError;
    private final MapError borderError;
    private final double[] trace = new double[TRACE_INTERVALS + 1];
    private long traceStride;
    private int traced;

    ChainRecord(Potential potential, Frame frame, Settings settings, Plan plan, Progress progress) {
        this.potential = potential;
        this.progress = progress;
        burnIn = plan.burnIn();
        long steps = plan.steps().orElse(1);
        // Under the trapezoid scheme a stiff mode changes sign at each step, which an even stride would hide.
        thinning = (1 + (steps - 1) / PixelQuantiles.MAX_DRAWS) | (plan.scheme() == Scheme.IPLA ? 0 : 1);
        // A tuned run's length is not known yet, so its stride doubles whenever the trace is full.
        traceStride = settings.isTuned() ? 1 : 1 + (burnIn + steps - 1) / TRACE_INTERVALS;
        moments = new PixelMoments(frame.pixels());
        // IPLA's draws are at least as wide as its noise. The posterior can be as narrow as σ.
        double narrowest = plan.scheme() == Scheme.IPLA
                ? Math.sqrt(2 * plan.tau())
                : Math.min(settings.sigma(), Math.sqrt(plan.tau())) / 4;
        quantiles = new PixelQuantiles(frame.pixels(), narrowest / 4);
        pictureError = MapError.ofPicture(frame);
        borderError = MapError.ofBorder(frame);
    }

    @Override
    public void observe(long k, double[] x) {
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
        progress.advance(k > 0 ? 1 : 0);
    }

    long draws() {
        return moments.draws();
    }

    boolean isAtEndOfBatch() {
        return pictureError.isAtEndOfBatch();
    }

    Accuracy accuracy() {
        return new Accuracy(pictureError.estimate(), borderError.estimate());
    }

    double mean(int pixel) {
        return moments.mean(pixel);
    }

    double deviation(int pixel) {
        return Math.sqrt(moments.variance(pixel));
    }

    double quantile(int pixel, double level) {
        return quantiles.quantile(pixel, level);
    }

    Trace trace(double atMap) {
        double[] steps = new double[traced];
        Arrays.setAll(steps, i -> (double) i * (double) traceStride);
        return new Trace(steps, Arrays.copyOf(trace, traced), atMap);
    }
}
