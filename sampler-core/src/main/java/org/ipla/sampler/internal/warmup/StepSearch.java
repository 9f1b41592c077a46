package org.ipla.sampler.internal.warmup;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.CoupledBias.Departure;
import org.ipla.sampler.internal.bias.CoupledChains;
import org.ipla.sampler.internal.bias.CoupledRun;
import org.ipla.sampler.internal.bias.Discretisation;

/**
 * Tunes a scheme that has no Metropolis test: it finds a long step at which every mean and sd is within a limit of the
 * target's. Coupled chains run until they bound the bias at one of their steps within the limit, and start again at half
 * the step whenever a quarter of the effort could not bring the bound at their shortest step under half of it.
 *
 * @param start a typical draw
 * @param budget the effort, in gradients
 * @param deadline the count of gradients at which the search gives up
 */
record StepSearch(
        CountingPotential potential,
        UnaryOperator<double[]> variables,
        double[] start,
        StepLimits limits,
        double accuracy,
        long budget,
        long deadline,
        Noise noise) {
    // The prox error may use this share of the accuracy, even if it points the same way at every step.
    private static final double PROX_SHARE = 0.1;
    private static final double PILOT_ESS = 60;
    private static final int KINK_STEPS = 1000;
    private static final int MAX_HALVINGS = 16;
    // As many as a summary shows. Each takes about 1.5 kB.
    private static final int MAX_VARIABLES = 10_000;
    // Errors are trusted after so many effective draws, and steps, and relaxation times.
    private static final double MIN_ESS = 50;
    private static final int MIN_STEPS = 512;
    private static final double MIN_TIME = 100;

    /**
     * A step, and the bound in sds on the bias of every mean and sd at it.
     *
     * @param warnings why that is not within the limit, if it is not
     * @param isTooLong whether a shorter step may do better
     */
    private record Result(double tau, double bound, List<String> warnings, boolean isTooLong) {}

    /** Throws a {@link NumericalException} if the chains fail at every step size that is tried. */
    Choice choice() {
        try {
            if (!limits.obstacle().isEmpty() && !potential.constants().isDifferentiable()) {
                requireSolvableProx(at(limits.method().tau()));
            }
            // The shortest of the first coupled steps is twice what a Gaussian would need.
            Result result = from(Math.min(limits.longest(), 8 * limits.method().tau()));
            Discretisation tuned = at(Numbers.toDigits(result.tau, 2, RoundingMode.FLOOR));
            Pilot pilot = Pilot.of(potential, tuned.sampler(), start, PILOT_ESS, budget / 4, noise);
            String reason = result.warnings.isEmpty()
                    ? "at this τ, coupled chains bound the bias of every mean and sd by "
                            + Numbers.rounded(result.bound, 2) + " sd"
                    : "coupled chains could not confirm its accuracy";
            String remark =
                    limits.keepsOwnProx() && !tuned.scheme().usesSplit() ? "; it runs on the potential's own prox" : "";
            return new Choice(tuned, tuned.sampler(), pilot, reason + remark, result.warnings);
        } catch (NumericalException failure) {
            throw limits.explain(failure);
        }
    }

    private Discretisation at(double tau) {
        return limits.method().at(tau, PROX_SHARE * accuracy);
    }

    /** A solver can labour for long at a kink before it gives up, so that is found out first. */
    private void requireSolvableProx(Discretisation method) {
        Kernel kernel = method.sampler().kernel(potential);
        double[] x = start.clone();
        for (int k = 0; k < KINK_STEPS; k++) {
            kernel.step(x, noise);
            if (kernel.maxProxError() > method.settings().delta()) {
                throw new NumericalException("δ is out of reach");
            }
        }
    }

    /** Halves the step while the chains fail at it, or it is too long. */
    private Result from(double longest) {
        Result result = null;
        NumericalException failure = null;
        for (int halvings = 0; halvings <= MAX_HALVINGS && (halvings == 0 || !isOver()); halvings++) {
            try {
                result = trial(Math.scalb(longest, -halvings));
                if (!result.isTooLong()) {
                    break;
                }
            } catch (NumericalException unstable) {
                failure = unstable;
            }
        }
        if (result == null) {
            throw Objects.requireNonNull(failure);
        }
        return result;
    }

    private Result trial(double tau) {
        Scheme scheme = limits.method().scheme();
        double limit = (scheme.hasProx() ? 1 - PROX_SHARE : 1) * accuracy;
        double trusted = Math.max(MIN_STEPS, MIN_TIME * limits.slowest() / tau);
        long began = potential.gradients();
        CoupledRun run = burntIn(tau, trusted / 32);
        // At τ/4 a second-order scheme's bias is a sixteenth of what is measured: too little to extrapolate.
        int deepest = scheme.order() > 1 ? 1 : 2;
        for (double steps = trusted / 4; ; steps *= steps < trusted ? 2 : 1.5) {
            while (run.steps() < steps && (!isOver() || run.steps() < MIN_STEPS / 16)) {
                run.advanceTo(run.steps() + 1);
            }
            CoupledBias measured = new CoupledBias(List.of(run));
            List<Departure> shortest = departures(measured, deepest);
            double bound = atMost(shortest);
            if (measured.ignoresWall()) {
                String why =
                        " steps through a wall of V, which biases its draws at every step size; let the sampler be chosen";
                return new Result(Math.scalb(tau, -deepest), bound, List.of(scheme + why), false);
            }
            boolean isTrusted = (steps >= trusted || isOver())
                    && !shortest.isEmpty()
                    && shortest.stream().allMatch(each -> each.ess() >= MIN_ESS);
            if (isTrusted && bound <= limit) {
                return longestWithin(limit, measured, tau, deepest, bound);
            }
            double spent = (double) (potential.gradients() - began) / (double) budget;
            boolean isTooLong =
                    isTrusted ? atBest(shortest, Math.sqrt(4 * spent)) > limit / 2 : atBest(shortest, 0) > limit;
            if (isTooLong || isOver()) {
                String seen = isTooLong || isTrusted
                        ? "at this τ it may be as large as " + Numbers.rounded(bound, 2) + " sd"
                        : "the coupled chains mixed too slowly to show it";
                String why = "a bias within the accuracy of " + Numbers.exact(accuracy)
                        + " sd could not be confirmed in " + budget + " gradients: " + seen
                        + ". Ask for less accuracy, or let the sampler be chosen";
                return new Result(Math.scalb(tau, -deepest), bound, List.of(why), isTooLong);
            }
        }
    }

    private CoupledRun burntIn(double tau, double steps) {
        CoupledChains chains = new CoupledChains(
                CoupledRun.chains(potential, limits.method(), tau, PROX_SHARE * accuracy, start), noise);
        long end = potential.gradients() + (deadline - potential.gradients()) / 8;
        for (long k = 0; k < steps && potential.gradients() < end; k++) {
            chains.skip(1);
        }
        UnaryOperator<double[]> first = variables.apply(start).length <= MAX_VARIABLES
                ? variables
                : x -> Arrays.copyOf(variables.apply(x), MAX_VARIABLES);
        return new CoupledRun(potential, limits.method().scheme(), chains, first);
    }

    /** Goes up from a level whose bound is within the limit. Between two levels the bound is taken to be a power of τ. */
    private static Result longestWithin(double limit, CoupledBias measured, double tau, int level, double bound) {
        if (level == 0) {
            return new Result(tau, bound, List.of(), false);
        }
        double above = atMost(departures(measured, level - 1));
        if (above <= limit) {
            return longestWithin(limit, measured, tau, level - 1, above);
        }
        double share = bound == 0 ? 0 : StrictMath.log(limit / bound) / StrictMath.log(above / bound);
        return new Result(tau * StrictMath.pow(2, share - level), limit, List.of(), false);
    }

    private static List<Departure> departures(CoupledBias measured, int level) {
        return measured.departures(level, measured.variables());
    }

    /** Adds three Monte Carlo errors, one and a half of the extrapolation, and the error of the sd that is the unit. */
    private static double atMost(List<Departure> all) {
        return all.stream()
                .mapToDouble(
                        each -> (each.size() + 3 * each.noise() + 1.5 * each.doubt()) * (1 + 1 / Math.sqrt(each.ess())))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the least bound to hope for, once the noise is down to this share. */
    private static double atBest(List<Departure> all, double noiseLeft) {
        // The largest of many noisy figures overstates the bias, so the margin grows with their number.
        double margin = Math.sqrt(2 * StrictMath.log(12.0 * all.size()));
        return all.stream()
                .mapToDouble(each ->
                        Math.max(0, each.size() + each.doubt() - margin * each.noise()) + 3 * noiseLeft * each.noise())
                .max()
                .orElse(0);
    }

    private boolean isOver() {
        return potential.gradients() >= deadline;
    }
}
