package org.ipla.sampler.internal.warmup;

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
    static Pilot of(
            CountingPotential potential, Sampler sampler, double[] start, double ess, long budget, Noise noise) {
        long before = potential.gradients();
        Kernel kernel = sampler.kernel(potential);
        Trace trace = new Trace(start.length);
        double[] x = start.clone();
        for (long steps = FIRST_STEPS; ; steps += steps / 2) {
            long cost = 0;
            while (trace.steps() < steps && cost < budget) {

                kernel.step(x, noise);
                trace.add(x, potential.value(x));
                cost = Math.max(potential.gradients() - before, trace.steps());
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
