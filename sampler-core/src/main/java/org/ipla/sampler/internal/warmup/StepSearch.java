package org.ipla.sampler.internal.warmup;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.bias.CoupledBias;
import org.ipla.sampler.internal.bias.CoupledBias.Estimate;
import org.ipla.sampler.internal.bias.CoupledChains;
import org.ipla.sampler.internal.bias.Discretisation;

/** Finds about the longest step at which coupled chains show every mean and sd to be within a limit of the target's. */
final class StepSearch {
    private static final int MAX_TRIALS = 8;
    // As many as a summary shows. Each takes about 1.5 kB.
    private static final int MAX_VARIABLES = 10_000;
    // A bound adds so many Monte Carlo errors, and so many errors of the extrapolation, to an estimate.
    private static final double STANDARD_ERRORS = 3;
    private static final double DOUBTS = 1.5;
    private static final double MIN_ESS = 50;
    private static final int MIN_STEPS = 512;
    // In the time that the widest direction takes to relax.
    private static final double MIN_TIME = 100;
    private static final double BURN_IN_TIME = 3;
    // A new step aims at this share of the limit, which leaves room for the error of its measurement.
    private static final double AIM = 0.6;
    // A measurement is carried over to a step that is shorter by no more than this.
    private static final double MIN_CARRY = 0.7;
    private static final double MIN_GROWTH = 1.6;
    private static final double MAX_CHANGE = 8;

    private final CountingPotential potential;
    private final Discretisation scheme;
    private final Scales scales;
    private final UnaryOperator<double[]> variables;
    private final double[] start;
    private final double limit;
    private final long deadline;
    private final Noise noise;

    /**
     * Times, in the scheme's coordinates.
     *
     * @param fastest the least variance along a direction
     * @param slowest the largest
     * @param maxStep beyond it a step gains nothing, or its prox is not unique
     */
    record Scales(double fastest, double slowest, double maxStep) {}

    /**
     * The worst bias of a mean or an sd at one step, in sds.
     *
     * @param atLeast what the measurement's error leaves of it
     * @param atMost the same with that error added; infinite if nothing is known
     * @param isSettled whether the run was long enough for its errors to be trusted
     */
    record Trial(
            double tau,
            double order,
            double bias,
            double atLeast,
            double atMost,
            boolean isSettled,
            boolean ignoresWall) {
        /** Returns the step that puts about this factor on the bias. */
        double stepFor(double factor) {
            return tau * Math.max(1 / MAX_CHANGE, Math.min(MAX_CHANGE, StrictMath.pow(factor, 1 / order)));
        }

        /** Chains that have not mixed can still show that a step is too long. */
        boolean tells(double limit) {
            return !ignoresWall && (isSettled || atLeast > limit);
        }
    }

    /**
     * The end of a search.
     *
     * @param evidence the trial that the step rests on, at this step or a longer one
     */
    record Result(double tau, Trial evidence, boolean isConfirmed) {}

    StepSearch(
            CountingPotential potential,
            Discretisation scheme,
            Scales scales,
            UnaryOperator<double[]> variables,
            double[] start,
            double limit,
            long budget,
            Noise noise) {
        this.potential = potential;
        this.scheme = scheme;
        this.scales = scales;
        this.variables = variables.apply(start).length <= MAX_VARIABLES
                ? variables
                : x -> Arrays.copyOf(variables.apply(x), MAX_VARIABLES);
        this.start = start;
        this.limit = limit;
        this.noise = noise;
        deadline = potential.gradients() + budget;
    }

    /**
     * Searches from this step.
     *
     * @throws NumericalException if the chains fail at every step that is tried
     */
    Result from(double first) {
        double tau = Math.min(first, scales.maxStep());
        double ceiling = scales.maxStep();
        Result confirmed = null;
        List<Trial> missed = new ArrayList<>();
        NumericalException failure = null;
        for (int round = 0; round < MAX_TRIALS && (round == 0 || remaining() > 0); round++) {
            tau = roundedDown(tau);
            Trial trial;
            try {
                trial = measure(tau);
            } catch (NumericalException unstable) {
                failure = unstable;
                if (confirmed != null) {
                    break;
                }
                ceiling = tau / 2;
                tau /= 4;
                continue;
            }
            if (trial.ignoresWall()) {
                return new Result(tau, trial, false);
            }
            double carry = carry(trial);
            if (trial.isSettled() && carry >= MIN_CARRY) {
                if (confirmed == null || carry * tau > confirmed.tau()) {
                    confirmed = new Result(roundedDown(carry * tau), trial, true);
                }
                // The bound, not the estimate, says how far to go, so that noise does not start another trial.
                tau = Math.min(ceiling, trial.stepFor(limit / trial.atMost()));
            } else {
                missed.add(trial);
                if (!trial.tells(limit)) {
                    // The effort ran out before the chains mixed, and at a shorter step they would mix less.
                    break;
                }
                ceiling = MIN_CARRY * tau;
                tau = Math.min(ceiling, trial.stepFor(AIM * limit / trial.bias()));
            }
            if (confirmed != null && tau < MIN_GROWTH * confirmed.tau()) {
                break;
            }
        }
        if (confirmed == null && missed.isEmpty()) {
            throw Objects.requireNonNull(failure);
        }
        return confirmed != null ? confirmed : bestGuess(missed);
    }

    /** Takes the longest step that only noise kept from passing, or else one below those that were too long. */
    private Result bestGuess(List<Trial> missed) {
        Trial last = missed.get(0);
        for (Trial trial : missed) {
            if (trial.isSettled() && !isLikelyMiss(trial)) {
                return new Result(trial.tau(), trial, false);
            }
            last = trial.tells(limit) ? trial : last;
        }
        double tau = last.tells(limit) ? last.stepFor(AIM * limit / last.bias()) : last.tau();
        return new Result(roundedDown(tau), last, false);
    }

    private Trial measure(double tau) {
        // The chain in question need not be the coarsest. Where longer steps are still short, they are cheaper.
        double order = scheme.scheme().order();
        double longest = Math.min(scales.maxStep(), scales.fastest() * (order > 1 ? 1 : 0.2));
        int level = Math.max(0, Math.min(order > 1 ? 1 : 2, Math.getExponent(longest / tau)));
        double coarsest = Math.scalb(tau, level);
        long end = potential.gradients() + Math.max(0, remaining()) * 2 / 3;
        CoupledChains chains = new CoupledChains(() -> potential, scheme, coarsest, null, variables, start, noise);
        long burnInEnd = potential.gradients() + (end - potential.gradients()) / 8;
        for (long k = 0; k < BURN_IN_TIME * scales.slowest() / coarsest && potential.gradients() < burnInEnd; k++) {
            chains.burnIn(1);
        }
        // A first look at a quarter of the length can already reject the step.
        double shortest = Math.max(MIN_STEPS, MIN_TIME * scales.slowest() / coarsest);
        for (double steps = shortest / 4; ; steps *= chains.steps() < shortest ? 2 : 1.5) {
            while (chains.steps() < steps && (potential.gradients() < end || chains.steps() < MIN_STEPS / 16)) {
                chains.advance();
            }
            boolean isOver = potential.gradients() >= end;
            Trial trial = judge(tau, new CoupledBias(List.of(chains)), level, isOver || steps >= shortest);
            boolean passes = trial.isSettled() && trial.atMost() <= limit;
            // More steps would narrow the bound, but what they could gain is small.
            boolean isSharp = trial.isSettled() && trial.atMost() - trial.atLeast() < (1 - AIM) * trial.bias();
            // After a long run a near miss is carried over, and a likely miss is given up.
            boolean isDecided =
                    trial.isSettled() && steps > 4 * shortest && (carry(trial) >= MIN_CARRY || isLikelyMiss(trial));
            if (isOver || trial.ignoresWall() || passes || isSharp || isDecided || isHopeless(trial)) {
                return trial;
            }
        }
    }

    private boolean isLikelyMiss(Trial trial) {
        return trial.bias() > limit && trial.atLeast() > limit / 2;
    }

    private boolean isHopeless(Trial trial) {
        return trial.atLeast() > (trial.isSettled() ? 1 : 2) * limit;
    }

    private Trial judge(double tau, CoupledBias measured, int level, boolean isLong) {
        // The largest of many noisy figures overstates the bias, so each gets this margin.
        double margin = Math.sqrt(2 * StrictMath.log(25.0 * measured.variables()));
        double bias = 0;
        double atLeast = 0;
        double atMost = 0;
        double ess = Double.POSITIVE_INFINITY;
        for (int i = 0; i < measured.variables(); i++) {
            CoupledBias.Variable variable = measured.atLevel(i, level).orElse(null);
            // A constant has no bias, and a variable that is not always finite has no mean.
            if (variable == null || variable.sd() == 0) {
                continue;
            }
            ess = Math.min(ess, variable.ess());
            for (Estimate estimate : List.of(variable.ofMean(), variable.ofSd())) {
                double size = Math.abs(estimate.value()) + estimate.doubt();
                double bound = size + (DOUBTS - 1) * estimate.doubt() + STANDARD_ERRORS * estimate.noise();
                bias = Math.max(bias, size / variable.sd());
                atLeast = Math.max(atLeast, (size - margin * estimate.noise()) / variable.sd());
                // The sd that it is measured in has an error too.
                atMost = Math.max(atMost, bound / variable.sd() * (1 + 1 / Math.sqrt(variable.ess())));
            }
        }
        if (Double.isInfinite(ess)) {
            return new Trial(
                    tau, measured.order(), Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, false, false);
        }
        return new Trial(
                tau, measured.order(), bias, atLeast, atMost, isLong && ess >= MIN_ESS, measured.ignoresWall());
    }

    /** Returns the share of the trial's step at which its bound meets the limit, even at half the expected order. */
    private double carry(Trial trial) {
        return Math.min(1, StrictMath.pow(limit / trial.atMost(), 2 / trial.order()));
    }

    private long remaining() {
        return deadline - potential.gradients();
    }

    private static double roundedDown(double tau) {
        return BigDecimal.valueOf(tau)
                .round(new MathContext(2, RoundingMode.FLOOR))
                .doubleValue();
    }
}
