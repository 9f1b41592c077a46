package org.ipla.experiments.internal.input;

import java.util.regex.Pattern;

/** Spreadsheets often end with a row of totals, which looks like data when the rows have names. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile("(?i)(?:(?:grand )?totals?|sum|mean|average):?");

    private String label = "";
    private long line;
    private boolean seenAbove;

    void row(long number, String firstCell) {
        seenAbove |= !label.isEmpty();
        label = !firstCell.isEmpty()
                        && Character.isLetter(firstCell.charAt(0))
                        && LABEL.matcher(firstCell).matches()
                ? firstCell
                : "";
        line = number;
    }

    /** Call at the end of the file. */
    void report(TextFile file) {
        if (!label.isEmpty() && !seenAbove) {
            Warnings.report(file.at(
                    line,
                    "the row " + NumberText.quote(label) + " is read as data; if it sums up the others, delete it"));
        }
    }
}
