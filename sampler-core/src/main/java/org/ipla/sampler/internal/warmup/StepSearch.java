package org.ipla.sampler.internal.warmup;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.CoupledBias.Departure;
import org.ipla.sampler.internal.bias.CoupledChains;
import org.ipla.sampler.internal.bias.CoupledRun;
import org.ipla.sampler.internal.bias.Discretisation;

/**
 * Finds a long step at which every mean and sd is within a limit of the target's. Coupled chains run until they bound the
 * bias at one of their steps within the limit, and start again at half the step whenever a quarter of the effort could not
 * bring the bound at their shortest step under half of it.
 *
 * @param slowest the largest variance along a direction, in the scheme's coordinates: the time that it takes to relax
 * @param budget the effort, in gradients
 * @param deadline the count of gradients at which the search gives up
 */
record StepSearch(
        CountingPotential potential,
        Discretisation scheme,
        UnaryOperator<double[]> variables,
        double[] start,
        double slowest,
        double limit,
        long budget,
        long deadline,
        Noise noise) {
    private static final int MAX_HALVINGS = 16;
    // As many as a summary shows. Each takes about 1.5 kB.
    private static final int MAX_VARIABLES = 10_000;
    // Errors are trusted after so many effective draws, and steps, and relaxation times.
    private static final double MIN_ESS = 50;
    private static final int MIN_STEPS = 512;
    private static final double MIN_TIME = 100;

    enum Outcome {
        CONFIRMED,
        TOO_LONG,
        UNDECIDED,
        UNMIXED,
        IGNORES_WALL
    }

    /** A step, and the bound in sds on the bias of every mean and sd at it. */
    record Result(Outcome outcome, double tau, double bound) {}

    /**
     * Searches down from this step.
     *
     * @throws NumericalException if the chains fail at every step that is tried
     */
    Result from(double longest) {
        Result result = null;
        NumericalException failure = null;
        for (int halvings = 0; halvings <= MAX_HALVINGS && (halvings == 0 || !isOver()); halvings++) {
            try {
                result = trial(Math.scalb(longest, -halvings));
                if (result.outcome() != Outcome.TOO_LONG) {
                    break;
                }
            } catch (NumericalException unstable) {
                failure = unstable;
            }
        }
        if (result == null) {
            throw Objects.requireNonNull(failure);
        }
        return new Result(result.outcome(), Discretisation.roundedDown(result.tau(), 2), result.bound());
    }

    private Result trial(double tau) {
        double trusted = Math.max(MIN_STEPS, MIN_TIME * slowest / tau);
        long began = potential.gradients();
        CoupledRun run = burntIn(tau, trusted / 32);
        // A second-order scheme's bias at τ/4 is a sixteenth of what is measured, too little to trust the
        // extrapolation.
        int deepest = scheme.scheme().order() > 1 ? 1 : 2;
        for (double steps = trusted / 4; ; steps *= steps < trusted ? 2 : 1.5) {
            while (run.steps() < steps && (!isOver() || run.steps() < MIN_STEPS / 16)) {
                run.advance();
            }
            CoupledBias measured = new CoupledBias(List.of(run));
            List<Departure> shortest = departures(measured, deepest);
            boolean isTrusted = (steps >= trusted || isOver())
                    && !shortest.isEmpty()
                    && shortest.stream().allMatch(each -> each.ess() >= MIN_ESS);
            double spent = (double) (potential.gradients() - began) / (double) budget;
            Outcome outcome;
            if (measured.ignoresWall()) {
                outcome = Outcome.IGNORES_WALL;
            } else if (isTrusted && atMost(shortest) <= limit) {
                return longestWithinLimit(measured, tau, deepest, atMost(shortest));
            } else if (isTrusted ? atBest(shortest, Math.sqrt(4 * spent)) > limit / 2 : atBest(shortest, 0) > limit) {
                outcome = Outcome.TOO_LONG;
            } else if (isOver()) {
                outcome = isTrusted ? Outcome.UNDECIDED : Outcome.UNMIXED;
            } else {
                continue;
            }
            return new Result(outcome, Math.scalb(tau, -deepest), atMost(shortest));
        }
    }

    private CoupledRun burntIn(double tau, double steps) {
        List<CoupledChains.Chain> chains = CoupledRun.chains(() -> potential, scheme, tau, null, start);
        CoupledChains coupled = new CoupledChains(chains, noise);
        long end = potential.gradients() + (deadline - potential.gradients()) / 8;
        for (long k = 0; k < steps && potential.gradients() < end; k++) {
            coupled.skip(1);
        }
        UnaryOperator<double[]> first = variables.apply(start).length <= MAX_VARIABLES
                ? variables
                : x -> Arrays.copyOf(variables.apply(x), MAX_VARIABLES);
        return new CoupledRun(potential, scheme.scheme(), chains, first, noise);
    }

    /** Goes up from a level whose bound is within the limit. Between two levels the bound is taken to be a power of τ. */
    private Result longestWithinLimit(CoupledBias measured, double tau, int level, double bound) {
        if (level == 0) {
            return new Result(Outcome.CONFIRMED, tau, bound);
        }
        double above = atMost(departures(measured, level - 1));
        if (above <= limit) {
            return longestWithinLimit(measured, tau, level - 1, above);
        }
        double share = bound == 0 ? 0 : StrictMath.log(limit / bound) / StrictMath.log(above / bound);
        return new Result(Outcome.CONFIRMED, tau * StrictMath.pow(2, share - level), limit);
    }

    private static List<Departure> departures(CoupledBias measured, int level) {
        return measured.departures(level, measured.variables()).toList();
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
