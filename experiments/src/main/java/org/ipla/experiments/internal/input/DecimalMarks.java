package org.ipla.experiments.internal.input;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one file, and refuses it if a comma or a point might be separating thousands. */
final class DecimalMarks {
    private static final Pattern THOUSANDS = Pattern.compile("[+\\-\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final TextFile file;
    // The mark that groups thousands where this separator is usual.
    private final char grouping;
    private boolean isSettled;
    private @Nullable Sighting point;
    private @Nullable Sighting comma;

    private record Sighting(long line, String cell) {}

    DecimalMarks(TextFile file, Separator separator) {
        this.file = file;
        grouping = separator == Separator.SEMICOLON ? '.' : ',';
    }

    double read(String cell, long line, int column) {
        OptionalDouble value = NumberText.parse(cell.replace(',', '.'));
        if (value.isEmpty()) {
            throw file.refusal(line, column, NumberText.quote(cell) + " is not a number");
        }
        if (cell.indexOf(',') >= 0) {
            comma = comma == null ? new Sighting(line, cell) : comma;
        } else if (point == null && cell.indexOf('.') >= 0) {
            point = new Sighting(line, cell);
        }
        isSettled = isSettled
                || (cell.indexOf(grouping) >= 0 && !THOUSANDS.matcher(cell).matches());
        if (point != null && comma != null) {
            throw file.refusal(
                    line,
                    NumberText.quote(point.cell()) + " has a point and " + NumberText.quote(comma.cell())
                            + " a comma; use one decimal mark, and no thousands separator");
        }
        return value.getAsDouble();
    }

    /** Call at the end of the file: any later cell might have settled what the mark means. */
    void requireSettled() {
        Sighting first = grouping == ',' ? comma : point;
        if (first != null && !isSettled) {
            throw file.refusal(
                    first.line(),
                    "the '" + grouping + "' in " + NumberText.quote(first.cell())
                            + " may mark decimals or thousands; write no thousands separator, and decimals with a "
                            + (grouping == ',' ? "point" : "comma"));
        }
    }
}
