package org.ipla.experiments.internal.input;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one file, and refuses it if a comma or a point might be separating thousands. */
final class DecimalMarks {
    private static final Pattern THOUSANDS = Pattern.compile("[+\\-\u2212]?[1-9]\\d{0,2},\\d{3}");

    private final TextFile file;
    private boolean commaIsDecimal;
    private @Nullable Sighting point;
    private @Nullable Sighting comma;

    private record Sighting(long line, String cell) {}

    DecimalMarks(TextFile file, Separator separator) {
        this.file = file;
        commaIsDecimal = separator == Separator.SEMICOLON;
    }

    double read(String cell, long line, int column) {
        OptionalDouble value = NumberText.parse(cell.replace(',', '.'));
        if (value.isEmpty()) {
            String what = cell.isEmpty() ? "is empty" : "is " + NumberText.quote(cell) + ", which is not a number";
            throw file.refusal(line, "column " + column + " " + what);
        }
        if (cell.indexOf(',') >= 0) {
            comma = comma == null ? new Sighting(line, cell) : comma;
            commaIsDecimal = commaIsDecimal || !THOUSANDS.matcher(cell).matches();
        } else if (point == null && cell.indexOf('.') >= 0) {
            point = new Sighting(line, cell);
        }
        if (point != null && comma != null) {
            throw file.refusal(
                    line,
                    NumberText.quote(point.cell()) + " has a point and " + NumberText.quote(comma.cell())
                            + " a comma; use one decimal mark, and no thousands separator");
        }
        return value.getAsDouble();
    }

    /** Call at the end of the file: any later cell might have settled what the comma means. */
    void requireSettled() {
        if (comma != null && !commaIsDecimal) {
            throw file.refusal(
                    comma.line(),
                    "the comma in " + NumberText.quote(comma.cell())
                            + " may mark decimals or thousands; use a decimal point, and no thousands separator");
        }
    }
}
