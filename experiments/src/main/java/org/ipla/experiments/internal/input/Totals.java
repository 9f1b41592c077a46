package org.ipla.experiments.internal.input;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the sums or means with which a spreadsheet often ends, and which would pass for data. */
final class Totals {
    private static final Pattern SUM = Pattern.compile("(?i)(?:grand |sub)?totals?:?|sum:?");
    private static final Pattern MARK = Pattern.compile(SUM + "|(?:mean|average):?");
    // A sheet shows its figures rounded, often to three digits.
    private static final double SHOWN = 0.005;
    private static final double ROUNDING = 1e-12;
    // Small counts are often the sum of two others.
    private static final int MIN_TERMS = 3;

    private final boolean isData;
    private final Set<String> marksAbove = new HashSet<>();
    private double[] sums = {};
    private double[] largest = {};
    private double rows;
    private long terms;
    private @Nullable Row suspect;

    /** In data the order of the rows is free, so that a row can be moved if it is a sum by chance. */
    Totals(boolean isData) {
        this.isData = isData;
    }

    void add(Row row, double[] values) {
        if (rows == 0) {
            sums = new double[values.length];
            largest = new double[values.length];
        }
        boolean isMarked = false;
        boolean isTotal = isData
                && terms >= MIN_TERMS
                && IntStream.range(0, values.length).allMatch(i -> isExact(values[i], i));
        for (int c = 0; c < row.cells().size(); c++) {
            String cell = row.cell(c);
            if (cell.isEmpty()
                    || (Character.isLetter(cell.charAt(0)) && MARK.matcher(cell).matches())) {
                isMarked = true;
                boolean isNew = marksAbove.add(c + cell);
                // Among draws, a variable may be called "total".
                isTotal |= (isNew || isData) && SUM.matcher(cell).matches();
                isTotal |= isNew && IntStream.range(0, values.length).allMatch(i -> isShown(values[i], i));
            }
        }
        // A row of means may follow one of sums.
        suspect = rows > 1 && isTotal ? row : isMarked ? suspect : null;
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
            largest[i] = Math.max(largest[i], Math.abs(values[i]));
        }
        rows++;
        terms += values[0] != 0 ? 1 : 0;
    }

    private boolean isShown(double value, int column) {
        return isNear(value, sums[column], SHOWN) || isNear(value, sums[column] / rows, SHOWN);
    }

    private boolean isExact(double value, int column) {
        return isNear(value, sums[column], ROUNDING * rows)
                && (Math.abs(value) > largest[column] || value != Math.rint(value));
    }

    private static boolean isNear(double value, double figure, double share) {
        return Math.abs(value - figure) <= share * Math.abs(figure);
    }

    /** Call at the end of the file. */
    void requireNone(TextFile file) {
        if (suspect != null) {
            String doubt =
                    " may sum up the rows above or be a row like them; delete it, or else rename it or move it up";
            throw file.refusal(suspect.number(), suspect.quoted() + doubt);
        }
    }
}
