package org.ipla.experiments.internal.draws;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Recognises a column that counts steps, by its name or by its values. */
final class Steps {
    /** In order of preference: posterior's .draw runs on across the chains. */
    private static final List<String> NAMES =
            List.of(".iteration", "iteration", "iterations", "iter", "iter__", ".draw", "draw", "draw__");
    /** These may also be variables. */
    private static final List<String> LIKELY_NAMES = List.of("step", "gen", "generation", "sample", "state");

    private static final int MIN_RISING = 5;
    private static final int MIN_PATTERN = 20;
    private static final double SAME_GAP = 1e-6;

    private Steps() {}

    static boolean isNamed(String name) {
        return rank(name) >= 0;
    }

    /** Returns the place of a counter's name in the order of preference, or −1. */
    static int rank(String name) {
        return NAMES.indexOf(name.toLowerCase(Locale.ROOT));
    }

    static boolean isLikely(String name) {
        return LIKELY_NAMES.contains(name.toLowerCase(Locale.ROOT));
    }

    static boolean isWhole(double value) {
        return Math.abs(value) < 0x1p53 && value == Math.rint(value);
    }

    /**
     * Tells whether the values are all different and evenly spaced, as no random draws are. A quarter of the gaps may differ,
     * since MrBayes counts 1, 100, 200 and rows get deleted. It takes more values to tell if they are out of order.
     */
    static boolean count(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        if (values.length < (Arrays.equals(sorted, values) ? MIN_RISING : MIN_PATTERN)) {
            return false;
        }
        double usual = spacing(sorted);
        int even = 0;
        for (int i = 1; i < sorted.length; i++) {
            double gap = sorted[i] - sorted[i - 1];
            if (!(gap > 0 && Double.isFinite(gap))) {
                return false;
            }
            even += Math.abs(gap - usual) <= SAME_GAP * usual ? 1 : 0;
        }
        return even >= 0.75 * (sorted.length - 1);
    }

    /** Tells whether whole numbers rise evenly but for a few jumps, as the counter of a run that was restarted does. */
    static boolean countWithJumps(double[] values) {
        if (values.length < MIN_PATTERN || !Arrays.stream(values).allMatch(Steps::isWhole)) {
            return false;
        }
        double usual = spacing(values);
        long even = IntStream.range(1, values.length)
                .filter(i -> values[i] - values[i - 1] == usual)
                .count();
        return usual > 0 && even >= 0.9 * (values.length - 1);
    }

    /** Returns the median rise from one of two or more values to the next. */
    static double spacing(double[] values) {
        double[] gaps = new double[values.length - 1];
        Arrays.setAll(gaps, i -> values[i + 1] - values[i]);
        Arrays.sort(gaps);
        return gaps[gaps.length / 2];
    }

    /** Tells whether whole numbers come round in a fixed pattern, as 1 2 3 1 2 3 and 1 1 2 2 3 3 do. Few draws may by chance. */
    static boolean cycle(double[] values, boolean areLabels) {
        int run = 1;
        while (run < values.length && values[run] == values[0]) {
            run++;
        }
        if ((!areLabels && values.length < MIN_PATTERN) || run == values.length || values.length % run != 0) {
            return false;
        }
        int period = run;
        while (period < values.length && values[period] != values[0]) {
            period += run;
        }
        double gap = values[run] - values[0];
        for (int i = 0; i < values.length; i++) {
            int turn = i % period / run;
            if (!isWhole(values[i]) || values[i] != values[0] + gap * turn) {
                return false;
            }
        }
        return run > 1 || period < values.length;
    }
}
