package org.ipla.checks.internal.plan;

import java.math.BigInteger;
import java.util.Optional;

/**
 * Settings that reach an accuracy, or the reason why none are known.
 *
 * @param note what the settings rest on, or that reason
 * @param estimated whether the settings rest on constants that were estimated, and so are no guarantee
 */
public record Plan(Optional<Settings> settings, String note, boolean estimated) {
    /** The step count can exceed a {@code long}. */
    public record Settings(double tau, double delta, BigInteger steps) {}

    static Plan none(String reason) {
        return new Plan(Optional.empty(), reason, false);
    }
}
