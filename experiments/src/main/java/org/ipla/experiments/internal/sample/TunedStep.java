package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.sampler.Run;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.adaptation.Choice;
import org.ipla.sampler.internal.adaptation.Tuning;
import org.jspecify.annotations.Nullable;

/** A run with no {@code --tau}, which {@link Tuning} sets up. */
final class TunedStep implements Setup {
    private final NamedPotential potential;
    private final Tuning.Request request;
    private final LengthOptions length;
    private final Tuning tuning;

    TunedStep(NamedPotential potential, Tuning.Request request, LengthOptions length) {
        this.potential = potential;
        this.request = request;
        this.length = length;
        tuning = new Tuning(potential.instances().get(), request);
    }

    @Override
    public Sampler sampler() {
        return tuning.choice().sampler();
    }

    @Override
    public double[] start() {
        return tuning.start();
    }

    @Override
    public Schedule schedule() {
        return length.schedule(tuning.burnIn(), tuning.steps(), potential.dimension(), tuning.drawsToKeep());
    }

    @Override
    public void describe(ObjectNode settings) {
        Choice choice = tuning.choice();
        boolean prox = choice.delta().isPresent();
        settings.put("sampler", choice.name())
                .put("tau", choice.tau())
                .put("delta", prox ? Double.valueOf(choice.delta().getAsDouble()) : null)
                .put("error", prox ? "solver" : null);
        ObjectNode details = settings.putObject("tuning")
                .put("accuracy", request.accuracy())
                .put("preconditioner", choice.preconditioner().isDense() ? "dense" : "diagonal")
                .put("gradients", tuning.gradients());
        tuning.explanation().forEach(details.putArray("explanation")::add);
    }

    /** The thinning stays, so that the longer run begins with the draws of the shorter. */
    @Override
    public Optional<Schedule> longerThan(Schedule schedule, Summary summary) {
        if (!choosesLength(summary)) {
            return Optional.empty();
        }
        Optional<Schedule> longer = tuning.longerThan(schedule.steps(), summary.precision()).stream()
                .mapToObj(steps -> new Schedule(schedule.burnIn(), steps, schedule.thin()))
                .findFirst();
        longer.ifPresent(unused -> tuning.discardRun());
        return longer;
    }

    @Override
    public Summary judge(Summary summary, Run run) {
        List<String> warnings = tuning.warnings(summary.precision(), choosesLength(summary));
        for (int i = warnings.size() - 1; i >= 0; i--) {
            summary = summary.withWarning(warnings.get(i));
        }
        return summary;
    }

    @Override
    public @Nullable BoundBasis basis() {
        Choice choice = tuning.choice();
        Potential whitened =
                choice.preconditioner().whiten(potential.instances().get());
        return choice.delta().isPresent() ? BoundBasis.of(whitened) : null;
    }

    /** In very high dimension a summary holds too few draws to show the ESS, however long the run. */
    private boolean choosesLength(Summary summary) {
        return !length.setsSteps() && summary.capacity() >= 2 * Tuning.ESS;
    }
}
