package org.ipla.experiments.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.ipla.experiments.internal.input.TextFile.Line;

/**
 * The cells of a line, unquoted and trimmed.
 *
 * @param filled how many there are without the empty ones that spreadsheets leave at the end
 */
record Row(Line line, List<String> cells, int filled) {
    static Row of(Line line, String... cells) {
        int filled = 0;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cells[i].strip();
            filled = cells[i].isEmpty() ? filled : i + 1;
        }
        return new Row(line, Arrays.asList(cells), filled);
    }

    long number() {
        return line.number();
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    int count(Predicate<String> test) {
        return (int) cells.stream().filter(test).count();
    }

    boolean hasValue() {
        return cells.stream().anyMatch(NumberText::isValue);
    }

    boolean hasDecimals() {
        return cells.stream().anyMatch(cell -> (cell.contains(".") || cell.contains(",")) && NumberText.isNumber(cell));
    }

    boolean startsQuoted() {
        return line.text().stripLeading().startsWith("\"");
    }

    String quoted() {
        return NumberText.quote(line.text());
    }
}
