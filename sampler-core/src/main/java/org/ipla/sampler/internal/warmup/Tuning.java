package org.ipla.sampler.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.probe.Integrability;
import org.ipla.prox.internal.probe.Location;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.warmup.WellSearch.Found;
import org.jspecify.annotations.Nullable;

/**
 * A sampler tuned to a target, and where each of its chains starts. It is a function of the target, the request and the seed,
 * and not of the chains that are then run, so every job of a split run arrives at the same. {@link TunedRun} runs them.
 */
public final class Tuning {
    public static final double DEFAULT_ACCURACY = 0.02;

    private static final long MIN_BUDGET = 20_000;
    private static final long MAX_BUDGET = 1_000_000;
    // In arithmetic operations, for one chain.
    private static final double MAX_WORK = 2e10;
    private static final double WORK_A_COORDINATE = 20;
    // What is assumed of a gradient whose code cannot be seen.
    private static final double UNKNOWN_WORK = 4000;
    // No chain has a negative index, so this stream is the tuning's alone.
    private static final long STREAM = -1;

    final Request request;
    final UnaryOperator<double[]> variables;
    final Wells wells;
    final Incidents incidents = new Incidents();
    /** Why no run of any length can be trusted. */
    final List<String> failures = new ArrayList<>();
    /** The most gradients for a chain. */
    final long budget;
    /** The operations of one gradient in w. */
    final double work;

    final Potential target;

    private final Choice choice;
    private final long gradients;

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
        this.target = target;
        this.variables = variables;
        this.request = request;
        Scheme scheme = request.scheme() == null ? Scheme.HMC : request.scheme().on(target);
        if (scheme.isFile()) {
            throw new IllegalArgumentException(scheme + " is a scheme file, which is not tuned: give it a step size. "
                    + "'ipla plan' finds one that is proved to reach an accuracy");
        }
        // A formula's split is made from its text, which a wrapper would hide.
        CountingPotential potential =
                CountingPotential.of(scheme.usesSplit() ? Splits.of(target).orElseThrow() : target);
        Probe probe = new Probe(potential);
        Noise noise = Noise.of(request.seed(), STREAM);
        Region region = Region.of(target);
        Require.dimension(target.dimension());

        Location first = Location.of(probe, region, request.start());
        Integrability.whyImproper(first).ifPresent(why -> {
            throw new NumericalException(why);
        });
        work = work(target, first.preconditioner());
        budget = (long) Math.max(MIN_BUDGET, Math.min(MAX_BUDGET, MAX_WORK / work));
        List<Found> found = BoundBasis.isProvedConvex(target)
                ? List.of(new Found(first, first.bottom()))
                : WellSearch.from(probe, target, first, work, noise);
        wells = new Wells(probe, region, variables, found, budget / 2, noise, failures);
        choice = choose(scheme, potential, noise);
        failures.addAll(choice.warnings());
        gradients = potential.gradients();
    }

    private Choice choose(Scheme scheme, CountingPotential potential, Noise noise) {
        if (scheme.isMetropolis()) {
            MetropolisChoice metropolis = new MetropolisChoice(potential, wells, budget, noise);
            return scheme == Scheme.HMC ? metropolis.hamiltonian(incidents) : metropolis.of(scheme);
        }
        if (wells.geometries().size() > 1) {
            failures.add("V's mass lies in " + wells.geometries().size()
                    + " wells or parts that a chain seldom passes between, and " + scheme
                    + " cannot weigh them: jumps need a Metropolis sampler, such as the default");
        }
        double accuracy = request.accuracy();
        StepLimits limits = StepLimits.of(scheme, potential, wells.heaviest(), accuracy, noise);
        long deadline = potential.gradients() + budget;
        return new StepSearch(potential, variables, wells.heaviest().start(), limits, accuracy, budget, deadline, noise)
                .choice();
    }

    private static double work(Potential target, Preconditioner preconditioner) {
        double d = target.dimension();
        double own = target instanceof ModelPotential model
                ? (double) model.graph().work()
                : target instanceof Separable || target instanceof Radial ? 0 : UNKNOWN_WORK;
        return own + WORK_A_COORDINATE * d + (preconditioner.mayBeDense() ? 2 * d * d : 0);
    }

    public Choice choice() {
        return choice;
    }

    /** Returns a chain's own X_0. The chains take the wells in turn, and each starts further out than a draw would lie. */
    public synchronized double[] start(int chain) {
        List<WellShape> all = wells.geometries();
        WellShape well = all.get(Math.floorMod(chain - 1, all.size()));
        // The complement of the seed gives streams that no chain and no tuning of this run has.
        return well.dispersed(new Probe(target), Noise.of(~request.seed(), chain));
    }

    /** Returns the gradients that the tuning took. */
    public long gradients() {
        return gradients;
    }

    /** Says what was chosen and why, a sentence each. */
    public List<String> explanation() {
        Preconditioner frame = choice.method().frame();
        DoubleSummaryStatistics widths = Arrays.stream(frame.widths()).summaryStatistics();
        String set = frame.isIdentity()
                ? "no preconditioner."
                : "a " + frame.kind() + " preconditioner, with widths from " + Numbers.rounded(widths.getMin(), 2)
                        + " to " + Numbers.rounded(widths.getMax(), 2) + "; τ is in those units.";
        return List.of(
                "The warm-up took " + gradients + " gradients. It set " + set,
                choice.method().scheme() + (request.scheme() == null ? " was chosen: " : " was asked for: ")
                        + choice.reason() + ".",
                "In a pilot run the slowest mean or sd needed "
                        + Numbers.rounded(choice.pilot().autocorrelationTime(), 2) + " steps for an effective draw.");
    }
}
