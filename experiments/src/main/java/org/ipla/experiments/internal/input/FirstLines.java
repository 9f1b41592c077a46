package org.ipla.experiments.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first lines of a table as one separator splits them, without comments and empty lines. */
record FirstLines(Separator separator, List<Row> rows) {
    // Numbers with grouped thousands are to be refused, not left out as text.
    private static final Pattern GROUPED = Pattern.compile("[+-]?\\d{1,3}(?:[^\\w:/-]\\d{3})++(?:[.,]\\d+)?");

    /** Returns the split that shows the most wanted names, then rows of numbers alone, then lines of one length. */
    static FirstLines best(List<TextFile.Line> lines, Predicate<String> isWanted) {
        Separator best = Separator.COMMA;
        long[] most = {};
        for (Separator separator : Separator.values()) {
            long[] merit = of(separator, lines).merit(isWanted);
            if (Arrays.compare(merit, most) > 0) {
                best = separator;
                most = merit;
            }
        }
        return of(best, lines);
    }

    static FirstLines of(Separator separator, List<TextFile.Line> lines) {
        List<Row> rows = new ArrayList<>();
        List<Row> labelled = new ArrayList<>();
        for (Iterator<TextFile.Line> rest = lines.iterator(); rest.hasNext(); ) {
            TextFile.Line line = rest.next();
            String comment = Row.comment(line);
            if (comment == null && !Row.isEmpty(line)) {
                separator.row(line, () -> rest.hasNext() ? rest.next() : null).ifPresent(rows::add);
            } else if (comment != null && !rows.isEmpty() && comment.matches("\\w.*")) {
                separator.row(line, () -> null).filter(Row::hasValue).ifPresent(labelled::add);
            }
        }
        // Every row may have a label such as #1.
        if (rows.stream().noneMatch(Row::hasValue)) {
            rows.addAll(labelled);
        }
        return new FirstLines(separator, rows);
    }

    private long[] merit(Predicate<String> isWanted) {
        int width = usual(row -> row.cells().size());
        List<Row> fitting = rows.stream()
                .filter(row -> width > 1 && row.cells().size() == width)
                .toList();
        return new long[] {
            rows.stream()
                    .mapToLong(row -> row.cells().stream().filter(isWanted).count())
                    .max()
                    .orElse(0),
            fitting.stream()
                    .filter(row -> row.content().stream().allMatch(NumberText::isValue))
                    .count(),
            // One header counts, but titles do not.
            Math.min(fitting.size(), fitting.stream().filter(Row::hasValue).count() + 1),
            // In a single column a comma separates, so that "1,5" is never taken for 1.5 unseen.
            fitting.isEmpty() && separator == Separator.COMMA ? 1 : 0
        };
    }

    /** Returns the place of the first row: the first line with a value that is no title. */
    int firstRow(List<TextFile.Line> lines) {
        int width = usual(Row::filled);
        List<Row> valued = rows.stream().filter(Row::hasValue).toList();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean hasWord = IntStream.range(0, Math.min(width, row.filled()))
                    .anyMatch(c -> !row.cell(c).isEmpty() && !NumberText.isValue(row.cell(c)) && !isText(valued, c));
            boolean fits = row.filled() == width && row.cells().stream().anyMatch(NumberText::isFinite);
            boolean standsApart = i == 0
                    && rows.size() > 1
                    && Row.isEmpty(lines.get((int) row.line().number()));
            // A title has a word where the rows have numbers, or a header below it.
            boolean isTitle = standsApart
                    ? hasWord || !(rows.get(i + 1).hasValue() || NumberText.isValue(row.cell(0)))
                    : hasWord && !fits;
            if (row.hasValue() && !isTitle) {
                return i;
            }
        }
        return rows.size();
    }

    /** Returns the commonest length of the rows with a value. A tie goes to the later, which is less likely a title. */
    int usual(ToIntFunction<Row> length) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (Row row : rows) {
            if (row.hasValue()
                    && counts.merge(length.applyAsInt(row), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
                usual = length.applyAsInt(row);
            }
        }
        return usual;
    }

    /** Tells whether a column is empty or has more words than numbers. A few words among numbers are mistakes. */
    static boolean isText(List<Row> rows, int column) {
        int balance = 0;
        boolean empty = true;
        for (Row row : rows) {
            String cell = row.cell(column);
            empty &= cell.isEmpty();
            balance += cell.isEmpty() || cell.equalsIgnoreCase("na") || cell.equalsIgnoreCase("nan")
                    ? 0
                    : NumberText.isValue(cell) || GROUPED.matcher(cell).matches() ? -1 : 1;
        }
        return empty || balance > 0;
    }
}
