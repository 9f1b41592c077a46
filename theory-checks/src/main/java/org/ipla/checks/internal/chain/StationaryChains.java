package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.PairedMeans;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;

/**
 * Chains that start from exact draws of a target, and so should end in exact draws.
 *
 * @param kernels gives each chain its kernel
 */
record StationaryChains(Experiment run, ExactTarget target, Supplier<Kernel> kernels, int steps) {
    // A mean 1e6 of the narrowest widths from the origin costs six digits of a draw; special functions lose fewer.
    private static final double ROUNDING = 1e-7;

    /** Tests that the target is invariant, at a drawn τ up to the limit of stability, and a drawn number of steps. */
    static Outcome.Sides invariance(
            Experiment run, ExactTarget target, DoubleFunction<Supplier<Kernel>> kernels, int maxSteps, int size) {
        double tau = run.input().logUniform("tau", 0.05 / target.stiffness(), 2 / target.stiffness());
        var stationary = new StationaryChains(
                run, target, kernels.apply(tau), run.input().integer("k", 1, maxSteps));
        return hinted(run.test(size, chains -> stationary.ends(chains, (from, to) -> {})));
    }

    static Outcome.Sides hinted(Outcome.Sides sides) {
        return sides.because("The target is not invariant. An exact sampler needs a correction such as Metropolis's,"
                + " exp(V(x) - V(y)) q(x|y)/q(y|x): is the proposal ratio reversed or left out, or is a cached V stale"
                + " after x was changed? A proposal where V is infinite must be rejected, not redrawn or moved inside. "
                + sides.cause());
    }

    /** Returns the evidence that the ends are not exact draws. The observer sees each chain's start and end. */
    List<Evidence> ends(long chains, BiConsumer<double[], double[]> observer) {
        int d = target.potential().dimension();
        double[] origin = new double[d];
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        PairedMeans gradients = new PairedMeans(d, ROUNDING * Math.sqrt(target.stiffness()));
        NormalityTests tests = NormalityTests.of(chains, "normal score", () -> {
            double[] start = target.draw();
            double[] x = end(start);
            double value = target.potential().value(x);
            // The bound keeps the sums of the tests finite.
            if (!(value < 1e50)) {
                throw EarlyOutcome.broken("The target is not invariant. The chain went from " + Vectors.show(start)
                        + " to " + Vectors.show(x) + ", where the target has no mass: V is " + Numbers.rounded(value, 3)
                        + ". A Metropolis test would have rejected that.");
            }
            values.accept(value);
            gradients.add(target.degree() > 0 ? target.gradient(x) : origin, origin);
            observer.accept(start, x);
            return target.normalScores(x);
        });
        List<Evidence> evidence = tests.evidence(
                ROUNDING, ratio -> "The chains spread " + Numbers.rounded(ratio, 4) + " times as wide as the target.");
        if (target.degree() > 0) {
            evidence.addAll(0, steinIdentities(values, gradients));
        }
        return evidence;
    }

    /**
     * Tests E[(x − x*)·∇V] = d and E[∇V] = 0, with no limit theorem. At degree p, (x − x*)·∇V = pV and V is Gamma(d/p), so
     * twice its sum is a χ². Each entry of ∇V is symmetric about 0.
     */
    private List<Evidence> steinIdentities(DoubleSummaryStatistics values, PairedMeans gradients) {
        int d = target.potential().dimension();
        double count = (double) values.getCount();
        double p = PValues.chi(
                Math.sqrt(2 * values.getSum()), 2 * count * d / target.degree(), ROUNDING * Math.sqrt(count));
        String virial = Numbers.rounded(target.degree() * values.getAverage(), 4);
        return List.of(
                new Evidence(p, () -> "The mean of (x - x*).grad V is " + virial + ", not d = " + d + "."),
                Evidence.worst(
                        d,
                        gradients::p,
                        i -> "In coordinate " + (i + 1) + " the mean of grad V is "
                                + Numbers.rounded(gradients.firstMean(i), 3) + ", not 0."));
    }

    /** Tests that each coordinate changes in at least this share of the chains. */
    Outcome.Sides movement(int size, double minShare) {
        return SequentialTest.run(run.level(), size, chains -> {
            int[] moved = new int[target.potential().dimension()];
            for (long chain = 0; chain < chains; chain++) {
                double[] start = target.draw();
                double[] x = end(start);
                Arrays.setAll(moved, i -> moved[i] + (x[i] == start[i] ? 0 : 1));
            }
            return List.of(Evidence.worst(
                    moved.length,
                    i -> PValues.binomial(moved[i], (double) chains, minShare, 1),
                    i -> "The kernel hardly moves: in " + steps + (steps == 1 ? " step" : " steps") + ", coordinate "
                            + (i + 1) + " changed in " + moved[i] + " of " + chains
                            + " chains. Is the new point copied into x?"));
        });
    }

    /** Returns where a new chain from this start ends. */
    double[] end(double[] start) {
        return new Chain(kernels.get(), start, run.noise()).advance(steps);
    }
}
