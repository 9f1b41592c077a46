package org.ipla.checks.internal.chain;

import java.util.List;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.BoundedMeans;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Kernel;

/**
 * Follows chains from exact draws for about one relaxation time. This is coarse, but shows what a short path cannot: a
 * gradient that is never refreshed, a constant push, rare jumps, or a step that fades.
 */
record LongPaths(KernelFactory kernels) {
    private static final int CHAINS = 6000;
    private static final int STEPS = 250;
    private static final int DIMENSION = 2;
    static final List<TargetKind> KINDS = List.of(TargetKind.GAUSSIAN, TargetKind.QUARTIC);
    static final String STATEMENT = "over " + STEPS + " small steps from exact draws, the chains keep the target's law,"
            + " and on a Gaussian forget their start as the diffusion does";
    // In units of τ.
    private static final double DELTA = 1e-5;
    // At this τ the random walk rejects a tenth of its steps, which moves a correlation by 0.04.
    private static final double MOMENT_TOLERANCE = 0.08;
    // The targets are symmetric, so a bias in the mean is of order τ at most.
    private static final double MEAN_TOLERANCE = 0.02;
    private static final double MAX = 4;

    Outcome test(Experiment run, TargetKind kind) {
        ExactTarget target = kind.standard(DIMENSION, run.input());
        double tau = run.input().note("tau", 1 / (STEPS * target.stiffness()));
        return run.test(CHAINS, chains -> {
            int scores = target.normalScores(target.draw()).length;
            BoundedMeans means = new BoundedMeans(scores, -MAX, MAX, 0, MEAN_TOLERANCE);
            BoundedMeans squares = new BoundedMeans(scores, 0, MAX * MAX, 1, MOMENT_TOLERANCE);
            BoundedMeans memories = new BoundedMeans(scores, -2 * MAX, 2 * MAX, Math.exp(-1), MOMENT_TOLERANCE);
            for (long chain = 0; chain < chains; chain++) {
                double[] start = target.draw();
                double[] before = target.normalScores(start);
                Kernel kernel = kernels.create(target.potential(), tau, DELTA * tau);
                double[] after = target.normalScores(new Chain(kernel, start, run.noise()).advance(STEPS));
                for (int i = 0; i < scores; i++) {
                    means.add(i, after[i]);
                    squares.add(i, after[i] * after[i]);
                    memories.add(i, before[i] * after[i]);
                }
            }
            List<Evidence> evidence = List.of(
                    off(means, "mean", "0. Does the drift have a constant part?"),
                    off(squares, "mean square", "1. Is a cached gradient never refreshed?"),
                    off(memories, "covariance with its start", "0.368. Does the step change as the chain goes on?"));
            // Only on a Gaussian is the diffusion's memory known.
            return evidence.subList(0, kind == TargetKind.GAUSSIAN ? 3 : 2);
        });
    }

    private static Evidence off(BoundedMeans found, String what, String expected) {
        return found.evidence(i -> "After " + STEPS + " steps, normal score " + (i + 1) + " has the " + what + " "
                + Numbers.rounded(found.mean(i), 3) + ", where the diffusion has " + expected);
    }
}
