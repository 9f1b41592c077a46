package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Run;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.Discretisation;

/** How the chains of {@code ipla sample} run and are judged: with a step that was given, or with one that was tuned. */
interface Setup {
    Discretisation method();

    /** Returns that of the next run, or of the last if that was accepted. */
    Schedule schedule();

    Chains chains();

    /** Judges a run. Adds this setup's warnings to its summary, or else returns false and lengthens the schedule. */
    boolean accepts(Summary summary);

    /** Returns the last run's estimate of E|X|^m. */
    default Run.Average moment(Run run, int m) {
        return run.moment(m);
    }

    /** Says why the last run's figures cannot be trusted. */
    Optional<String> failure();

    /** Adds to the JSON what only this setup knows. */
    default void describe(ObjectNode settings) {}

    /** Returns what to do about a bias, in terms of the options. */
    String advice(BiasCheck.Finding finding);

    /** Returns the failure to report, which may be the cause of this one. */
    NumericalException explain(NumericalException failure);
}
