package org.ipla.experiments.internal.deconvolve;

import java.util.Arrays;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.prox.Potential;
import org.ipla.sampler.Observer;

/** What is kept of one channel's chain, in memory that does not grow with the steps. */
final class ChainRecord implements Observer {
    // V costs a third of a step, so it is taken only this often.
    private static final int TRACE_INTERVALS = 100;

    private final Potential potential;
    private final Progress progress;
    private final long burnIn;
    private final long thinning;
    private final long traceStride;
    private final double[] mean;
    private final double[] squares;
    private final PixelQuantiles quantiles;
    private final double[] trace;
    private long draws;

    ChainRecord(Potential potential, Settings settings, Progress progress) {
        this.potential = potential;
        this.progress = progress;
        burnIn = settings.burnIn();
        thinning = 1 + (settings.steps() - 1) / PixelQuantiles.MAX_DRAWS;
        long total = burnIn + settings.steps();
        traceStride = 1 + (total - 1) / TRACE_INTERVALS;
        trace = new double[(int) (total / traceStride) + 1];
        mean = new double[potential.dimension()];
        squares = new double[mean.length];
        quantiles = new PixelQuantiles(mean.length, Math.sqrt(2 * settings.tau()) / 4);
    }

    @Override
    public void observe(long k, double[] x) {
        if (k % traceStride == 0) {
            trace[(int) (k / traceStride)] = potential.value(x);
        }
        if (k > burnIn) {
            if (draws % thinning == 0) {
                quantiles.add(x);
            }
            double share = 1.0 / (double) ++draws;
            for (int i = 0; i < x.length; i++) {
                double deviation = x[i] - mean[i];
                mean[i] += share * deviation;
                squares[i] += (1 - share) * deviation * deviation;
            }
        }
        progress.advance(k > 0 ? 1 : 0);
    }

    double mean(int pixel) {
        return mean[pixel];
    }

    double deviation(int pixel) {
        return Math.sqrt(squares[pixel] / (double) (draws - 1));
    }

    double quantile(int pixel, double level) {
        return quantiles.quantile(pixel, level);
    }

    Trace trace(double atMap) {
        double[] steps = new double[trace.length];
        Arrays.setAll(steps, i -> (double) i * (double) traceStride);
        return new Trace(steps, trace, atMap);
    }
}
