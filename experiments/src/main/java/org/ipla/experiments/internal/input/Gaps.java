package org.ipla.experiments.internal.input;

import java.util.ArrayDeque;
import java.util.Deque;

/** Watches the empty rows between the numbers of a single column, where one may be a missing value. */
final class Gaps {
    private static final int REMEMBERED = 1000;

    // The reader looks ahead, so empty rows arrive before the rows around them.
    private final Deque<TextFile.Line> ahead = new ArrayDeque<>();
    private long rows;
    private long gaps;
    private long firstGap;

    void empty(TextFile.Line line) {
        if (ahead.size() < REMEMBERED) {
            ahead.add(line);
        }
    }

    /** Notes a row with a number. Refuses a quoted empty cell just above it, which is how pandas writes a lone NaN. */
    void row(TextFile file, long line) {
        boolean gap = false;
        while (!ahead.isEmpty() && ahead.element().number() < line) {
            TextFile.Line empty = ahead.remove();
            if (rows > 0 || empty.number() == line - 1) {
                requireNoCell(file, empty);
            }
            gap = rows > 0;
            firstGap = gap && firstGap == 0 ? empty.number() : firstGap;
        }
        gaps += gap ? 1 : 0;
        rows++;
    }

    /** Call at the end of the file. A gap after every row is only double spacing. */
    void report(TextFile file) {
        if (rows > 0 && !ahead.isEmpty()) {
            requireNoCell(file, ahead.element());
        }
        if (gaps > 0 && (gaps < rows - 1 || rows == 2)) {
            Warnings.report(file.at(
                    firstGap,
                    "an empty row is skipped, which leaves " + rows + " values; if one is missing, fill it in"));
        }
    }

    private static void requireNoCell(TextFile file, TextFile.Line empty) {
        if (empty.text().strip().equals("\"\"")) {
            throw file.refusal(empty.number(), "column 1 is empty");
        }
    }
}
