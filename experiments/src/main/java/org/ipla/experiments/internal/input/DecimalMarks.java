package org.ipla.experiments.internal.input;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads the cells of one file, and refuses it if a comma or a point might be separating thousands. */
final class DecimalMarks {
    private static final Pattern THOUSANDS = Pattern.compile("[+\\-\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final TextFile file;
    // The mark that groups thousands where this separator is usual.
    private final char grouping;
    private boolean isSettled;
    // The first cell with each mark, and the line of the first with the grouping one.
    private String point = "";
    private String comma = "";
    private long groupedLine;

    DecimalMarks(TextFile file, Separator separator) {
        this.file = file;
        grouping = separator == Separator.SEMICOLON ? '.' : ',';
    }

    double read(String cell, long line, int column) {
        OptionalDouble value = NumberText.parse(cell.replace(',', '.'));
        if (value.isEmpty()) {
            throw file.refusal(line, column, NumberText.quote(cell) + " is not a number");
        }
        comma = (comma.isEmpty() && cell.indexOf(',') >= 0) ? cell : comma;
        point = (point.isEmpty() && cell.indexOf('.') >= 0) ? cell : point;
        if (!isSettled && cell.indexOf(grouping) >= 0) {
            groupedLine = groupedLine == 0 ? line : groupedLine;
            isSettled = !THOUSANDS.matcher(cell).matches();
        }
        if (!point.isEmpty() && !comma.isEmpty()) {
            throw file.refusal(
                    line,
                    NumberText.quote(point) + " has a point and " + NumberText.quote(comma)
                            + " a comma; use one decimal mark, and no thousands separator");
        }
        return value.getAsDouble();
    }

    /** Call at the end of the file: any later cell might have settled what the mark means. */
    void requireSettled() {
        if (groupedLine > 0 && !isSettled) {
            throw file.refusal(
                    groupedLine,
                    "the '" + grouping + "' in " + NumberText.quote(grouping == ',' ? comma : point)
                            + " may mark decimals or thousands; write no thousands separator, and decimals with a "
                            + (grouping == ',' ? "point" : "comma"));
        }
    }
}
