package org.ipla.experiments.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.Discretisation;

/**
 * A run with the user's own τ.
 *
 * @param failure why the target is improper
 */
record GivenStep(
        Chains chains,
        Discretisation method,
        Schedule schedule,
        Optional<String> failure,
        boolean deltaIsGiven,
        boolean smoothingIsGiven)
        implements Setup {
    @Override
    public boolean accepts(Summary summary) {
        Ipla ipla = method.settings();
        if (method.scheme() == Scheme.MYULA && ipla.smoothing() < ipla.tau()) {
            summary.warn("with a smoothing below τ each step overshoots the prox, which can bias the draws far more"
                    + " than the smoothing does; take --smoothing " + Numbers.exact(ipla.tau()) + " or more");
        }
        if (method.scheme().isFile()) {
            summary.note("A scheme file's bias is not measured; 'ipla law' computes it, and 'ipla prove' bounds it.");
        }
        failure.ifPresent(summary::warnOnly);
        return true;
    }

    @Override
    public String advice(BiasCheck.Finding finding) {
        Ipla ipla = method.settings();
        List<String> options = new ArrayList<>();
        finding.tau().ifPresent(tau -> {
            options.add("--tau " + Numbers.exact(tau));
            if (smoothingIsGiven) {
                options.add("--smoothing " + Numbers.rounded(ipla.smoothing() * tau / ipla.tau(), 2));
            }
        });
        // The default δ falls with the step.
        if (deltaIsGiven || ipla.error() != ProxError.SOLVER || finding.tau().isEmpty()) {
            finding.delta().ifPresent(delta -> options.add("--delta " + Numbers.exact(delta)));
        }
        return "try " + (options.isEmpty() ? "" : String.join(" ", options) + ", or ")
                + "--sampler mala, which has no bias";
    }

    /** On an improper target, what stopped the run is only a symptom. */
    @Override
    public NumericalException explain(NumericalException symptom) {
        return failure.map(NumericalException::new).orElse(symptom);
    }
}
