package org.ipla.sampler.internal.warmup;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;

/** Tunes the schemes that have no bias at any step, so that only their speed is at stake. */
record MetropolisChoice(Potential potential, Geometry geometry, long budget, Noise noise) {
    private static final double PILOT_ESS = 150;
    private static final double TRIAL_ESS = 40;
    // A chain that is faster than this has little to gain from another duration.
    private static final double SLOW = 12;
    private static final double DURATION_FACTOR = 3;
    private static final int MAX_TRIALS = 4;
    private static final double WORTHWHILE = 0.75;
    private static final int BATCHES = 30;
    private static final int BATCH = 40;
    // The rates at which MALA and the random walk are fastest in high dimension (Roberts and Rosenthal).
    private static final double LANGEVIN_ACCEPTANCE = 0.574;
    private static final double RANDOM_WALK_ACCEPTANCE = 0.234;
    private static final String NO_BIAS = "its Metropolis test leaves no bias at any step";

    Choice hamiltonian(HamiltonianKernel.Trouble trouble) {
        Geometry best = geometry;
        Pilot pilot = pilot(best, PILOT_ESS, budget / 4);
        if (pilot.autocorrelationTime() > SLOW) {
            best = withBetterDuration(pilot);
            pilot = best.equals(geometry) ? pilot : pilot(best, PILOT_ESS, budget / 4);
        }
        double step = Math.min(best.step(), best.duration());
        return new Choice(
                "hmc",
                Double.parseDouble(Numbers.rounded(step * step / 2, 3)),
                best.preconditioner(),
                sampler(best, trouble),
                pilot,
                "it takes about " + Numbers.rounded(pilot.gradientsPerStep(), 2) + " leapfrog steps of length √(2τ) = "
                        + Numbers.rounded(step, 2) + " a move, "
                        + (geometry.boundary().region().hasWalls() ? "reflects them at the walls, " : "")
                        + "and " + NO_BIAS);
    }

    /** A slow direction that the warm-up did not see wants longer trajectories. Long tails or walls want shorter ones. */
    private Geometry withBetterDuration(Pilot first) {
        Geometry best = geometry;
        double cost = first.gradientsPerEffectiveDraw();
        for (double factor : new double[] {DURATION_FACTOR, 1 / DURATION_FACTOR}) {
            for (int trial = 0; trial < MAX_TRIALS; trial++) {
                Geometry other = best.withDuration(factor * best.duration());
                Pilot pilot = pilot(other, TRIAL_ESS, budget / (4 * MAX_TRIALS));
                // A trial that ended on its budget has not seen the slow direction, and so looks better than it is.
                boolean isResolved = pilot.gradients() < budget / (4 * MAX_TRIALS);
                if (!isResolved || pilot.gradientsPerEffectiveDraw() > WORTHWHILE * cost) {
                    break;
                }
                best = other;
                cost = pilot.gradientsPerEffectiveDraw();
            }
            if (!best.equals(geometry)) {
                break;
            }
        }
        return best;
    }

    Choice of(Scheme scheme) {
        double wanted = scheme.usesGradient() ? LANGEVIN_ACCEPTANCE : RANDOM_WALK_ACCEPTANCE;
        Potential whitened = geometry.preconditioner().whiten(potential);
        double[] w = geometry.typical().clone();
        double step = Math.min(geometry.step(), geometry.duration());
        double tau = step * step / 2;
        for (int batch = 1; batch <= BATCHES; batch++) {
            Kernel kernel = scheme.sampler(tau).kernel(whitened);
            for (int k = 0; k < BATCH; k++) {
                kernel.step(w, noise);
            }
            tau *= StrictMath.exp(6 * (kernel.acceptanceRate().orElseThrow() - wanted) / Math.sqrt(batch));
        }
        Sampler sampler = geometry.preconditioner().around(scheme.sampler(tau));
        return new Choice(
                scheme.name(),
                tau,
                geometry.preconditioner(),
                sampler,
                Pilot.of(potential, sampler, geometry.start(), PILOT_ESS, budget / 2, noise),
                "τ aims at an acceptance rate of " + wanted + ", and " + NO_BIAS);
    }

    private Pilot pilot(Geometry tried, double ess, long gradients) {
        Sampler sampler = sampler(tried, new HamiltonianKernel.Trouble() {});
        return Pilot.of(potential, sampler, tried.start(), ess, gradients, noise);
    }

    private static Sampler sampler(Geometry geometry, HamiltonianKernel.Trouble trouble) {
        Preconditioner preconditioner = geometry.preconditioner();
        return preconditioner.around(whitened -> new HamiltonianKernel(
                whitened,
                geometry.step(),
                geometry.duration(),
                geometry.boundary().facesIn(preconditioner),
                trouble));
    }
}
