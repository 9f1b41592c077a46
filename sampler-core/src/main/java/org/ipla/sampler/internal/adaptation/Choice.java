package org.ipla.sampler.internal.adaptation;

import java.util.List;
import java.util.OptionalDouble;
import org.ipla.sampler.Sampler;

/**
 * A scheme with its step, tuned to a target.
 *
 * @param name the scheme's, in lower case
 * @param tau the step size, in the preconditioner's coordinates
 * @param delta the accuracy of the prox, in the same coordinates; empty without a prox
 * @param sampler runs in the target's own coordinates
 * @param reason says why it has this step, and what is known of its bias
 * @param warnings what keeps it from the accuracy that was asked for
 */
public record Choice(
        String name,
        double tau,
        OptionalDouble delta,
        Preconditioner preconditioner,
        Sampler sampler,
        Pilot pilot,
        String reason,
        List<String> warnings) {}
