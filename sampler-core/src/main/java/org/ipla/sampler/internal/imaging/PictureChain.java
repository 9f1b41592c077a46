package org.ipla.sampler.internal.imaging;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.imaging.DeblurringProblem;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.diagnostics.RunningQuantiles;

/**
 * Runs a schedule: the paper's IPLA, or a tuned chain.
 *
 * <p>The trapezoid scheme hardly damps a stiff mode, so the mode must begin at the right size. The first
 * quarter of the burn-in is IPLA's, which removes the start from it; the state x + τ∇V/2 then gets a random gradient
 * with the law that the posterior gives it there.
 */
public final class PictureChain {
    // Batch means of fewer draws say too little of the slow modes.
    private static final long MIN_STEPS = 200;
    // The limit of effort in the solver's iterations: this many, or more on a small picture.
    private static final double MAX_ITERATIONS = 24_000;
    private static final double MAX_PIXEL_ITERATIONS = 1e9;
    // While it has cost no more than a few seconds, a run goes on to five times the wanted draws.
    private static final double CHEAP_PIXEL_ITERATIONS = 1e8;
    private static final double AMPLE_DRAWS = 5 * MapAccuracy.WANTED_DRAWS;

    private final DeblurringProblem problem;
    private final PictureSchedule schedule;
    private final Potential potential;
    private final MeteredProx solver;
    private final PixelStatistics statistics;

    public PictureChain(DeblurringProblem problem, double[] map, PictureSchedule schedule, Runnable onStep) {
        this.problem = problem;
        this.schedule = schedule;
        potential = problem.potential();
        solver = new MeteredProx(potential);
        statistics = new PixelStatistics(potential, problem, map, schedule, onStep);
    }

    public PixelStatistics statistics() {
        return statistics;
    }

    /** Runs the chain of this index from x, which it overwrites, and returns the largest bound on a prox error. */
    public double run(double[] x, long seed, int index) {
        Ipla settings = Ipla.of(schedule.tau(), schedule.delta()).withProx(unused -> solver);
        boolean isPapers = schedule.scheme() == Scheme.IPLA;
        Noise noise = Noise.of(seed, index);
        Kernel ipla = settings.kernel(potential);
        long k = 0;
        statistics.observe(k, x);
        while (isPapers ? !isFinished() : k < schedule.dampingSteps()) {
            ipla.step(x, noise);
            statistics.observe(++k, x);
        }
        if (isPapers) {
            return ipla.maxProxError();
        }
        Vectors.addScaled(x, schedule.tau() / 2, problem.randomGradient(noise::fillNormal), x);
        Kernel trapezoid = Scheme.TRAPEZOID.sampler(settings).kernel(potential);
        while (!isFinished()) {
            trapezoid.step(x, noise);
            statistics.observe(++k, x);
        }
        return Math.max(ipla.maxProxError(), trapezoid.maxProxError());
    }

    private boolean isFinished() {
        long steps = statistics.draws();
        if (schedule.steps().isPresent()) {
            return steps == schedule.steps().getAsLong();
        }
        if (steps < MIN_STEPS) {
            return false;
        }
        double iterations = (double) solver.totalIterations();
        double work = iterations * potential.dimension();
        if (steps == RunningQuantiles.MAX_DRAWS || (iterations > MAX_ITERATIONS && work > MAX_PIXEL_ITERATIONS)) {
            return true;
        }
        return statistics.isAtEndOfBatch()
                && statistics.accuracy().draws()
                        >= (work < CHEAP_PIXEL_ITERATIONS ? AMPLE_DRAWS : MapAccuracy.WANTED_DRAWS);
    }
}
