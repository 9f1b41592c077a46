package org.ipla.checks.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.chain.ExactTarget;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.statistics.BoundedMean;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.Gaussian;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Noise;

/**
 * Follows chains from exact draws for about one relaxation time. This is coarse, but shows what a short path cannot: a
 * gradient that is never refreshed, a constant push, rare jumps, or a step that fades.
 */
record LongPaths(KernelFactory kernels) {
    private static final int CHAINS = 6000;
    private static final int STEPS = 250;
    private static final int DIMENSION = 2;
    // In units of τ.
    private static final double DELTA = 1e-5;
    // At this τ the random walk rejects a tenth of its steps, which moves a correlation by 0.04.
    private static final double MOMENT_TOLERANCE = 0.08;
    // The targets are symmetric, so a bias in the mean is of order τ at most.
    private static final double MEAN_TOLERANCE = 0.02;
    private static final double MAX_SCORE = 4;

    Check on(TargetKind kind) {
        String statement = "over " + STEPS + " small steps from exact draws, the chains keep the target's law, and on a"
                + " Gaussian forget their start as the diffusion does";
        return kind.check("sampler-long-paths", Consistency.SOURCE, statement, 1, (c, level, session) -> {
            ExactTarget target = kind.standard(DIMENSION, c);
            double tau = c.note("tau", 1 / (STEPS * target.stiffness()));
            Noise noise = Noise.of(c.seed("noise"), 1);
            return SequentialTest.run(level, session.scaled(CHAINS), chains -> sample(target, tau, noise, chains));
        });
    }

    private List<Evidence> sample(ExactTarget target, double tau, Noise noise, long chains) {
        int scores = target.normalScores(target.draw()).length;
        List<BoundedMean> means = BoundedMean.several(scores, -MAX_SCORE, MAX_SCORE);
        List<BoundedMean> squares = BoundedMean.several(scores, 0, MAX_SCORE * MAX_SCORE);
        List<BoundedMean> memories = BoundedMean.several(scores, -2 * MAX_SCORE, 2 * MAX_SCORE);
        for (long chain = 0; chain < chains; chain++) {
            double[] start = target.draw();
            double[] before = target.normalScores(start);
            double[] after = target.normalScores(
                    new Chain(kernels.create(target.potential(), tau, DELTA * tau), start, noise).advance(STEPS));
            for (int i = 0; i < scores; i++) {
                means.get(i).add(after[i]);
                squares.get(i).add(after[i] * after[i]);
                memories.get(i).add(before[i] * after[i]);
            }
        }
        List<Evidence> evidence = new ArrayList<>();
        evidence.add(near(means, 0, MEAN_TOLERANCE, "mean", "Does the drift have a constant part?"));
        evidence.add(near(squares, 1, MOMENT_TOLERANCE, "mean square", "Is a cached gradient never refreshed?"));
        if (target.potential() instanceof Gaussian) {
            String hint = "Does the step change as the chain goes on?";
            evidence.add(near(memories, Math.exp(-1), MOMENT_TOLERANCE, "covariance with its start", hint));
        }
        return evidence;
    }

    private static Evidence near(List<BoundedMean> found, double expected, double tolerance, String what, String hint) {
        BiFunction<Integer, Double, String> meaning = (i, mean) ->
                "After " + STEPS + " steps, normal score " + i + " has the " + what + " " + Numbers.rounded(mean, 3)
                        + ", where the diffusion has " + Numbers.rounded(expected, 3) + ". " + hint;
        return BoundedMean.worst(found, expected, tolerance, meaning);
    }
}
