package org.ipla.experiments.internal.sample;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ipla.experiments.internal.draws.Schedule;
import org.ipla.experiments.internal.draws.Summary;
import org.ipla.experiments.internal.options.Converters;
import org.ipla.experiments.internal.options.SmoothingOption;
import org.ipla.experiments.internal.options.StepOptions;
import org.ipla.experiments.internal.potential.NamedPotential;
import org.ipla.prox.NumericalException;
import org.ipla.prox.function.HasSplit;
import org.ipla.prox.function.Traits;
import org.ipla.prox.internal.BoundBasis;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Observer;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Run;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.bias.BiasMonitor;
import org.ipla.sampler.internal.bias.DefaultDelta;
import org.ipla.sampler.internal.bias.Discretisation;
import org.ipla.sampler.internal.bias.Integrability;
import org.ipla.sampler.internal.bias.RoundingAllowance;
import org.ipla.sampler.internal.bias.Survey;
import org.jspecify.annotations.Nullable;

/** A run with the user's own τ. It is watched for bias, as nothing says that the step suits the target. */
final class GivenStep implements Setup {
    // The chains that measure the bias have prox errors that move no mean by more than this many sds.
    private static final double REFERENCE_SHIFT = 1e-5;

    private final NamedPotential potential;
    private final Scheme scheme;
    private final boolean deltaIsGiven;
    private final boolean smoothingIsGiven;
    private final double @Nullable [] start;
    private final Schedule schedule;
    private final Ipla ipla;
    private final ProxError error;
    private final Optional<String> whyImproper;
    private final RoundingAllowance allowance = new RoundingAllowance();
    private final BiasMonitor monitor;
    private final double largestSd;
    private final boolean isConstrained;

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
        this.error = error;
        this.start = start;
        this.schedule = schedule;
        deltaIsGiven = step.setsDelta();
        smoothingIsGiven = smoothing.isGiven();
        double tau = step.ipla().tau();
        Survey survey = new Survey(potential.instances().get(), tau, start);
        ipla = smoothing
                .addTo(
                        scheme.hasProx() && !deltaIsGiven
                                ? Ipla.of(tau, DefaultDelta.of(survey, tau, start))
                                : step.ipla())
                .withError(error);
        largestSd = Double.isFinite(survey.largestSd()) ? survey.largestSd() : Math.sqrt(tau);
        isConstrained = potential.instances().get() instanceof HasSplit split
                && split.nonsmooth().traits().domain() != Traits.Domain.EVERYWHERE;
        whyImproper = Integrability.whyImproper(survey);
        monitor =
                new BiasMonitor(potential.instances(), scheme.sampler(ipla), tau, schedule.burnIn(), schedule.steps());
    }

    @Override
    public Sampler sampler() {
        return scheme.sampler(deltaIsGiven ? ipla : ipla.withProx(allowance::solver));
    }

    @Override
    public double @Nullable [] start() {
        return start;
    }

    @Override
    public Schedule schedule() {
        return schedule;
    }

    @Override
    public void describe(ObjectNode settings) {
        boolean prox = scheme.hasProx();
        settings.put("sampler", scheme.name())
                .put("tau", ipla.tau())
                .put("delta", prox ? Double.valueOf(ipla.delta()) : null)
                .put("error", prox ? Converters.spelling(ipla.delta() == 0 ? ProxError.NONE : error) : null);
        if (scheme == Scheme.MYULA) {
            settings.put("smoothing", ipla.smoothing());
        }
    }

    @Override
    public Observer watch(int chain, Observer observer) {
        return monitor.watch(chain, observer);
    }

    @Override
    public Summary judge(Summary summary, Run run) {
        if (whyImproper.isPresent()) {
            return summary.withOnlyWarning(whyImproper.get());
        }
        Summary rounded = allowance.largestError() > 0
                ? summary.withWarning("rounding put the default δ out of reach at some steps, where the prox"
                        + " error was up to " + Numbers.roundedUp(proxError(run)))
                : summary;
        if (scheme == Scheme.MYULA && ipla.smoothing() < ipla.tau()) {
            rounded = rounded.withWarning(
                    "with a smoothing below τ each step overshoots the prox, which can bias the draws far more than the smoothing does; take --smoothing "
                            + Numbers.exact(ipla.tau()) + " or more");
        }
        // A modelled prox error is large enough to show through a wall's effect on the identities.
        boolean spoilt = isConstrained && (error == ProxError.SOLVER || error == ProxError.NONE);
        return new BiasWarning(
                        spoilt ? monitor.bias(run).withoutIdentitiesAtWall() : monitor.bias(run),
                        scheme,
                        ipla.tau(),
                        deltaIsGiven)
                .text()
                .map(rounded::withWarning)
                .orElse(rounded);
    }

    /** The trapezoid scheme's draws meet Stein's identities at any step, and walls and atoms spoil them, so there coupled chains look. */
    @Override
    public Optional<BiasMeasurement.Unadjusted> unadjusted() {
        if (scheme.isMetropolis()) {
            return Optional.empty();
        }
        Discretisation reference = Discretisation.of(scheme, REFERENCE_SHIFT, largestSd, UnaryOperator.identity())
                .withSmoothingRate(ipla.smoothing() / ipla.tau());
        return Optional.of(new BiasMeasurement.Unadjusted(
                reference,
                ipla.tau(),
                (scheme == Scheme.TRAPEZOID || scheme.usesSplit() || (isConstrained && scheme.hasProx()))
                        && whyImproper.isEmpty(),
                smoothingIsGiven ? CoupledWarning.forGivenSmoothing() : CoupledWarning.forGivenStep()));
    }

    @Override
    public double proxError(Run run) {
        return Math.max(run.maxProxError(), allowance.largestError());
    }

    @Override
    public @Nullable BoundBasis basis() {
        return scheme.hasProx() ? Setup.basis(scheme, potential.instances().get()) : null;
    }

    /** On an improper target, what stopped the run is only a symptom. */
    @Override
    public NumericalException explain(NumericalException failure) {
        if (whyImproper.isEmpty()) {
            return failure;
        }
        NumericalException cause = new NumericalException(whyImproper.get());
        cause.addSuppressed(failure);
        return cause;
    }
}
