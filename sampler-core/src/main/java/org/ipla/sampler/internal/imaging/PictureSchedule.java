package org.ipla.sampler.internal.imaging;

import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * The chain that every channel runs.
 *
 * @param steps the steps after the burn-in; null to run until the maps are accurate
 */
public record PictureSchedule(
        Scheme scheme,
        double tau,
        double delta,
        long burnIn,
        @Nullable Long steps) {
    /** Returns the first steps of the burn-in, in which a {@link PictureChain} runs IPLA. */
    public long dampingSteps() {
        return scheme == Scheme.IPLA ? 0 : burnIn / 4;
    }

    public PictureSchedule withSteps(@Nullable Long count) {
        return new PictureSchedule(scheme, tau, delta, burnIn, count);
    }
}
