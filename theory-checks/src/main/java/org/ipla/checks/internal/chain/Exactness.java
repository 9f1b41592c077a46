package org.ipla.checks.internal.chain;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;

/** The checks that a sampler leaves the target invariant: from exact draws, its steps give exact draws. */
record Exactness(KernelFactory kernels) {
    private static final int CHAINS = 6000;
    private static final int MAX_STEPS = 12;
    // In units of √τ. A prox in a proposal needs no accuracy, but a solver cannot certify 0.
    private static final double DELTA = 1e-8;

    private static final int CALIBRATION_CHAINS = 200_000;
    private static final int CALIBRATION_DIMENSION = 4;
    // HMC hardly changes V if its path is a multiple of half a period. So τ varies, and the period is not 2π.
    private static final double CALIBRATION_PRECISION = 1.7;
    private static final double MIN_CALIBRATION_TAU = 0.1;
    private static final double MAX_CALIBRATION_TAU = 0.3;
    // Below this, hardly any bias could have built up, and a pass would say nothing.
    private static final double MIN_RELAXATION = 0.03;

    Outcome test(Experiment run, TargetKind kind) {
        ExactTarget target = kind.draw(run.input());
        return StationaryChains.invariance(
                run, target, tau -> () -> kernel(target.potential(), tau), MAX_STEPS, CHAINS);
    }

    /**
     * A drift that is off by ε, or a noise variance that is, makes exp(−(1 ± ε)V) invariant. To first order, k steps from
     * exact draws then move the mean of V by ε(1 − ρ) of itself, where ρ is the correlation of V at the two ends. On
     * a Gaussian the sum of 2V is a χ², whose root has deviation 1/√2; and V has variance d/2, so 1 − ρ = E(ΔV)²/d.
     */
    Outcome calibrate(Experiment run) {
        Case c = run.input();
        int d = c.note("d", CALIBRATION_DIMENSION);
        c.note("tau", "from " + MIN_CALIBRATION_TAU + " to " + MAX_CALIBRATION_TAU);
        int k = c.note("k", MAX_STEPS);
        Gaussian potential =
                Gaussian.diagonal(Vectors.filled(d, c.note("precision", CALIBRATION_PRECISION)), new double[d]);
        double range = MAX_CALIBRATION_TAU - MIN_CALIBRATION_TAU;
        Supplier<Kernel> varied = () ->
                kernel(potential, MIN_CALIBRATION_TAU + range * run.noise().uniform());
        StationaryChains stationary = new StationaryChains(run, ExactTarget.of(potential, c), varied, k);
        DoubleSummaryStatistics relaxation = new DoubleSummaryStatistics();
        Outcome.Sides sides = run.test(CALIBRATION_CHAINS, chains -> {
            List<Evidence> evidence = stationary.ends(
                    chains,
                    (from, to) -> relaxation.accept(Math.pow(potential.value(to) - potential.value(from), 2) / d));
            double error = run.deviations(evidence) * Math.sqrt(2.0 / (double) chains / d) / relaxation.getAverage();
            // A drift of 1 + ε divides the variance by that.
            run.detects(error, error / (1 - error));
            return evidence;
        });
        if (!sides.isBroken() && relaxation.getAverage() < MIN_RELAXATION) {
            return new Outcome.Undecided("the kernel moves too little for a bias to show: after " + k
                    + " steps V still has the correlation " + Numbers.rounded(1 - relaxation.getAverage(), 4)
                    + " with its first value");
        }
        return StationaryChains.hinted(sides);
    }

    private Kernel kernel(Potential potential, double tau) {
        return kernels.create(potential, tau, DELTA * Math.sqrt(tau));
    }
}
