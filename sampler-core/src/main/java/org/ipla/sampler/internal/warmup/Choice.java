package org.ipla.sampler.internal.warmup;

import java.util.List;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.internal.bias.Discretisation;

/**
 * A scheme with its step, tuned to a target.
 *
 * @param method the scheme, its τ and δ, and the heaviest well's coordinates, which they are in
 * @param sampler runs in the target's own coordinates
 * @param reason says why it has this step, and what is known of its bias
 * @param warnings what keeps it from the accuracy that was asked for
 */
public record Choice(Discretisation method, Sampler sampler, Pilot pilot, String reason, List<String> warnings) {}
