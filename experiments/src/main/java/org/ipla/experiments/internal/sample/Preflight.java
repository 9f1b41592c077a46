package org.ipla.experiments.internal.sample;

import java.util.Optional;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.NumericalException;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.internal.tuning.DefaultDelta;
import org.ipla.sampler.internal.tuning.Integrability;
import org.ipla.sampler.internal.tuning.Survey;
import org.jspecify.annotations.Nullable;

/**
 * What {@code ipla sample} learns of the target before it runs a chain.
 *
 * @param ipla the step size, with the δ that was given or chosen
 * @param whyImproper why exp(−V) has no finite integral, if that was seen
 */
record Preflight(Ipla ipla, Optional<String> whyImproper) {
    static Preflight of(NamedPotential potential, Ipla given, double @Nullable [] start, boolean choosesDelta) {
        double tau = given.tau();
        Survey survey = new Survey(potential.instances().get(), tau, start);
        return new Preflight(
                choosesDelta ? Ipla.of(tau, DefaultDelta.of(survey, tau, start)) : given,
                Integrability.whyImproper(survey));
    }

    /** Returns the failure to report. On an improper target, what stopped the run is only a symptom. */
    NumericalException explain(NumericalException failure) {
        if (whyImproper.isEmpty()) {
            return failure;
        }
        NumericalException cause = new NumericalException(whyImproper.get());
        cause.addSuppressed(failure);
        return cause;
    }
}
