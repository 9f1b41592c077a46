package org.ipla.experiments.internal.sample;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.output.Json;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Observer;
import org.ipla.sampler.Run;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Unadjusted;
import org.ipla.sampler.internal.warmup.Choice;
import org.ipla.sampler.internal.warmup.TunedRun;
import org.ipla.sampler.internal.warmup.Tuning;
import org.jspecify.annotations.Nullable;

/** A run with no {@code --tau}, which {@link Tuning} sets up. */
final class TunedStep implements Setup {
    // As many as a summary shows.
    private static final int MAX_NAMES = 10_000;

    private final NamedPotential potential;
    private final Tuning.Request request;
    private final LengthOptions length;
    private final Tuning tuning;
    private final TunedRun tuned;
    private final List<String> names;
    private TunedRun.@Nullable Verdict verdict;

    TunedStep(NamedPotential potential, Tuning.Request request, LengthOptions length) {
        this.potential = potential;
        this.request = request;
        this.length = length;
        tuning = new Tuning(potential.instances().get(), potential::variables, request);
        names = potential.variableNames().limit(MAX_NAMES).toList();
        tuned = new TunedRun(tuning, names::get);
    }

    @Override
    public Chains chains() {
        return Chains.of(potential.instances(), tuning.choice().sampler()).starts(tuning::start);
    }

    @Override
    public Schedule schedule() {
        return length.schedule(tuned.burnIn(), tuned.steps(), potential.dimension(), tuned.drawsToKeep());
    }

    @Override
    public void describe(ObjectNode settings) {
        Choice choice = tuning.choice();

        settings.put("sampler", choice.name())
                .put("tau", choice.tau())
                .put("delta", Json.orNull(choice.delta()))
                .put("error", choice.delta().isPresent() ? "solver" : null);
        choice.unadjusted()
                .filter(each -> each.scheme() == Scheme.MYULA)
                .ifPresent(each -> settings.put("smoothing", each.smoothingRate() * choice.tau()));
        ObjectNode details = settings.putObject("tuning")
                .put("accuracy", request.accuracy())
                .put("preconditioner", choice.preconditioner().kind())
                .put("gradients", tuning.gradients());
        if (verdict != null) {
            verdict.explanation().forEach(details.putArray("explanation")::add);
            verdict.failures().forEach(details.putArray("failures")::add);
            ArrayNode wells = details.putArray("wells");
            for (Tuning.Well well : verdict.wells()) {
                ObjectNode centre = wells.addObject().put("share", well.share()).putObject("centre");
                for (int i = 0; i < names.size(); i++) {
                    centre.put(names.get(i), well.centre()[i]);
                }
            }
        }
    }

    @Override
    public Observer watch(Observer observer) {
        return tuned.watch(schedule().burnIn(), observer);
    }

    /** The thinning stays, so that a longer run begins with the draws of the shorter. */
    @Override
    public void repeat(BiFunction<Schedule, Integer, Summary> run) {
        Schedule first = schedule();
        TunedRun.Runner runner = (steps, number) -> run.apply(new Schedule(first.burnIn(), steps, first.thin()), number)
                .precision();
        // In very high dimension a summary holds too few draws to show the ESS, however long the run.
        boolean choosesLength = !length.setsSteps() && Recording.capacity(names.size() + 1) >= 2 * TunedRun.ESS;
        verdict = choosesLength ? tuned.untilPrecise(runner) : tuned.once(first.steps(), runner);
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(verdict)
                .filter(known -> !known.failures().isEmpty())
                .map(TunedRun.Verdict::message);
    }

    @Override
    public double judge(Summary summary, Run run) {
        requireNonNull(verdict).warnings().forEach(summary::warn);
        if (run.maxProxError() > tuning.choice().delta().orElse(Double.POSITIVE_INFINITY)) {
            summary.warn("rounding put δ out of reach at some steps, where the prox error was up to "
                    + Numbers.roundedUp(run.maxProxError()));
        }
        return run.maxProxError();
    }

    @Override
    public @Nullable BoundBasis basis() {
        Choice choice = tuning.choice();
        Potential own = potential.instances().get();
        Potential solved = choice.preconditioner().isIdentity()
                ? own
                : choice.preconditioner().whiten(own);
        return choice.delta().isPresent()
                ? Setup.basis(choice.unadjusted().orElseThrow().scheme(), solved)
                : null;
    }

    @Override
    public Optional<Unadjusted> unadjusted() {
        Choice choice = tuning.choice();
        return choice.unadjusted().map(scheme -> Unadjusted.tuned(scheme, choice.tau(), request.accuracy()));
    }

    /** The tuning saw no such failure, so the chains have reached a place that it did not. */
    @Override
    public NumericalException explain(NumericalException failure) {
        Choice choice = tuning.choice();
        if (choice.unadjusted().isEmpty()) {
            return failure;
        }
        return new NumericalException("the tuned " + choice.name()
                + " scheme failed in a region that the tuning did not see, such as a funnel's neck"
                + (choice.preconditioner().isIdentity() ? "" : " (points are in the preconditioner's coordinates)")
                + ": " + failure.getMessage() + ". A Metropolis sampler, such as mala, rejects such a step");
    }
}
