package org.ipla.checks;

import java.math.BigInteger;
import java.util.Optional;

/**
 * What a {@link Planner} found.
 *
 * @param settings settings that reach the accuracy; empty if none are known
 * @param note what the settings rest on, or why there are none
 * @param estimated whether the settings rest on constants that were estimated, and so are no guarantee
 */
public record Plan(Optional<Settings> settings, String note, boolean estimated) {
    /**
     * How to run IPLA.
     *
     * @param tau the step size
     * @param delta the accuracy of the prox
     * @param steps the number of steps, which can exceed a {@code long}
     */
    public record Settings(double tau, double delta, BigInteger steps) {}
}
