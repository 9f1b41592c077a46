package org.ipla.checks.internal.chain;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.statistics.PairedMeans;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;

/**
 * The check that a kernel leaves the target invariant: chains that start from exact draws end in exact draws.
 *
 * @param kernels gives each chain its kernel
 */
record Exactness(Experiment run, ExactTarget target, Supplier<Kernel> kernels, int steps) {
    // A mean 1e6 of the narrowest widths from the origin costs six digits of a draw; special functions lose fewer.
    private static final double ROUNDING = 1e-7;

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

    /** Tests a sampler of any kind, with a new kernel for each chain. */
    static Outcome ofSampler(Experiment run, TargetKind kind, KernelFactory kernels) {
        ExactTarget target = kind.draw(run.input());
        return test(run, target, tau -> () -> kernel(kernels, target.potential(), tau), MAX_STEPS, CHAINS);
    }

    /** Tests at a drawn τ up to the limit of stability, and a drawn number of steps. */
    static Outcome test(
            Experiment run, ExactTarget target, DoubleFunction<Supplier<Kernel>> kernels, int maxSteps, int size) {
        double tau = run.input().logUniform("tau", 0.05 / target.stiffness(), 2 / target.stiffness());
        int steps = run.input().integer("k", 1, maxSteps);
        Exactness stationary = new Exactness(run, target, kernels.apply(tau), steps);
        return hinted(run.test(size, chains -> stationary.ends(chains, (from, to) -> {})));
    }

    /**
     * A drift that is off by ε, or a noise variance that is, makes exp(−(1 ± ε)V) invariant. To first order, k steps from
     * exact draws then move the mean of V by ε(1 − ρ) of itself, where ρ is the correlation of V at the two ends. On
     * a Gaussian the sum of 2V is a χ², whose root has deviation 1/√2; and V has variance d/2, so 1 − ρ = E(ΔV)²/d.
     */
    static Outcome calibrate(Experiment run, KernelFactory kernels) {
        Case c = run.input();
        int d = c.note("d", CALIBRATION_DIMENSION);
        c.note("tau", "from " + MIN_CALIBRATION_TAU + " to " + MAX_CALIBRATION_TAU);
        int k = c.note("k", MAX_STEPS);
        Gaussian potential =
                Gaussian.diagonal(Vectors.filled(d, c.note("precision", CALIBRATION_PRECISION)), new double[d]);
        double range = MAX_CALIBRATION_TAU - MIN_CALIBRATION_TAU;
        Supplier<Kernel> varied = () -> kernel(
                kernels, potential, MIN_CALIBRATION_TAU + range * run.noise().uniform());
        Exactness stationary = new Exactness(run, ExactTarget.of(potential, c), varied, k);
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
        return hinted(sides);
    }

    private static Kernel kernel(KernelFactory kernels, Potential potential, double tau) {
        return kernels.create(potential, tau, DELTA * Math.sqrt(tau));
    }

    private static Outcome.Sides hinted(Outcome.Sides sides) {
        return sides.because("The target is not invariant. An exact sampler needs a correction such as Metropolis's,"
                + " exp(V(x) - V(y)) q(x|y)/q(y|x): is the proposal ratio reversed or left out, or is a cached V stale"
                + " after x was changed? A proposal where V is infinite must be rejected, not redrawn or moved inside. "
                + sides.cause());
    }

    /** Returns the evidence that the ends are not exact draws. The observer sees each chain's start and end. */
    private List<Evidence> ends(long chains, BiConsumer<double[], double[]> observer) {
        int d = target.potential().dimension();
        double[] origin = new double[d];
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        PairedMeans gradients = new PairedMeans(d, ROUNDING * Math.sqrt(target.stiffness()));
        NormalityTests tests = NormalityTests.of(chains, "normal score", () -> {
            double[] start = target.draw();
            double[] x = new Chain(kernels.get(), start, run.noise()).advance(steps);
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
}
