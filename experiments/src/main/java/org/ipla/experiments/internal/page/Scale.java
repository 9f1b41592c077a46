package org.ipla.experiments.internal.page;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Numbers;

/** The range of one axis and its ticks. On a log axis both are kept as powers of ten. */
final class Scale {
    private static final int TICKS = 6;

    private final boolean log;
    private final double low;
    private final double high;
    private final int start;
    private final int end;

    /** Fits the values that the axis can show, between two pixels. */
    Scale(boolean log, DoubleStream values, int start, int end) {
        this.start = start;
        this.end = end;
        this.log = log;
        DoubleSummaryStatistics range =
                values.map(this::transform).filter(Double::isFinite).summaryStatistics();
        double least = range.getCount() == 0 ? 0 : range.getMin();
        double most = range.getCount() == 0 ? 1 : range.getMax();
        double span = most - least;
        double margin = span > 1e-9 * Math.abs(most) ? 0.04 * span : Math.max(0.5, 0.1 * Math.abs(most));
        low = least - margin;
        high = most + margin;
    }

    /** Returns the pixel of a value; not finite if the axis cannot show it. */
    double place(double value) {
        return start + (end - start) * ((transform(value) - low) / (high - low));
    }

    /** Returns round values within the range. */
    double[] ticks() {
        if (log && high - low >= 2) {
            return Arrays.stream(multiples(Math.ceil(roundStep(high - low)), low, high))
                    .map(e -> Math.pow(10, e))
                    .toArray();
        }
        if (log && high - low >= 0.8) {
            return Arrays.stream(multiples(1, low - 1, high))
                    .flatMap(e -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, e)))
                    .filter(value -> transform(value) >= low && transform(value) <= high)
                    .toArray();
        }
        double from = log ? Math.pow(10, low) : low;
        double to = log ? Math.pow(10, high) : high;
        return multiples(roundStep(to - from), from, to);
    }

    String label(double tick) {
        if (!log || high - low < 2) {
            return Numbers.rounded(tick, 10);
        }
        long exponent = Math.round(Math.log10(tick));
        StringBuilder power = new StringBuilder("10");
        Long.toString(exponent).chars().forEach(c -> power.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
        return exponent == 0 ? "1" : power.toString();
    }

    private double transform(double value) {
        return log ? Math.log10(value) : value;
    }

    private static double roundStep(double span) {
        double unit = Math.pow(10, Math.floor(Math.log10(span / TICKS)));
        double ratio = span / TICKS / unit;
        return unit * (ratio > 5 ? 10 : ratio > 2 ? 5 : ratio > 1 ? 2 : 1);
    }

    private static double[] multiples(double step, double from, double to) {
        double first = Math.ceil(from / step);
        return IntStream.rangeClosed(0, 2 * TICKS)
                .mapToDouble(i -> (first + i) * step)
                .filter(value -> value <= to)
                .toArray();
    }
}
