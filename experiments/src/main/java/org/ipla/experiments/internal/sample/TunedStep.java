package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Run;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.Discretisation;
import org.ipla.sampler.internal.warmup.MonteCarloError;
import org.ipla.sampler.internal.warmup.TunedRun;
import org.ipla.sampler.internal.warmup.Tuning;

/** A run with no {@code --tau}, which {@link Tuning} sets up. */
final class TunedStep implements Setup {
    // As many as a summary shows.
    private static final int MAX_NAMES = 10_000;

    private final NamedPotential potential;
    private final double accuracy;
    private final boolean choosesLength;
    private final Tuning tuning;
    private final TunedRun tuned;
    private final List<String> names;
    private Schedule schedule;
    private TunedRun.Verdict verdict = new TunedRun.Verdict(List.of(), List.of(), List.of(), List.of(), m -> 0);

    TunedStep(NamedPotential potential, Tuning.Request request, LengthOptions length) {
        this.potential = potential;
        accuracy = request.accuracy();
        tuning = new Tuning(potential.instances().get(), potential::variables, request);
        names = potential.variableNames().limit(MAX_NAMES).toList();
        tuned = new TunedRun(tuning, names::get);
        schedule = length.schedule(tuned.burnIn(), tuned.steps(), potential.dimension(), tuned.drawsToKeep());
        // In very high dimension a summary holds too few draws to show the ESS, however long the run.
        choosesLength = !length.setsSteps() && Recording.capacity(names.size() + 1) >= 2 * TunedRun.ESS;
    }

    @Override
    public Discretisation method() {
        return tuning.choice().method();
    }

    @Override
    public Schedule schedule() {
        return schedule;
    }

    @Override
    public Chains chains() {
        return tuned.chains(potential.instances(), schedule.burnIn());
    }

    @Override
    public void describe(ObjectNode settings) {
        ObjectNode details = settings.putObject("tuning")
                .put("accuracy", accuracy)
                .put("preconditioner", method().frame().kind())
                .put("gradients", tuning.gradients());
        verdict.explanation().forEach(details.putArray("explanation")::add);
        verdict.failures().forEach(details.putArray("failures")::add);
        ArrayNode wells = details.putArray("wells");
        for (TunedRun.Well well : verdict.wells()) {
            ObjectNode centre = wells.addObject().put("share", well.share()).putObject("centre");
            for (int i = 0; i < names.size(); i++) {
                centre.put(names.get(i), well.centre()[i]);
            }
        }
    }

    /** The thinning stays, so that a longer run begins with the draws of the shorter. */
    @Override
    public boolean accepts(Summary summary) {
        // A report such as a sum of shares is constant but for rounding, which moves no chain.
        List<MonteCarloError> reached = summary.precision().stream()
                .filter(each -> each.index() < potential.dimension() || !each.isRounded())
                .toList();
        if (choosesLength && tuned.lengthen(reached)) {
            schedule = new Schedule(schedule.burnIn(), tuned.steps(), schedule.thin());
            return false;
        }
        verdict = tuned.verdict(reached);
        verdict.warnings().forEach(summary::warn);
        return true;
    }

    /** Under long tails a run's own scatter says too little, so what it has missed counts as error too. */
    @Override
    public Run.Average moment(Run run, int m) {
        Run.Average seen = run.moment(m);
        double missed = verdict.missedMoment().applyAsDouble(m);
        return new Run.Average(
                seen.mean(),
                seen.mcse().stream().map(error -> Math.hypot(error, missed)).findAny());
    }

    @Override
    public Optional<String> failure() {
        return verdict.failure();
    }

    @Override
    public String advice(BiasCheck.Finding finding) {
        return "the tuning missed it, so let the sampler be chosen";
    }

    /** The tuning saw no such failure, so the chains have reached a place that it did not. */
    @Override
    public NumericalException explain(NumericalException failure) {
        if (method().scheme().isMetropolis()) {
            return failure;
        }
        return new NumericalException("the tuned " + method().scheme().name()
                + " scheme failed in a region that the tuning did not see, such as a funnel's neck"
                + (method().frame().isIdentity() ? "" : " (points are in the preconditioner's coordinates)")
                + ": " + failure.getMessage() + ". A Metropolis sampler, such as mala, rejects such a step");
    }
}
