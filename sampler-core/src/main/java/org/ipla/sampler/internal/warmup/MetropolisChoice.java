package org.ipla.sampler.internal.warmup;

import java.util.List;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Discretisation;
import org.ipla.sampler.internal.scheme.HamiltonianKernel;
import org.ipla.sampler.internal.scheme.Preconditioned;

/** Tunes the schemes that have no bias at any step, so that only their speed is at stake. */
record MetropolisChoice(CountingPotential potential, Wells wells, long budget, Noise noise) {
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

    Choice hamiltonian(Incidents incidents) {
        Pilot pilot = pilot(1, PILOT_ESS, budget / 4);
        double stretch = pilot.autocorrelationTime() > SLOW ? betterStretch(pilot) : 1;
        pilot = stretch == 1 ? pilot : pilot(stretch, PILOT_ESS, budget / 4);
        WellShape heaviest = wells.heaviest();
        double step = Math.min(heaviest.step(), stretch * heaviest.duration());
        Sampler sampler = wells.sampler(well -> well.hamiltonian(stretch, incidents.in(well.preconditioner())));
        String reason =
                "it takes about " + Numbers.rounded(pilot.gradientsPerStep(), 2) + " leapfrog steps of length √(2τ) = "
                        + Numbers.rounded(step, 2) + " a move, "
                        + (heaviest.walls().hasWalls() ? "reflects them at the walls, " : "");
        return choice(Scheme.HMC, Numbers.toDigits(step * step / 2, 3), sampler, pilot, reason);
    }

    /** A slow direction that the warm-up did not see wants longer trajectories. Long tails or walls want shorter ones. */
    private double betterStretch(Pilot first) {
        double best = 1;
        double cost = first.gradientsPerEffectiveDraw();
        for (double factor : new double[] {DURATION_FACTOR, 1 / DURATION_FACTOR}) {
            for (int trial = 0; trial < MAX_TRIALS; trial++) {
                Pilot pilot = pilot(factor * best, TRIAL_ESS, budget / (4 * MAX_TRIALS));
                // A trial that ended on its budget has not seen the slow direction, and so looks better than it is.
                boolean isResolved = pilot.gradients() < budget / (4 * MAX_TRIALS);
                if (!isResolved || pilot.gradientsPerEffectiveDraw() > WORTHWHILE * cost) {
                    break;
                }
                best *= factor;
                cost = pilot.gradientsPerEffectiveDraw();
            }
            if (best != 1) {
                break;
            }
        }
        return best;
    }

    /** Tunes MALA or the random walk. */
    Choice of(Scheme scheme) {
        double wanted = scheme.usesGradient() ? LANGEVIN_ACCEPTANCE : RANDOM_WALK_ACCEPTANCE;
        WellShape heaviest = wells.heaviest();
        double[] x = heaviest.start();
        double step = Math.min(heaviest.step(), heaviest.duration());
        double tau = step * step / 2;
        for (int batch = 1; batch <= BATCHES; batch++) {
            Kernel kernel = sampler(scheme, tau).kernel(potential);
            for (int k = 0; k < BATCH; k++) {
                kernel.step(x, noise);
            }
            tau *= StrictMath.exp(6 * (kernel.acceptanceRate().orElseThrow() - wanted) / Math.sqrt(batch));
        }
        Sampler sampler = sampler(scheme, tau);
        Pilot pilot = Pilot.of(potential, sampler, heaviest.start(), PILOT_ESS, budget / 2, noise);
        return choice(scheme, tau, sampler, pilot, "τ aims at an acceptance rate of " + wanted + ", ");
    }

    private Choice choice(Scheme scheme, double tau, Sampler sampler, Pilot pilot, String reason) {
        Discretisation method =
                new Discretisation(scheme, Ipla.of(tau, 0), wells.heaviest().preconditioner(), 1);
        return new Choice(
                method, sampler, pilot, reason + "and its Metropolis test leaves no bias at any step", List.of());
    }

    private Sampler sampler(Scheme scheme, double tau) {
        return wells.sampler(well -> Preconditioned.around(well.preconditioner(), scheme.sampler(tau)));
    }

    private Pilot pilot(double stretch, double ess, long gradients) {
        Sampler sampler = wells.sampler(well -> well.hamiltonian(stretch, HamiltonianKernel.Trouble.UNHEARD));
        return Pilot.of(potential, sampler, wells.heaviest().start(), ess, gradients, noise);
    }
}
