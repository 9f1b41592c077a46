package org.ipla.sampler.internal.imaging;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalLong;
import org.ipla.sampler.Scheme;

/**
 * The chain that every channel runs.
 *
 * @param steps the steps after the burn-in; empty to run until the maps are accurate
 */
public record PictureSchedule(Scheme scheme, double tau, double delta, long burnIn, OptionalLong steps) {
    /** Keeps two digits of a value that was chosen for the user, so that it can be typed again. */
    public static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(2)).doubleValue();
    }

    /** Returns the first steps of the burn-in, in which a {@link PictureChain} runs IPLA. */
    public long dampingSteps() {
        return scheme == Scheme.IPLA ? 0 : burnIn / 4;
    }

    public PictureSchedule withSteps(long count) {
        return new PictureSchedule(scheme, tau, delta, burnIn, OptionalLong.of(count));
    }
}
