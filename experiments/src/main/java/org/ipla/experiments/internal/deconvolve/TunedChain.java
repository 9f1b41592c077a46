package org.ipla.experiments.internal.deconvolve;

import org.ipla.prox.composite.Composite;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;

/**
 * Runs a tuned plan. The trapezoid scheme hardly damps a stiff mode, so the mode must begin at the right size. The first
 * quarter of the burn-in is IPLA's, which removes the start from it; the state x + τ∇V/2 then gets a random gradient
 * with the law that the posterior gives it there.
 */
final class TunedChain {
    // Batch means of fewer draws say too little of the slow modes.
    private static final long MIN_STEPS = 200;
    // The limit of effort in the solver's iterations: this many, or more on a small picture.
    private static final double MAX_ITERATIONS = 40_000;
    private static final double MAX_PIXEL_ITERATIONS = 1e9;
    // While it has cost no more than a few seconds, a run goes on to five times the wanted draws.
    private static final double CHEAP_PIXEL_ITERATIONS = 1e8;
    private static final double AMPLE_DRAWS = 5 * Accuracy.WANTED_DRAWS;

    private final Model model;
    private final Plan plan;
    private final MeteredPotential potential;
    private final ChainRecord record;

    TunedChain(Model model, Composite potential, Plan plan, ChainRecord record) {
        this.model = model;
        this.plan = plan;
        this.potential = new MeteredPotential(potential);
        this.record = record;
    }

    /** Runs from x, which it overwrites, and returns the largest bound on a prox error. */
    double run(double[] x, Noise noise) {
        Ipla settings = Ipla.of(plan.tau(), plan.delta());
        Kernel damping = settings.kernel(potential);
        long k = 0;
        record.observe(k, x);
        while (k < plan.dampingSteps()) {
            damping.step(x, noise);
            record.observe(++k, x);
        }
        Vectors.addScaled(x, plan.tau() / 2, model.randomGradient(noise), x);
        Kernel trapezoid = Scheme.TRAPEZOID.sampler(settings).kernel(potential);
        while (!isFinished()) {
            trapezoid.step(x, noise);
            record.observe(++k, x);
        }
        return Math.max(damping.maxProxError(), trapezoid.maxProxError());
    }

    private boolean isFinished() {
        long steps = record.draws();
        if (plan.steps().isPresent()) {
            return steps == plan.steps().getAsLong();
        }
        if (steps < MIN_STEPS) {
            return false;
        }
        double iterations = (double) potential.iterations();
        double work = iterations * potential.dimension();
        if (steps == PixelQuantiles.MAX_DRAWS || (iterations > MAX_ITERATIONS && work > MAX_PIXEL_ITERATIONS)) {
            return true;
        }
        return record.isAtEndOfBatch()
                && record.accuracy().draws() >= (work < CHEAP_PIXEL_ITERATIONS ? AMPLE_DRAWS : Accuracy.WANTED_DRAWS);
    }
}
