package org.ipla.checks.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/**
 * Chains that start from exact draws of a target, and so should end in exact draws.
 *
 * @param kernels gives each chain its kernel
 */
public record StationaryChains(ExactTarget target, Supplier<Kernel> kernels, int steps, Noise noise) {
    // A mean 1e6 of the narrowest widths from the origin costs six digits of a draw; special functions lose fewer.
    private static final double ROUNDING = 1e-7;

    /**
     * Returns the check that a kernel leaves targets invariant, at any τ up to the limit of stability.
     *
     * @param kernels gives the source of kernels for a potential and a τ
     */
    public static StatisticalCheck invariance(
            Description description,
            Function<Case, ExactTarget> targets,
            BiFunction<Potential, Double, Supplier<Kernel>> kernels,
            int cases,
            int chains,
            int maxSteps) {
        return new StatisticalCheck(description, cases, (c, level, session) -> {
            ExactTarget target = targets.apply(c);
            double tau = c.logUniform("tau", 0.05 / target.stiffness(), 2 / target.stiffness());
            int k = c.integer("k", 1, maxSteps);
            StationaryChains run = new StationaryChains(
                    target, kernels.apply(target.potential(), tau), k, Noise.of(c.seed("noise"), 1));
            return hinted(
                    SequentialTest.run(level, session.scaled(chains), count -> run.ends(count, (from, to) -> {})));
        });
    }

    public static Outcome hinted(Outcome.Sides sides) {
        return sides.because("The target is not invariant. An exact sampler needs a correction such as Metropolis's,"
                + " exp(V(x) - V(y)) q(x|y)/q(y|x): is the proposal ratio reversed or left out, or is a cached V stale"
                + " after x was changed? A proposal where V is infinite must be rejected, not redrawn or moved inside. "
                + sides.cause());
    }

    /** Returns the evidence that the ends are not exact draws. The observer sees each chain's start and end. */
    public List<Evidence> ends(long chains, BiConsumer<double[], double[]> observer) {
        NormalityTests tests = new NormalityTests(target.normalScores(target.draw()).length, "normal score");
        SteinIdentities stein = target.degree() > 0 ? new SteinIdentities(target.potential(), target.degree()) : null;
        for (long chain = 0; chain < chains; chain++) {
            double[] start = target.draw();
            double[] x = new Chain(kernels.get(), start, noise).advance(steps);
            double value = target.potential().value(x);
            // The bound keeps the sums of the tests finite.
            if (!(value < 1e50)) {
                throw EarlyOutcome.broken("The target is not invariant. The chain went from " + Vectors.show(start)
                        + " to " + Vectors.show(x)
                        + ", where the target has no mass: V is " + Numbers.rounded(value, 3)
                        + ". A Metropolis test would have rejected that.");
            }
            tests.add(target.normalScores(x));
            if (stein != null) {
                stein.add(x);
            }
            observer.accept(start, x);
        }
        List<Evidence> evidence = new ArrayList<>(stein == null ? List.of() : stein.evidence(ROUNDING));
        evidence.addAll(tests.evidence(
                ROUNDING, ratio -> "The chains spread " + Numbers.rounded(ratio, 4) + " times as wide as the target."));
        return evidence;
    }

    /** Returns the evidence that some coordinate changes in less than this share of the chains. */
    public Evidence movement(long chains, double minShare) {
        int[] moved = new int[target.potential().dimension()];
        for (long chain = 0; chain < chains; chain++) {
            double[] start = target.draw();
            double[] x = new Chain(kernels.get(), start, noise).advance(steps);
            Arrays.setAll(moved, i -> moved[i] + (x[i] == start[i] ? 0 : 1));
        }
        return Evidence.worst(
                moved.length,
                i -> new Evidence(
                        PValues.binomial(moved[i], (double) chains, minShare, 1),
                        () -> "The kernel hardly moves: in " + steps + (steps == 1 ? " step" : " steps")
                                + ", coordinate " + (i + 1) + " changed in " + moved[i] + " of " + chains
                                + " chains. Is the new point copied into x?"));
    }
}
