package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.SmoothingOption;
import org.ipla.experiments.internal.options.StepOptions;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.experiments.internal.sampler.SamplerNames;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.probe.Integrability;
import org.ipla.prox.internal.probe.Location;
import org.ipla.sampler.Chains;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Run;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.BiasCheck;
import org.ipla.sampler.internal.bias.DefaultDelta;
import org.ipla.sampler.internal.bias.RoundingAllowance;
import org.ipla.sampler.internal.bias.Unadjusted;
import org.jspecify.annotations.Nullable;

/** A run with the user's own τ. It is checked for bias, as nothing says that the step suits the target. */
final class GivenStep implements Setup {
    private final NamedPotential potential;
    private final Scheme scheme;
    private final boolean deltaIsGiven;
    private final boolean smoothingIsGiven;
    private final double @Nullable [] start;
    private final Schedule schedule;
    private final Ipla ipla;

    private final Optional<String> whyImproper;
    private final RoundingAllowance allowance = new RoundingAllowance();
    private final double largestSd;

    GivenStep(
            NamedPotential potential,
            Scheme scheme,
            StepOptions step,
            SmoothingOption smoothing,
            ProxError error,
            double @Nullable [] start,
            Schedule schedule) {
        this.potential = potential;
        this.scheme = scheme;

        this.start = start;
        this.schedule = schedule;
        deltaIsGiven = step.setsDelta();
        smoothingIsGiven = smoothing.isGiven();
        double tau = step.ipla().tau();
        Location location = Location.search(potential.instances().get(), start);
        ipla = smoothing
                .addTo(
                        scheme.hasProx() && !deltaIsGiven
                                ? Ipla.of(tau, DefaultDelta.of(location, tau, start))
                                : step.ipla())
                .withError(error);
        largestSd = location.largestSd();
        whyImproper = Integrability.whyImproper(location);
    }

    @Override
    public Chains chains() {
        Chains chains = Chains.of(
                potential.instances(), scheme.sampler(deltaIsGiven ? ipla : ipla.withProx(allowance::solver)));
        return start == null ? chains : chains.start(start);
    }

    @Override
    public Schedule schedule() {
        return schedule;
    }

    @Override
    public void describe(ObjectNode settings) {
        boolean prox = scheme.hasProx();
        SamplerNames.addTo(settings, scheme)
                .put("tau", ipla.tau())
                .put("delta", prox ? Double.valueOf(ipla.delta()) : null)
                .put("error", prox ? Converters.spelling(ipla.delta() == 0 ? ProxError.NONE : ipla.error()) : null);
        if (scheme == Scheme.MYULA) {
            settings.put("smoothing", ipla.smoothing());
        }
    }

    @Override
    public Optional<String> failure() {
        return whyImproper;
    }

    @Override
    public double judge(Summary summary, Run run) {
        double proxError = Math.max(run.maxProxError(), allowance.largestError());
        if (allowance.largestError() > 0) {
            summary.warn("rounding put the default δ out of reach at some steps, where the prox error was up to "
                    + Numbers.roundedUp(proxError));
        }
        if (scheme == Scheme.MYULA && ipla.smoothing() < ipla.tau()) {
            summary.warn("with a smoothing below τ each step overshoots the prox, which can bias the draws far more"
                    + " than the smoothing does; take --smoothing " + Numbers.exact(ipla.tau()) + " or more");
        }
        if (scheme.isFile()) {
            summary.note("A scheme file's bias is not measured; 'ipla law' computes it, and 'ipla prove' bounds it.");
        }
        whyImproper.ifPresent(summary::warnOnly);
        return proxError;
    }

    @Override
    public Optional<Unadjusted> unadjusted() {
        // The coupled chains' rounding is no part of the run's, so they have an allowance of their own.
        Ipla settings = deltaIsGiven ? ipla : ipla.withProx(new RoundingAllowance()::solver);
        return scheme.isMetropolis() || scheme.isFile()
                ? Optional.empty()
                : Optional.of(Unadjusted.given(scheme, settings, largestSd));
    }

    @Override
    public boolean wantsLookAtBias() {
        return whyImproper.isEmpty();
    }

    @Override
    public String advice(BiasCheck.Finding finding) {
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

    @Override
    public @Nullable BoundBasis basis() {
        return scheme.hasProx() ? Setup.basis(scheme, potential.instances().get()) : null;
    }

    /** On an improper target, what stopped the run is only a symptom. */
    @Override
    public NumericalException explain(NumericalException failure) {
        return whyImproper.map(NumericalException::new).orElse(failure);
    }
}
