package org.ipla.checks.internal.engine;

import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/**
 * Finds the effort that fits a time, by runs of growing effort. A run's time is a fixed part plus a multiple of its
 * effort. The fixed part is taken at half of what the last two runs suggest, since the JIT speeds up later ones. The first run is no guide to it.
 */
public final class EffortLadder {
    public static final double MIN_EFFORT = 0.001;
    private static final double MAX_EFFORT = 1000;
    private static final double SHARE_OF_TIME_LEFT = 0.8;
    private static final double WORTHWHILE = 1.5;
    // A small run says little of a much larger one, whose checks have left their least numbers of cases.
    private static final double MAX_GROWTH = 100;
    private static final double FIRST_GROWTH = 10;

    private int runs;
    private double lastEffort;
    private double lastSeconds;

    /** Returns the effort of the next run, in two digits; nothing if a larger one will not fit. */
    public OptionalDouble after(double effort, double seconds, double secondsLeft) {
        runs++;
        double slope = Math.max(0, (seconds - lastSeconds) / (effort - lastEffort));
        double fixed = runs > 2 ? Math.max(0, seconds - slope * effort) / 2 : 0;
        double growth = (SHARE_OF_TIME_LEFT * secondsLeft - fixed) / (seconds - fixed);
        lastEffort = effort;
        lastSeconds = seconds;
        // The first run also pays for surveys that later ones reuse, so a second is always worth trying.
        growth = runs == 1 && secondsLeft > 0 ? Math.max(growth, FIRST_GROWTH) : growth;
        double next = Math.min(MAX_EFFORT, effort * Math.min(MAX_GROWTH, growth));
        return next >= WORTHWHILE * effort
                ? OptionalDouble.of(Numbers.toDigits(next, 2, RoundingMode.HALF_DOWN))
                : OptionalDouble.empty();
    }

    /** Returns an effort that a user gave, if it is in range. */
    public static double require(double effort) {
        if (Require.atLeast("the effort", MIN_EFFORT, effort) > MAX_EFFORT) {
            throw new IllegalArgumentException("the effort must be at most 1000, not " + effort);
        }
        return effort;
    }
}
