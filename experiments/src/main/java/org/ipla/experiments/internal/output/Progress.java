package org.ipla.experiments.internal.output;

import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/**
 * A bar with the time left, on standard error. On a terminal it appears after a second, and is erased on closing. Elsewhere it
 * is a line now and then, so that a CI log shows a long run alive.
 */
public final class Progress implements AutoCloseable {
    private static final int BAR = 24;
    private static final long DELAY_MILLIS = 1000;
    private static final long PERIOD_MILLIS = 250;
    private static final long LOG_MILLIS = 30_000;

    private final Terminal terminal;
    private final double total;
    private final LongAdder done = new LongAdder();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private volatile String label;
    private volatile long began = System.nanoTime();
    private volatile double reached;

    private Progress(Terminal terminal, String label, double total) {
        this.terminal = terminal;
        this.label = label;
        this.total = total;
    }

    /** Starts timing {@code total} units of work, each of about the same cost. */
    public static Progress start(Terminal terminal, String label, double total) {
        Progress progress = new Progress(terminal, label, total);
        long delay = terminal.isInteractive() ? DELAY_MILLIS : LOG_MILLIS;
        long period = terminal.isInteractive() ? PERIOD_MILLIS : LOG_MILLIS;
        var unused = progress.clock.scheduleWithFixedDelay(progress::show, delay, period, TimeUnit.MILLISECONDS);
        return progress;
    }

    /** Sets the finished work, for a caller that does its own counting. */
    public void reach(double units) {
        reached = units;
    }

    /** As {@link #reach(double)}, for one of several tasks whose number is not known. Each is shown and timed by itself. */
    public void reach(String task, double units) {
        if (units < reached || !task.equals(label)) {
            label = task;
            began = System.nanoTime();
        }
        reached = units;
    }

    /** Counts finished work. Any thread may call it; it costs an atomic addition. */
    public void advance(long units) {
        done.add(units);
    }

    @Override
    public synchronized void close() {

        clock.shutdown();
        terminal.progress("");
    }

    private synchronized void show() {
        Consumer<String> place = terminal.isInteractive() ? terminal::progress : terminal::note;
        if (!clock.isShutdown()) {
            place.accept(
                    line(label, (reached + done.doubleValue()) / total, (double) (System.nanoTime() - began) / 1e9));
        }
    }

    static String line(String label, double share, double seconds) {
        double shown = share > 0 ? Math.min(1, share) : 0;
        int filled = (int) (BAR * shown);
        return label + " [" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + (int) (100 * shown) + "%"
                + (shown > 0 ? ", " + duration(seconds * (1 - shown) / shown) + " left" : "");
    }

    private static String duration(double seconds) {
        long whole = (long) Math.ceil(seconds);
        if (whole < 60) {
            return whole + " s";
        }
        if (whole < 3600) {
            return String.format(Locale.ROOT, "%d min %02d s", whole / 60, whole % 60);
        }
        return whole < 2 * 86_400
                ? String.format(Locale.ROOT, "%d h %02d min", whole / 3600, whole / 60 % 60)
                : whole / 86_400 + " days";
    }
}
