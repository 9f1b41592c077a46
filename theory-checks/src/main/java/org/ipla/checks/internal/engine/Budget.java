package org.ipla.checks.internal.engine;

import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.ipla.checks.Report;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/**
 * A time for runs of growing effort, counted from its creation. Only the last run's statistical verdicts count, so that the
 * chance of a false alarm is that of one run.
 */
public final class Budget {
    public static final double MIN_EFFORT = 0.001;
    private static final double MAX_EFFORT = 1000;
    private static final double SHARE_OF_TIME_LEFT = 0.8;
    private static final double WORTHWHILE = 1.5;
    // A small run says little of a much larger one, whose checks have left their least numbers of cases.
    private static final double MAX_GROWTH = 100;
    private static final double FIRST_GROWTH = 10;

    private final long began = System.nanoTime();
    private final double allowed;
    private int runs;
    private double lastEffort;
    private double lastSeconds;

    /** {@code isRefuted} says if it found a counterexample that is no matter of chance. */
    public record Run(Report report, boolean isRefuted) {}

    private static final class OutOfTime extends CancellationException {
        private static final long serialVersionUID = 1;
    }

    public Budget(double seconds) {
        allowed = seconds;
    }

    /** Returns the report of the largest run to finish. {@code runner} takes an effort and a listener for its progress. */
    public Report spendOn(BiFunction<Double, DoubleConsumer, Run> runner, DoubleConsumer progress) {
        Run last = runner.apply(MIN_EFFORT, share -> progress.accept(Math.min(share, elapsed() / allowed)));
        for (double start = 0; !last.isRefuted(); ) {
            double now = elapsed();
            OptionalDouble next = after(last.report().effort(), now - start, allowed - now);
            if (next.isEmpty()) {
                break;
            }
            start = now;
            try {
                last = runner.apply(next.getAsDouble(), share -> progress.accept(shareSpent()));
            } catch (OutOfTime late) {
                break;
            }
        }
        return last.report();
    }

    /**
     * Returns the effort of the next run, in two digits; nothing if a larger one will not fit. A run's time is a fixed part
     * plus a multiple of its effort. The fixed part is taken at half of what the last two runs suggest, since the JIT speeds up
     * later ones. The first run is no guide to it.
     */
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
    public static double requireEffort(double effort) {
        if (Require.atLeast("the effort", MIN_EFFORT, effort) > MAX_EFFORT) {
            throw new IllegalArgumentException("the effort must be at most 1000, not " + effort);
        }
        return effort;
    }

    /** Ends the run if the time is up. */
    private double shareSpent() {
        double share = elapsed() / allowed;
        if (share > 1) {
            throw new OutOfTime();
        }
        return share;
    }

    private double elapsed() {
        return (double) (System.nanoTime() - began) / 1e9;
    }
}
