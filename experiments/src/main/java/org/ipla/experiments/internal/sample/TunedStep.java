package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.experiments.internal.draws.Recording;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Chains;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.Discretisation;
import org.ipla.sampler.internal.warmup.TunedRun;
import org.ipla.sampler.internal.warmup.Tuning;
import org.jspecify.annotations.Nullable;

/** A run with no {@code --tau}, which {@link Tuning} sets up. */
final class TunedStep implements Setup {
    // As many as a summary shows.
    private static final int MAX_NAMES = 10_000;

    private final NamedPotential potential;
    private final double accuracy;
    private final LengthOptions length;
    private final Tuning tuning;
    private final TunedRun tuned;
    private final List<String> names;
    private TunedRun.@Nullable Verdict verdict;

    TunedStep(NamedPotential potential, Tuning.Request request, LengthOptions length) {
        this.potential = potential;
        accuracy = request.accuracy();
        this.length = length;
        tuning = new Tuning(potential.instances().get(), potential::variables, request);
        names = potential.variableNames().limit(MAX_NAMES).toList();
        tuned = new TunedRun(tuning, names::get);
    }

    @Override
    public Discretisation method() {
        return tuning.choice().method();
    }

    @Override
    public Schedule schedule() {
        return length.schedule(tuned.burnIn(), tuned.steps(), potential.dimension(), tuned.drawsToKeep());
    }

    @Override
    public void describe(ObjectNode settings) {
        ObjectNode details = settings.putObject("tuning")
                .put("accuracy", accuracy)
                .put("preconditioner", method().frame().kind())
                .put("gradients", tuning.gradients());
        if (verdict != null) {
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
    }

    /** The thinning stays, so that a longer run begins with the draws of the shorter. */
    @Override
    public void run(Runner runner) {
        Schedule first = schedule();
        List<Summary> latest = new ArrayList<>();
        TunedRun.Runner one = (steps, number) -> {
            // The earlier draws must not fill the memory beside the new ones.
            latest.clear();
            Chains chains = tuned.chains(potential.instances(), first.burnIn());
            latest.add(runner.run(chains, new Schedule(first.burnIn(), steps, first.thin()), number));
            return latest.get(0).precision();
        };
        // In very high dimension a summary holds too few draws to show the ESS, however long the run.
        boolean choosesLength = !length.setsSteps() && Recording.capacity(names.size() + 1) >= 2 * TunedRun.ESS;
        verdict = choosesLength ? tuned.untilPrecise(one) : tuned.once(first.steps(), one);
        verdict.warnings().forEach(latest.get(0)::warn);
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(verdict)
                .filter(known -> !known.failures().isEmpty())
                .map(TunedRun.Verdict::message);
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
