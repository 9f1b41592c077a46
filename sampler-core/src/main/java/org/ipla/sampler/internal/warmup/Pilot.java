package org.ipla.sampler.internal.warmup;

import java.util.concurrent.CancellationException;
import org.ipla.prox.Potential;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;

/**
 * What a trial run of a sampler has shown.
 *
 * @param autocorrelationTime the steps for one effective draw of the slowest mean or sd
 * @param gradientsPerStep at least 1
 * @param gradients all that the trial cost
 */
public record Pilot(double autocorrelationTime, double gradientsPerStep, long gradients) {
    private static final int FIRST_STEPS = 256;

    /** Runs one chain until it has this ESS, or has used this many gradients. */
    static Pilot of(Potential potential, Sampler sampler, double[] start, double ess, long budget, Noise noise) {
        CountingPotential counted = CountingPotential.of(potential);
        Kernel kernel = sampler.kernel(counted);
        Trace trace = new Trace(start.length);
        double[] x = start.clone();
        for (long steps = FIRST_STEPS; ; steps += steps / 2) {
            long cost = 0;
            while (trace.steps() < steps && cost < budget) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the pilot run was interrupted");
                }
                kernel.step(x, noise);
                trace.add(x, potential.value(x));
                cost = Math.max(counted.gradients(), trace.steps());
            }
            double reached = trace.leastEss();
            if (reached >= ess || cost >= budget) {
                return new Pilot((double) trace.steps() / reached, (double) cost / (double) trace.steps(), cost);
            }
        }
    }

    double gradientsPerEffectiveDraw() {
        return autocorrelationTime * gradientsPerStep;
    }
}
