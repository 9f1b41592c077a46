package org.ipla.sampler.internal.bias;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.Parallel;
import org.ipla.sampler.internal.bias.CoupledBias.Departure;
import org.ipla.sampler.internal.bias.CoupledChains.Chain;
import org.jspecify.annotations.Nullable;

/**
 * The policy on the bias of a finished run: how long to look, what counts as biased, and what to advise. Coupled chains
 * go on from where the run's own ended, and so leave its draws alone.
 *
 * @param accuracy what the step was tuned for; empty if it was given
 * @param names those of the variables that are judged, which come first in what {@code variables} returns
 */
public record BiasCheck(
        Supplier<? extends Potential> potentials,
        Discretisation run,
        OptionalDouble accuracy,
        List<String> names,
        UnaryOperator<double[]> variables,
        long seed) {
    /** A measurement goes on from the ends of at most this many chains. */
    public static final int MAX_CHAINS = 4;

    private static final double MEAN_LIMIT = 0.1;
    private static final double SD_LIMIT = 0.05;
    private static final double OUTSIDE_LIMIT = 0.02;
    // At τ/4. On the half-normal, PGLA's mean is then off by about 0.1 sd.
    private static final double AT_WALL_LIMIT = 0.03;
    private static final int MIN_AT_WALL = 10;
    private static final double FALSE_ALARMS = 0.001;
    // With fewer effective draws a chain may still be travelling, and its errors cannot be trusted.
    private static final double MIN_ESS = 10;
    private static final int BURN_IN_SHARE = 8;
    // A coupled step costs 8 steps, so a look adds about an eighth to a long run.
    private static final int LOOK_SHARE = 64;
    private static final long MIN_LOOK = 2048;
    private static final long MAX_LOOK = 20_000;
    private static final int MAX_DOUBLINGS = 3;
    // The prox errors of the reference chains move no mean by more than this many sds.
    private static final double REFERENCE_SHIFT = 1e-3;
    // How much smaller they are in a full measurement.
    private static final double SHARPNESS = 100;
    // Advice aims at this share of each limit.
    private static final double AIM = 0.4;
    // Up to this many limits a bias falls at about the scheme's order. A larger one falls more slowly.
    private static final double ASYMPTOTIC = 5;
    private static final int MAX_DESCENTS = 20;
    private static final int DESCENT_STEPS = 512;

    /**
     * A bias beyond the limits.
     *
     * @param text its cause and its size
     * @param tau a step that should do; empty if the prox error alone is to blame, or if no step would do
     * @param delta a δ that does no harm at that step; empty if the run's does none
     */
    public record Finding(String text, OptionalDouble tau, OptionalDouble delta) {}

    /** The variables of the measurement are those that are judged, the {@link Projections}, and last −V. */
    public record Verdict(CoupledBias measured, Optional<Finding> finding) {}

    /**
     * Looks for a large bias, at a small share of the cost of a run with this many chains and steps. The look is doubled
     * while a figure is beyond its limit and seems not to be noise, but is not yet a finding.
     *
     * @throws NumericalException if a coupled chain fails
     */
    public Optional<Finding> look(double[] end, int chain, int chains, long steps) {
        long share = (long) Math.min((double) MAX_LOOK, (double) chains * (double) steps / LOOK_SHARE);
        long length = Math.max(share, Math.min(MIN_LOOK, steps / 4));
        if (length < CoupledBias.MIN_BATCHES) {
            return Optional.empty();
        }
        CoupledRun coupled = coupled(run.tau(), end, chain, length, null);
        for (int doublings = 0; ; doublings++) {
            CoupledBias measured = new CoupledBias(List.of(coupled));
            List<Departure> departures = judged(measured, measured.judged());
            Optional<Finding> finding = finding(measured, departures, coupled.finest(), chain);
            boolean isSuspect = departures.stream().anyMatch(each -> excess(each) > 1 && seemsBiased(each));
            // The look after a short run already costs about as much as the run.
            if (finding.isPresent() || !isSuspect || length < MIN_LOOK || doublings == MAX_DOUBLINGS) {
                return finding;
            }
            coupled.advanceTo(2 * coupled.steps());
        }
    }

    /**
     * Measures every bias, with this many steps from the end of each chain. Their indices count up from the first.
     *
     * @throws NumericalException if a coupled chain fails
     */
    public Verdict measure(List<double[]> ends, int first, long steps, int threads) {
        // Runs that are pooled must share their variables, so a short one finds the projections for all.
        Noise noise = noise(first);
        CoupledChains scouts = chains(run.tau(), REFERENCE_SHIFT, ends.get(0), noise);
        scouts.skip(Math.min(MIN_LOOK, steps) / BURN_IN_SHARE);
        Projections shared = Projections.of(potentials.get(), scouts, run.tau(), noise);
        List<Callable<CoupledRun>> tasks = IntStream.range(0, ends.size())
                .<Callable<CoupledRun>>mapToObj(i -> () -> coupled(run.tau(), ends.get(i), first + i, steps, shared))
                .toList();
        List<CoupledRun> runs = Parallel.run(tasks, threads);
        CoupledBias measured = new CoupledBias(runs);
        double[] typical = runs.get(0).finest();
        return new Verdict(measured, finding(measured, judged(measured, measured.judged()), typical, first));
    }

    /** The run's own prox error does not fall with the step, so a chain that has it comes last, outside the extrapolation. */
    private CoupledChains chains(double tau, double shift, double[] start, Noise noise) {
        List<Chain> chains = CoupledRun.chains(potentials.get(), run, tau, shift, start);
        if (tau == run.tau() && run.scheme().hasProx()) {
            chains.add(new Chain(run.sampler().kernel(potentials.get()), 0, start.clone()));
        }
        return new CoupledChains(chains, noise);
    }

    /** A look has no projections to share, and saves the cost of −V and of a sharp prox. */
    private CoupledRun coupled(double tau, double[] start, int chain, long steps, @Nullable Projections shared) {
        Potential potential = potentials.get();
        Noise noise = noise(chain);
        double shift = Math.min(REFERENCE_SHIFT, accuracy.orElse(1) / 10) / (shared == null ? 1 : SHARPNESS);
        CoupledChains chains = chains(tau, shift, start, noise);
        chains.skip(steps / BURN_IN_SHARE);
        Projections along = shared == null ? Projections.of(potential, chains, tau, noise) : shared;
        int count = names.size();
        double[] row = new double[count + Projections.NAMES.size() + 1];
        UnaryOperator<double[]> all = x -> {
            System.arraycopy(variables.apply(x), 0, row, 0, count);
            row[count] = Vectors.dot(along.stiffest(), x);
            row[count + 1] = Vectors.dot(along.pushed(), x);
            row[count + 2] = shared == null ? 0 : -potential.value(x);
            return row;
        };
        CoupledRun coupled = new CoupledRun(potential, run.scheme(), chains, all);
        coupled.advanceTo(steps);
        return coupled;
    }

    /** The run's chains have the streams from 0 up, and the tuning has −1. */
    private Noise noise(int chain) {
        return Noise.of(seed, -2L - chain);
    }

    /** A figure counts if it is beyond its limit, and significantly beyond half of it. */
    private Optional<Finding> finding(CoupledBias measured, List<Departure> departures, double[] typical, int chain) {
        Scheme scheme = run.scheme();
        if (measured.ignoresWall()) {
            String text = "a wall biases the draws: " + scheme + " steps through it at every step size, and "
                    + outside(measured.shareOutside);
            return Optional.of(new Finding(text, OptionalDouble.empty(), OptionalDouble.empty()));
        }
        List<Departure> shown = departures.stream().filter(this::isBiased).toList();
        // Draws at a wall are counted in far fewer steps than it takes to see the shift that they cause.
        double atWall = scheme.usesSplit() ? measured.shareAtWall : measured.shareOutside;
        double wallLimit = scheme.usesSplit() ? AT_WALL_LIMIT : OUTSIDE_LIMIT;
        boolean meetsWall = accuracy.isEmpty() && atWall > wallLimit && atWall * measured.steps >= MIN_AT_WALL;
        if (shown.isEmpty() && !meetsWall) {
            return Optional.empty();
        }

        List<CoupledBias> descent = new ArrayList<>(List.of(measured));
        double tau = descend(descent, typical, chain);
        List<String> sizes = new ArrayList<>();
        // A variable says more to a user than a projection does.
        shown.stream()
                .max(Comparator.comparing((Departure each) -> each.variable() < names.size())
                        .thenComparingDouble(each -> Math.abs(size(each, descent)) / limit(each)))
                .ifPresent(worst -> sizes.add(describe(worst, size(worst, descent))));
        if (meetsWall) {
            // The odds of a draw at a wall grow as √τ.
            double odds = atWall / Math.max(1 - atWall, 1 / measured.steps);
            tau = Math.min(tau, run.tau() * StrictMath.pow(AIM * wallLimit / odds, 2));
            sizes.add(
                    scheme.usesSplit()
                            ? "even at a quarter of the step, " + percent(atWall) + " land on or beyond a wall of V"
                            : outside(atWall));
        }
        boolean blamesProx = !meetsWall
                && largestExcess(measured) <= 1
                && harmlessDelta(run.tau()).isPresent();
        String text = " biases the draws: " + String.join(", and ", sizes);
        tau = Numbers.toDigits(tau, 1, RoundingMode.FLOOR);
        return Optional.of(
                blamesProx
                        ? new Finding("the prox error" + text, OptionalDouble.empty(), harmlessDelta(run.tau()))
                        : new Finding("the step size" + text, OptionalDouble.of(tau), harmlessDelta(tau)));
    }

    /** Adds measurements at shorter steps until the bias falls at the scheme's order, and returns a step that will do. */
    private double descend(List<CoupledBias> descent, double[] typical, int chain) {
        CoupledBias last = descent.get(0);
        double tau = run.tau();
        double excess = largestExcess(last);
        while (excess > ASYMPTOTIC && descent.size() <= MAX_DESCENTS) {
            tau /= 4;
            CoupledRun shorter = coupled(tau, typical, chain, DESCENT_STEPS, null);
            typical = shorter.finest();
            last = new CoupledBias(List.of(shorter));
            descent.add(last);
            // So short a run may show nothing, but a bias falls no faster than its order.
            excess /= StrictMath.pow(4, run.scheme().order());
            excess = Math.max(excess, largestExcess(last));
        }
        return tau * Math.min(1, StrictMath.pow(AIM / excess, 1 / last.order));
    }

    private OptionalDouble harmlessDelta(double tau) {
        double harmless = run.delta(tau, AIM * MEAN_LIMIT);
        return accuracy.isEmpty() && run.scheme().hasProx() && run.settings().delta() > harmless
                ? OptionalDouble.of(Numbers.toDigits(harmless, 1, RoundingMode.FLOOR))
                : OptionalDouble.empty();
    }

    /** Returns a bias in the target's sd. That is read at the longest step that does not double it. */
    private double size(Departure departure, List<CoupledBias> descent) {
        int i = departure.variable();
        CoupledBias.Variable bias = descent.get(0).of(i).orElseThrow();
        // Each measurement has projections of its own.
        double sd = descent.stream()
                .skip(1)
                .flatMap(each -> each.of(i).stream())
                .filter(each -> i < names.size() && each.ess() >= MIN_ESS)
                .reduce(bias, (longer, shorter) -> longer.ownSd() > 2 * longer.targetSd() ? shorter : longer)
                .targetSd();
        return departure.isOfMean() ? bias.ofMean().value() / sd : bias.ownSd() / sd - 1;
    }

    private String describe(Departure departure, double size) {
        int i = departure.variable();
        return "the " + (departure.isOfMean() ? "mean" : "sd") + " of "
                + (i < names.size() ? names.get(i) : Projections.NAMES.get(i - names.size())) + " is too "
                + (size > 0 ? "high" : "low") + " by about " + Numbers.rounded(Math.abs(size), 2) + " sd";
    }

    private static String outside(double share) {
        return percent(share) + " lie outside the target's support";
    }

    private static String percent(double share) {
        return "about " + Numbers.rounded(100 * share, 2) + "%";
    }

    /** −V is not judged, since many small biases add up in it. A tuned run promises nothing of projections. */
    private List<Departure> judged(CoupledBias measured, int chain) {
        return measured.departures(chain, names.size() + (accuracy.isEmpty() ? Projections.NAMES.size() : 0));
    }

    /** Returns the largest bias, in limits, of the mixed variables that seem to have one. */
    private double largestExcess(CoupledBias measured) {
        return judged(measured, 0).stream()
                .filter(each -> each.ess() >= MIN_ESS && seemsBiased(each))
                .mapToDouble(this::excess)
                .max()
                .orElse(0);
    }

    private double excess(Departure departure) {
        return departure.size() / limit(departure);
    }

    private double limit(Departure departure) {
        return accuracy.isPresent() ? 2 * accuracy.getAsDouble() : departure.isOfMean() ? MEAN_LIMIT : SD_LIMIT;
    }

    /** A lax test, which only decides whether to look further. */
    private boolean seemsBiased(Departure each) {
        return each.size() > margin(1, Math.max(MIN_ESS, each.ess())) * each.noise();
    }

    /** An estimate of the noise takes a few effective draws for each degree of freedom. */
    private boolean isBiased(Departure each) {
        return each.ess() >= MIN_ESS
                && excess(each) > 1
                && each.size() - margin(FALSE_ALARMS, each.ess() / 3) * each.noise() > limit(each) / 2;
    }

    /** Bounds Student's quantile at this level, shared among each mean and sd at each length of a look. */
    private double margin(double level, double freedom) {
        double tests = 2.0 * (names.size() + Projections.NAMES.size()) * (MAX_DOUBLINGS + 1);
        return Math.sqrt(freedom * StrictMath.expm1(2 * StrictMath.log(tests / level) / freedom));
    }
}
