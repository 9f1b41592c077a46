package org.ipla.checks;

import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.ipla.checks.internal.engine.EffortLadder;

/**
 * A time for runs of growing effort, counted from its creation. Only the last run's statistical verdicts count, so that the
 * chance of a false alarm is that of one run.
 */
final class Budget {
    private final long began = System.nanoTime();
    private final double seconds;

    /** {@code isRefuted} says if it found a counterexample that is no matter of chance. */
    record Run(Report report, boolean isRefuted) {}

    private static final class OutOfTime extends CancellationException {
        private static final long serialVersionUID = 1;
    }

    Budget(double seconds) {
        this.seconds = seconds;
    }

    /** Returns the report of the largest run to finish. {@code runs} takes an effort and a listener for its progress. */
    Report spendOn(BiFunction<Double, DoubleConsumer, Run> runs, DoubleConsumer progress) {
        EffortLadder ladder = new EffortLadder();
        Run last = runs.apply(EffortLadder.MIN_EFFORT, share -> progress.accept(Math.min(share, elapsed() / seconds)));
        for (double start = 0; !last.isRefuted(); ) {
            double now = elapsed();
            OptionalDouble next = ladder.after(last.report().effort(), now - start, seconds - now);
            if (next.isEmpty()) {
                break;
            }
            start = now;
            try {
                last = runs.apply(next.getAsDouble(), share -> progress.accept(shareSpent()));
            } catch (OutOfTime late) {
                break;
            }
        }
        return last.report();
    }

    /** Ends the run if the time is up. */
    private double shareSpent() {
        double share = elapsed() / seconds;
        if (share > 1) {
            throw new OutOfTime();
        }
        return share;
    }

    private double elapsed() {
        return (double) (System.nanoTime() - began) / 1e9;
    }
}
