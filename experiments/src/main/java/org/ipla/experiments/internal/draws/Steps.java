package org.ipla.experiments.internal.draws;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Recognises a column that counts steps by its values. */
final class Steps {
    private static final int MIN_RISING = 5;
    private static final int MIN_PATTERN = 20;
    private static final double SAME_GAP = 1e-6;

    private Steps() {}

    static boolean isWhole(double value) {
        return Math.abs(value) < 0x1p53 && value == Math.rint(value);
    }

    /**
     * Tells whether the values are all different and evenly spaced, as no random draws are. A quarter of the gaps may differ,
     * since MrBayes counts 1, 100, 200 and rows get deleted. It takes more values to tell if they are out of order. Whole
     * numbers that rise evenly but for a few jumps count too, as those of a run that was restarted do.
     */
    static boolean count(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        boolean isLong = values.length >= MIN_PATTERN;
        if (!isLong && (values.length < MIN_RISING || !Arrays.equals(sorted, values))) {
            return false;
        }
        double[] gaps = gaps(sorted);
        return (gaps[0] > 0 && Double.isFinite(gaps[gaps.length - 1]) && areEven(gaps, 0.75))
                || (isLong && Arrays.stream(values).allMatch(Steps::isWhole) && areEven(gaps(values), 0.9));
    }

    private static boolean areEven(double[] gaps, double share) {
        double usual = gaps[gaps.length / 2];
        long even = Arrays.stream(gaps)
                .filter(gap -> Math.abs(gap - usual) <= SAME_GAP * usual)
                .count();
        return usual > 0 && even >= share * gaps.length;
    }

    /** Returns the rises from each value to the next, from the least to the greatest. */
    static double[] gaps(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .sorted()
                .toArray();
    }

    /** Tells whether whole numbers come round in a fixed pattern, as 1 2 3 1 2 3 and 1 1 2 2 3 3 do. Few draws may by chance. */
    static boolean cycle(double[] values, boolean areLabels) {
        int run = (int)
                Arrays.stream(values).takeWhile(value -> value == values[0]).count();
        if ((!areLabels && values.length < MIN_PATTERN)
                || !isWhole(values[0])
                || run == values.length
                || values.length % run != 0) {
            return false;
        }
        int period = IntStream.range(run, values.length)
                .filter(i -> values[i] == values[0])
                .findFirst()
                .orElse(values.length);
        double gap = values[run] - values[0];
        return isWhole(gap)
                && (run > 1 || period < values.length)
                && IntStream.range(0, values.length)
                        .allMatch(i -> values[i] == values[0] + gap * Math.floorDiv(i % period, run));
    }
}
