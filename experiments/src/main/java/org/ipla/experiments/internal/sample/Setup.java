package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.split.Splits;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Observer;
import org.ipla.sampler.Run;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.Unadjusted;
import org.jspecify.annotations.Nullable;

/** How the chains of {@code ipla sample} run and are judged: with a step that was given, or with one that was tuned. */
interface Setup {
    /** Returns the sampler's chains, with their starts. */
    Chains chains();

    Schedule schedule();

    /** Adds the sampler and its settings to the JSON. */
    void describe(ObjectNode settings);

    /** Returns the observer, with whatever else must watch a chain. */
    default Observer watch(Observer observer) {
        return observer;
    }

    /** Runs the chains as often as it takes. The function makes one run, given its schedule and its number from 1. */
    default void repeat(BiFunction<Schedule, Integer, Summary> run) {
        var unused = run.apply(schedule(), 1);
    }

    /** Says why the last run's figures cannot be trusted. */
    Optional<String> failure();

    /** Adds the warnings that this setup has to give, and returns the largest bound on a prox error. */
    double judge(Summary summary, Run run);

    /** Returns what measuring the bias needs; empty if a Metropolis test leaves none. */
    Optional<Unadjusted> unadjusted();

    /** Returns whether nothing but a look after the run would warn of its bias. */
    default boolean wantsLookAtBias() {
        return false;
    }

    /** Returns what to do about a bias, in terms of the options. */
    default String advice(BiasCheck.Finding finding) {
        return "the tuning missed it, so let the sampler be chosen";
    }

    /** Returns what a bound on a prox error rests on, or null for a sampler without a prox. */
    @Nullable
    BoundBasis basis();

    /** Returns the failure to report, which may be the cause of this one. */
    NumericalException explain(NumericalException failure);

    /** Returns what the bounds of the prox that this scheme solves rest on. */
    static BoundBasis basis(Scheme scheme, Potential potential) {
        return scheme.usesSplit()
                ? BoundBasis.statedBy(Splits.of(potential).orElseThrow().nonsmooth())
                : BoundBasis.of(potential);
    }
}
