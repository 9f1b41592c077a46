package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.sampler.Chains;
import org.ipla.sampler.internal.diagnostics.Thresholds;
import org.jspecify.annotations.Nullable;

/** Lengthens a run of tuned chains until every mean and sd has its effective draws, and then says whether they can be trusted. */
public final class TunedRun {
    /** The ESS that a run is to reach. */
    public static final int ESS = 1000;

    /** The most runs, the first included. */
    public static final int MAX_RUNS = 4;

    private static final double MARGIN = 1.25;
    // Where it is cheap, each chain reaches the ESS alone, so its length does not depend on how many there are.
    private static final double CHEAP_WORK = 2e8;
    private static final double WORK_TO_SAVE = 200;
    private static final int USUAL_CHAINS = 3;
    private static final int BURN_IN_TIMES = 10;
    private static final int MIN_BURN_IN = 30;
    private static final double MIN_EXTENSION = 2;
    private static final double MAX_EXTENSION = 8;
    private static final int SHOWN_VARIABLES = 6;

    private final Tuning tuning;
    private final Pilot pilot;
    private final double accuracy;
    private final IntFunction<String> names;
    private final double chainEss;
    private Visits visits;
    private long steps;
    private int runs;
    private Optional<String> shortfall = Optional.empty();
    private @Nullable Tails tails;

    /** One of several wells, with its share of a run's steps and the variables at its centre. */
    public record Well(double share, double[] centre) {}

    /**
     * What is known of the last run.
     *
     * @param explanation sentences that say what was chosen, and which wells there are
     * @param failures why the figures may be wrong; none if the accuracy was reached
     * @param warnings what the user should know, though it does not make them wrong
     * @param missedMoment how much of E|X|^m lies far beyond the draws
     */
    public record Verdict(
            List<String> explanation,
            List<Well> wells,
            List<String> failures,
            List<String> warnings,
            IntToDoubleFunction missedMoment) {
        /** Returns the failures as one sentence, if there are any. */
        public Optional<String> failure() {
            return failures.stream().reduce((a, b) -> a + "; and " + b).map("the accuracy was not reached: "::concat);
        }
    }

    /** The function names the tuning's variables. */
    public TunedRun(Tuning tuning, IntFunction<String> names) {
        this.tuning = tuning;
        this.names = names;
        pilot = tuning.choice().pilot();
        accuracy = tuning.request.accuracy();
        double work = Math.max(tuning.work, WORK_TO_SAVE * tuning.target.dimension());
        boolean isCheap = ESS * pilot.gradientsPerEffectiveDraw() * work <= CHEAP_WORK;
        chainEss = MARGIN * ESS / (isCheap ? 1 : USUAL_CHAINS);
        visits = new Visits(tuning.wells.gaussians());
        steps = Math.min(maxSteps(), (long) Math.ceil(chainEss * Math.max(1, pilot.autocorrelationTime())));
    }

    /** Returns the steps in which a chain forgets its start. */
    public long burnIn() {
        return Math.min(maxSteps() / 4, MIN_BURN_IN + (long) Math.ceil(BURN_IN_TIMES * pilot.autocorrelationTime()));
    }

    /** Returns the length of the next run. */
    public long steps() {
        return steps;
    }

    /** Returns how many draws of a chain to keep from the first run, so that thinning loses few of its effective draws. */
    public int drawsToKeep() {
        return (int) (4 * chainEss);
    }

    /** Returns the chains of the next run. What was known of any earlier run is forgotten. */
    public Chains chains(Supplier<? extends Potential> potentials, long burnIn) {
        tuning.incidents.clear();
        visits = new Visits(tuning.wells.gaussians());
        return Chains.of(potentials, tuning.choice().sampler())
                .starts(tuning::start)
                .burnIn(burnIn)
                .watch(chain -> visits.watch(burnIn));
    }

    /**
     * Takes what a run has reached, and returns whether to run again with more {@link #steps}: while it falls short, and the
     * budget allows. A run of the user's own length is promised no ESS, and goes straight to its {@link #verdict}.
     */
    public boolean lengthen(List<MonteCarloError> reached) {
        tails = new Tails(tuning, reached);
        shortfall = tails.whyMissed().or(() -> shortfall(reached));
        double worth = scarcest(reached).worth();
        // One long stay in a tight corner can look like a bias, and weighs less in a longer run.
        boolean isEnough =
                shortfall.isEmpty() && tuning.incidents.whyBiased(accuracy).isEmpty();
        // A longer run begins with these draws. If it dilutes one excursion, it gains the square of its length.
        double room = (double) maxSteps() / (double) steps;
        boolean isHopeless = room <= 1 || room * room * worth < ESS || !tuning.failures.isEmpty();
        if (++runs == MAX_RUNS || isEnough || isHopeless) {
            return false;
        }
        double factor = runs + 1 == MAX_RUNS ? MAX_EXTENSION : Math.min(MAX_EXTENSION, MARGIN * ESS / worth);
        steps = Math.min(maxSteps(), (long) Math.ceil(Math.max(MIN_EXTENSION, factor) * (double) steps));
        return true;
    }

    /** Returns what a longer run might mend. */
    private Optional<String> shortfall(List<MonteCarloError> reached) {
        MonteCarloError scarcest = scarcest(reached);
        MonteCarloError apart = Collections.max(reached, Comparator.comparingDouble(MonteCarloError::rhat));
        Optional<double[]> unsampled = visits.unsampled(tuning.wells.effects(tuning.wells.gaussians()), accuracy);
        String effort = "within the effort of at most " + tuning.budget + " gradients a chain, ";
        if (unsampled.isPresent()) {
            return Optional.of(effort + "the chains entered the well at "
                    + describe(tuning.variables.apply(unsampled.get()))
                    + " too seldom to weigh it");
        }
        if (scarcest.ess() == 0) {
            return Optional.of(scarcest.name() + " is NaN or infinite at some draws, or never moved");
        }
        if (scarcest.ess() >= ESS && scarcest.worth() < ESS) {
            return Optional.of(scarcest.name() + " has long tails, as in a funnel (its kurtosis is "
                    + Numbers.rounded(scarcest.kurtosis(), 2) + "). A few draws decide its mean and sd, which " + effort
                    + "were not pinned down and may not exist; the draws' quantiles are safer");
        }
        if (scarcest.worth() >= ESS && apart.rhat() <= Thresholds.RHAT) {
            return Optional.empty();
        }
        return Optional.of(effort
                + (scarcest.ess() < ESS
                        ? scarcest.name() + " has " + Math.round(scarcest.ess()) + " effective draws, not " + ESS
                        : apart.name() + " has an R-hat of " + Numbers.rounded(apart.rhat(), 4))
                + (tuning.choice().method().scheme().isMetropolis()
                        ? ". No linear change of variables suits a funnel, a curved ridge, long tails or many walls;"
                                + " reparameterise, or ask for more steps"
                        : ". A step that is short enough for the accuracy mixes slowly; ask for more steps or less"
                                + " accuracy, or for a Metropolis sampler"));
    }

    /** Judges the last run, which has reached this. */
    public Verdict verdict(List<MonteCarloError> reached) {
        List<String> failures = new ArrayList<>(tuning.failures);
        List<String> warnings = new ArrayList<>();
        tuning.incidents.reportNans(tuning.target instanceof ModelPotential, accuracy, failures, warnings);
        tuning.incidents.whyBiased(accuracy).ifPresent(failures::add);
        reached.stream()
                .filter(MonteCarloError::isRounded)
                .limit(1)
                .forEach(variable -> failures.add(variable.name()
                        + " is so narrow for its distance from 0 that rounding biases its draws; shift it toward 0"));
        Tails last = tails == null ? new Tails(tuning, reached) : tails;
        shortfall.or(last::whyMissed).ifPresent(failures::add);
        List<Well> wells = visits.shares(tuning.wells.basins(), tuning.variables);
        List<String> explanation = new ArrayList<>(tuning.explanation());
        for (Well well : wells) {
            explanation.add("The well at " + describe(well.centre()) + " holds "
                    + Numbers.rounded(100 * well.share(), 2) + "% of the draws.");
        }
        return new Verdict(explanation, wells, failures, warnings, last::missedMoment);
    }

    private String describe(double[] centre) {
        return IntStream.range(0, Math.min(centre.length, SHOWN_VARIABLES))
                .mapToObj(i -> names.apply(i) + " = " + Numbers.rounded(centre[i], 4))
                .collect(Collectors.joining(", ", "(", centre.length > SHOWN_VARIABLES ? ", …)" : ")"));
    }

    private long maxSteps() {
        return (long) Math.ceil((double) tuning.budget / pilot.gradientsPerStep());
    }

    private static MonteCarloError scarcest(List<MonteCarloError> reached) {
        return Collections.min(reached, Comparator.comparingDouble(MonteCarloError::worth));
    }
}
