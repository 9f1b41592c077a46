package org.ipla.experiments.internal.input;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a line, unquoted and trimmed.
 *
 * @param filled how many there are without the empty ones that spreadsheets leave at the end
 */
record Row(TextFile.Line line, List<String> cells, int filled) {
    // A lone "" is how pandas writes a missing value.
    private static final Pattern EMPTY = Pattern.compile("(?!\"\"$)[\\s,;|\"]*+|(?i)\"?sep=.\"?");
    // A spreadsheet's error is a cell.
    private static final Pattern COMMENT = Pattern.compile("\\s*+\"?#(?!N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?|NULL!)");

    static Row of(TextFile.Line line, List<String> raw) {
        List<String> cells =
                raw.stream().map(cell -> cell.strip().replace('\n', ' ')).toList();
        int filled = cells.size();
        while (filled > 0 && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        return new Row(line, cells, filled);
    }

    static boolean isEmpty(TextFile.Line line) {
        return EMPTY.matcher(line.text()).matches();
    }

    /** Returns what follows the {@code #} that starts a line, or null if none does. */
    static @Nullable String comment(TextFile.Line line) {
        var mark = COMMENT.matcher(line.text());
        return mark.lookingAt() ? line.text().substring(mark.end()) : null;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    List<String> content() {
        return cells.subList(0, filled);
    }

    boolean hasValue() {
        return cells.stream().anyMatch(NumberText::isValue);
    }

    boolean startsQuoted() {
        return line.text().stripLeading().startsWith("\"");
    }

    String quoted() {
        return NumberText.quote(line.text());
    }
}
