package org.ipla.experiments.internal.sample;

import static java.util.Objects.requireNonNullElse;

import org.ipla.experiments.internal.draws.Schedule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How long the chains run, and which of their steps are saved. */
final class LengthOptions {
    @Option(
            names = "--burn-in",
            paramLabel = "N",
            description = "Steps to run and discard first (default: tuned; with --tau, 0).")
    private @Nullable Long burnIn;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description =
                    "Steps of each chain after the burn-in (default: enough for 1000 effective draws; with --tau, 10000).")
    private @Nullable Long steps;

    @Option(
            names = "--thin",
            paramLabel = "N",
            description = "Save one step in N (default: what keeps a chain's file to about 5 MB).")
    private @Nullable Long thin;

    boolean setsSteps() {
        return steps != null;
    }

    /** Returns the schedule, with these defaults. The default thinning saves {@code minDraws}, if a file has room. */
    Schedule schedule(long defaultBurnIn, long defaultSteps, int dimension, int minDraws) {
        long length = requireNonNullElse(steps, defaultSteps);
        return new Schedule(
                requireNonNullElse(burnIn, defaultBurnIn),
                length,
                thin == null ? Schedule.defaultThin(length, dimension, minDraws) : thin);
    }
}
