package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Integrability;
import org.ipla.sampler.internal.bias.Survey;
import org.jspecify.annotations.Nullable;

/**
 * A sampler tuned to a target, and the length of its chains. It is a function of the target, the request and the seed, and
 * not of the chains that are then run, so every job of a split run arrives at the same.
 */
public final class Tuning {
    /** The bulk ESS that a run is to reach. */
    public static final int ESS = 1000;

    public static final double DEFAULT_ACCURACY = 0.02;

    // Where it is cheap, each chain reaches the ESS alone, so its length does not depend on how many there are.
    private static final double MARGIN = 1.25;
    private static final double CHEAP_WORK = 4e6;
    private static final int USUAL_CHAINS = 3;
    private static final int BURN_IN_TIMES = 10;
    private static final long MIN_BUDGET = 20_000;
    private static final long MAX_BUDGET = 1_000_000;
    private static final double MAX_WORK = 1e9;
    private static final double MIN_EXTENSION = 1.5;
    private static final double MAX_EXTENSION = 8;
    // An exponential law has 9.
    private static final double MAX_KURTOSIS = 25;
    private static final double MAX_RHAT = 1.01;
    private static final double MAX_SPACING = 0.1;
    // No chain has a negative index, so this stream is the tuning's alone.
    private static final long STREAM = -1;

    private final Choice choice;
    private final double[] start;
    private final Incidents incidents;
    private final List<String> warnings = new ArrayList<>();
    private final String why;
    private final long budget;
    private final long gradients;
    private final double chainEss;

    /**
     * What the user asks for.
     *
     * @param scheme null to have it chosen
     * @param accuracy the largest bias of a mean or an sd, in sds
     * @param start where the search for the target begins; null for the declared minimiser or the origin
     */
    public record Request(@Nullable Scheme scheme, double accuracy, double @Nullable [] start, long seed) {}

    /** Tunes a sampler for the means and sds of the coordinates. */
    public Tuning(Potential target, Request request) {
        this(target, UnaryOperator.identity(), request);
    }

    /**
     * Tunes a sampler for the means and sds of these functions of a draw.
     *
     * @throws NumericalException if exp(−V) is seen to have no finite integral, or no point of its support is found
     */
    public Tuning(Potential target, UnaryOperator<double[]> variables, Request request) {
        if (Require.positive("the accuracy", request.accuracy()) > 1) {
            throw new IllegalArgumentException(
                    "the accuracy is in sds, and must be at most 1, not " + request.accuracy());
        }
        Scheme scheme = request.scheme() == null ? null : request.scheme().on(target);
        // A formula's split is made from its text, which a wrapper would hide.
        CountingPotential potential = CountingPotential.of(
                scheme != null && scheme.usesSplit() ? Splits.of(target).orElseThrow() : target);
        int d = Require.dimension(target.dimension());
        double work = d <= Preconditioner.MAX_DENSE ? d + d * d / 8.0 : d;
        budget = (long) Math.max(MIN_BUDGET, Math.min(MAX_BUDGET, MAX_WORK / work));
        Noise noise = Noise.of(request.seed(), STREAM);

        Region region = Region.of(target);
        GaussianFit fit = GaussianFit.of(potential, request.start(), region, noise);
        requireProper(
                fit.hasSettled()
                        ? Survey.around(potential, fit.preconditioner().toPoint(new double[d]))
                        : new Survey(potential, 1, request.start()));
        Geometry geometry = new WarmUp(potential, region, fit.preconditioner(), noise).run(budget / 2);
        OtherWells.warning(potential, geometry, noise).ifPresent(warnings::add);
        PowerTails.warning(potential, geometry).ifPresent(warnings::add);
        start = geometry.start();
        incidents = new Incidents(geometry.preconditioner());

        MetropolisChoice metropolis = new MetropolisChoice(potential, geometry, budget, noise);
        if (scheme == null) {
            choice = metropolis.hamiltonian(incidents);
            why = "was chosen";
        } else if (scheme.isMetropolis()) {
            choice = metropolis.of(scheme);
            why = "was asked for";
        } else {
            choice = new UnadjustedChoice(potential, variables, geometry, scheme, request.accuracy(), noise)
                    .within(budget);
            why = "was asked for";
        }
        warnings.addAll(choice.warnings());
        gradients = potential.gradients();
        boolean isCheap = ESS * choice.pilot().gradientsPerEffectiveDraw() * Math.max(work, 100) <= CHEAP_WORK;
        chainEss = MARGIN * ESS / (isCheap ? 1 : USUAL_CHAINS);
    }

    private static void requireProper(Survey survey) {
        Integrability.whyImproper(survey).ifPresent(why -> {
            throw new NumericalException(why);
        });
    }

    public Choice choice() {
        return choice;
    }

    /** Returns the draw of the warm-up from which every chain starts. */
    public double[] start() {
        return start.clone();
    }

    /** Returns the steps in which a chain forgets the start that it shares with the others. */
    public long burnIn() {
        return Math.min(
                maxSteps() / 4, (long) Math.ceil(BURN_IN_TIMES * choice.pilot().autocorrelationTime()));
    }

    public long steps() {
        return Math.min(maxSteps(), (long)
                Math.ceil(chainEss * Math.max(1, choice.pilot().autocorrelationTime())));
    }

    /** Returns how many draws of a chain to keep, so that thinning loses few of its effective draws. */
    public int drawsToKeep() {
        return (int) (4 * chainEss);
    }

    /** Returns the gradients that the tuning took. */
    public long gradients() {
        return gradients;
    }

    /** Returns the length for another try, if chains of this length fell short of the ESS and the budget allows one. */
    public OptionalLong longerThan(long steps, List<Precision> reached) {
        double ess = leastEss(reached).ess();
        double factor = Math.max(MIN_EXTENSION, Math.min(MAX_EXTENSION, MARGIN * ESS / ess));
        return (ess >= ESS && worstRhat(reached).rhat() <= MAX_RHAT) || steps >= maxSteps()
                ? OptionalLong.empty()
                : OptionalLong.of(Math.min(maxSteps(), (long) Math.ceil(factor * (double) steps)));
    }

    /** Says what was chosen and why, a sentence each. */
    public List<String> explanation() {
        DoubleSummaryStatistics widths =
                Arrays.stream(choice.preconditioner().widths()).summaryStatistics();
        return List.of(
                "The warm-up took " + gradients + " gradients. It set "
                        + (choice.preconditioner().isIdentity()
                                ? "no preconditioner."
                                : "a " + choice.preconditioner().kind() + " preconditioner, with widths from "
                                        + Numbers.rounded(widths.getMin(), 2) + " to "
                                        + Numbers.rounded(widths.getMax(), 2) + "; τ is in those units."),
                choice.name().toUpperCase(Locale.ROOT) + " " + why + ": " + choice.reason() + ".",
                "In a pilot run the slowest mean or sd needed "
                        + Numbers.rounded(choice.pilot().autocorrelationTime(), 2) + " steps for an effective draw.");
    }

    /**
     * Returns what a user must know of a run that has ended.
     *
     * @param promisedEss whether its length was left to this tuning
     */
    public List<String> warnings(List<Precision> reached, boolean promisedEss) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(incidents.drain());
        Precision slowest = leastEss(reached);
        Precision apart = worstRhat(reached);
        if (promisedEss && (slowest.ess() < ESS || apart.rhat() > MAX_RHAT)) {
            all.add(
                    "the accuracy was not reached within the effort of " + budget + " gradients a chain: "
                            + (slowest.ess() < ESS
                                    ? slowest.name() + " has " + Math.round(slowest.ess()) + " effective draws, not "
                                            + ESS
                                    : apart.name() + " has an R-hat of " + Numbers.rounded(apart.rhat(), 4))
                            + (choice.unadjusted().isPresent()
                                    ? ". A step that is short enough for the accuracy mixes slowly; ask for more steps or less accuracy, or for a Metropolis sampler"
                                    : ". No linear change of variables suits a funnel, a curved ridge, long tails or many walls; reparameterise, or ask for more steps"));
        }
        reached.stream()
                .filter(variable -> variable.kurtosis() > MAX_KURTOSIS && variable.ess() >= ESS / 10.0)
                .max(Comparator.comparingDouble(Precision::kurtosis))
                .ifPresent(
                        worst -> all.add(
                                worst.name() + " has long tails, as in a funnel (its kurtosis is "
                                        + Numbers.rounded(worst.kurtosis(), 2)
                                        + "). A few draws decide its mean and sd, which may be far off or may not exist; prefer quantiles"));
        reached.stream()
                .filter(variable -> variable.spacing() > MAX_SPACING && variable.ess() > 0)
                .findFirst()
                .ifPresent(worst -> all.add(worst.name() + " is so narrow for its distance from 0 that rounding biases"
                        + " its draws; shift it toward 0"));
        return all;
    }

    /** Forgets a run that is to be repeated. */
    public void discardRun() {
        incidents.drain();
    }

    private long maxSteps() {
        return (long) Math.ceil((double) budget / choice.pilot().gradientsPerStep());
    }

    private static Precision worstRhat(List<Precision> reached) {
        return reached.stream().max(Comparator.comparingDouble(Precision::rhat)).orElseThrow();
    }

    private static Precision leastEss(List<Precision> reached) {
        return reached.stream().min(Comparator.comparingDouble(Precision::ess)).orElseThrow();
    }
}
