package org.ipla.sampler.internal.warmup;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.bias.Discretisation;

/**
 * A scheme with its step, tuned to a target.
 *
 * @param name the scheme's, in lower case
 * @param tau the step size, in the preconditioner's coordinates
 * @param sampler runs in the target's own coordinates
 * @param reason says why it has this step, and what is known of its bias
 * @param warnings what keeps it from the accuracy that was asked for
 * @param unadjusted the scheme at other steps, by which its bias is measured; empty with a Metropolis test
 */
public record Choice(
        String name,
        double tau,

        Preconditioner preconditioner,
        Sampler sampler,
        Pilot pilot,
        String reason,
        List<String> warnings,
        Optional<Discretisation> unadjusted) {
    /** For a scheme with a Metropolis test. */
    Choice(String name, double tau, Preconditioner preconditioner, Sampler sampler, Pilot pilot, String reason) {
        this(name, tau, preconditioner, sampler, pilot, reason, List.of(), Optional.empty());
    }

    /** Returns the accuracy of the prox, in the same coordinates as τ; empty without a prox. */
    public OptionalDouble delta() {
        return unadjusted.filter(each -> each.scheme().hasProx()).stream()
                .mapToDouble(each -> each.delta(tau))
                .findAny();
    }
}
