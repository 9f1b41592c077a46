package org.ipla.sampler.internal.bias;

import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * An unadjusted scheme as it ran.
 *
 * @param reference the same scheme at any step, with a prox error too small to matter
 * @param sampler the run's own, with its prox error; null for a scheme without a prox
 * @param accuracy what the step was tuned for; empty if it was given
 */
public record Unadjusted(
        Discretisation reference,
        double tau,
        double delta,
        @Nullable Sampler sampler,
        OptionalDouble accuracy) {
    // For a given step, the reference's prox errors move no mean by more than this many sds.
    private static final double REFERENCE_SHIFT = 1e-3;

    /** Describes a run with the user's own step. The largest sd is the target's. */
    public static Unadjusted given(Scheme scheme, Ipla settings, double largestSd) {
        double tau = settings.tau();
        double sd = Double.isFinite(largestSd) ? largestSd : Math.sqrt(tau);
        Discretisation reference = Discretisation.of(scheme, REFERENCE_SHIFT, sd, UnaryOperator.identity())
                .withSmoothingRate(settings.smoothing() / tau);
        return scheme.hasProx()
                ? new Unadjusted(reference, tau, settings.delta(), scheme.sampler(settings), OptionalDouble.empty())
                : new Unadjusted(reference, tau, 0, null, OptionalDouble.empty());
    }

    public static Unadjusted tuned(Discretisation scheme, double tau, double accuracy) {
        Sampler sampler = scheme.scheme().hasProx() ? scheme.sampler(tau) : null;
        return new Unadjusted(scheme, tau, 0, sampler, OptionalDouble.of(accuracy));
    }

    /** Returns the δ that, at this step of a given run's scheme, moves no mean by more than so many sds. */
    double deltaForShift(double shift, double step) {
        return reference.delta(step) * shift / REFERENCE_SHIFT;
    }
}
