package org.ipla.experiments.internal.input;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the sums or means with which a spreadsheet often ends, and which would pass for data. */
final class Totals {
    private static final Pattern SUM = Pattern.compile("(?i)(?:grand |sub)?totals?:?|sum:?");
    private static final Pattern MEAN = Pattern.compile("(?i)(?:mean|average):?");
    // A sheet shows its figures rounded, often to three digits.
    private static final double SHOWN = 0.005;
    private static final double ROUNDING = 1e-12;
    // Small counts are often the sum of two others.
    private static final int MIN_TERMS = 3;

    private final boolean isData;
    private final Set<String> marksAbove = new HashSet<>();
    private double[] sums = {};
    private double[] largest = {};
    private long rows;
    private long terms;
    private @Nullable Row suspect;

    /** In data the order of the rows is free, so that a row can be moved if it is a sum by chance. */
    Totals(boolean isData) {
        this.isData = isData;
    }

    void add(Row row, double[] values, IntPredicate isNumber) {
        if (rows == 0) {
            sums = new double[values.length];
            largest = new double[values.length];
        }
        boolean marked = false;
        boolean newlyMarked = false;
        boolean saysSum = false;
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cell(i);
            boolean isWord = !cell.isEmpty() && Character.isLetter(cell.charAt(0));
            boolean isSum = isWord && SUM.matcher(cell).matches();
            if (isSum || cell.isEmpty() || (isWord && MEAN.matcher(cell).matches())) {
                boolean isNew = marksAbove.add(i + cell);
                marked |= isNew || suspect != null;
                newlyMarked |= isNew;
                // Among draws, a variable may be called "total".
                saysSum |= isSum && (isNew || isData);
            }
        }
        if (rows > 1
                && (saysSum
                        || (newlyMarked
                                && all(
                                        values,
                                        isNumber,
                                        i -> isNear(values[i], sums[i], SHOWN)
                                                || isNear(values[i], sums[i] / (double) rows, SHOWN)))
                        || (isData
                                && terms >= MIN_TERMS
                                && all(
                                        values,
                                        isNumber,
                                        i -> isNear(values[i], sums[i], ROUNDING * (double) rows)
                                                && (Math.abs(values[i]) > largest[i]
                                                        || values[i] != Math.rint(values[i])))))) {
            suspect = row;
        } else if (!marked) {
            suspect = null;
        }
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
            largest[i] = Math.max(largest[i], Math.abs(values[i]));
        }
        rows++;
        terms += values[0] != 0 ? 1 : 0;
    }

    private static boolean all(double[] values, IntPredicate isNumber, IntPredicate test) {
        return IntStream.range(0, values.length).filter(isNumber).allMatch(test);
    }

    private static boolean isNear(double value, double figure, double share) {
        return Math.abs(value - figure) <= share * Math.abs(figure);
    }

    /** Call at the end of the file. */
    void requireNone(TextFile file) {
        if (suspect != null) {
            throw file.refusal(
                    suspect.line().number(),
                    suspect.quoted()
                            + " may sum up the rows above or be a row like them; delete it, or else rename it or move it up");
        }
    }
}
