package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Run;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.Unadjusted;
import org.ipla.sampler.internal.warmup.Choice;
import org.ipla.sampler.internal.warmup.Tuning;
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
        tuning = new Tuning(potential.instances().get(), potential::variables, request);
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
        choice.unadjusted()
                .filter(each -> each.scheme() == Scheme.MYULA)
                .ifPresent(each -> settings.put("smoothing", each.smoothingRate() * choice.tau()));
        ObjectNode details = settings.putObject("tuning")
                .put("accuracy", request.accuracy())
                .put("preconditioner", choice.preconditioner().kind())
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
        double delta = tuning.choice().delta().orElse(Double.POSITIVE_INFINITY);
        return run.maxProxError() <= delta
                ? summary
                : summary.withWarning("rounding put δ out of reach at some steps, where the prox error was up to "
                        + Numbers.roundedUp(run.maxProxError()));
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
        NumericalException explained = new NumericalException("the tuned " + choice.name()
                + " scheme failed in a region that the tuning did not see, such as a funnel's neck"
                + (choice.preconditioner().isIdentity() ? "" : " (points are in the preconditioner's coordinates)")
                + ": " + failure.getMessage() + ". A Metropolis sampler, such as mala, rejects such a step");
        explained.addSuppressed(failure);
        return explained;
    }

    /** In very high dimension a summary holds too few draws to show the ESS, however long the run. */
    private boolean choosesLength(Summary summary) {
        return !length.setsSteps() && summary.capacity() >= 2 * Tuning.ESS;
    }
}
