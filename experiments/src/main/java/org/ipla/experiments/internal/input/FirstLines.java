package org.ipla.experiments.internal.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.TextFile.Line;

/** The first lines of a table, and their rows as one separator splits them, without comments and empty lines. */
record FirstLines(List<Line> lines, Separator separator, List<Row> rows) {
    // Numbers with grouped thousands are to be refused, not left out as text.
    private static final Pattern GROUPED = Pattern.compile("[+-]?\\d{1,3}(?:[^\\w:/-]\\d{3})++(?:[.,]\\d+)?");

    /** Returns the split that shows the most wanted names, then rows of numbers alone, then lines of one length. */
    static FirstLines best(List<Line> lines, Predicate<String> isWanted) {
        // One split is held at a time, since those of a wide table may not fit the memory together.
        Map<Separator, long[]> merits = new EnumMap<>(Separator.class);
        Arrays.stream(Separator.values())
                .forEach(each -> merits.put(each, of(lines, each).merit(isWanted)));
        return of(lines, Collections.max(merits.keySet(), Comparator.comparing(merits::get, Arrays::compare)));
    }

    static FirstLines of(List<Line> lines, Separator separator) {
        List<Row> rows = new ArrayList<>();
        List<Row> labelled = new ArrayList<>();
        for (Deque<Line> rest = new ArrayDeque<>(lines); !rest.isEmpty(); ) {
            Line line = rest.remove();
            String comment = line.comment();
            if (comment == null && !line.isEmpty()) {
                separator.row(line, rest::poll).ifPresent(rows::add);
            } else if (comment != null && !rows.isEmpty() && comment.matches("\\w.*")) {
                separator.row(line, () -> null).filter(Row::hasValue).ifPresent(labelled::add);
            }
        }
        // Every row may have a label such as #1.
        if (rows.stream().noneMatch(Row::hasValue)) {
            rows.addAll(labelled);
        }
        return new FirstLines(lines, separator, rows);
    }

    private long[] merit(Predicate<String> isWanted) {
        int names = rows.stream().mapToInt(row -> row.count(isWanted)).max().orElse(0);
        // An empty cell spoils no row, or spaces would win over tabs by closing the gap, and shift the columns.
        long numeric = rows.stream()
                .filter(row -> row.cells().size() > 1)
                .filter(row -> row.cells().stream().allMatch(cell -> cell.isEmpty() || NumberText.isValue(cell)))
                .count();
        int width = usual(row -> row.cells().size());
        long even = 0;
        for (Row row : rows) {
            if (width > 1 && row.cells().size() == width) {
                // The header counts, but not the titles above it.
                even = row.hasValue() ? even + 1 : 1;
            }
        }
        // In a single column a comma separates, so that "1,5" is never taken for 1.5 unseen.
        return new long[] {names, numeric, even, even == 0 && separator == Separator.COMMA ? 1 : 0};
    }

    /** Returns the place of the first row: the first line with a value that is no title. */
    int firstRow() {
        int width = usual(Row::filled);
        List<Row> valued = rows.stream().filter(Row::hasValue).toList();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            boolean hasWord = IntStream.range(0, Math.min(width, row.filled()))
                    .anyMatch(c -> !row.cell(c).isEmpty() && !NumberText.isValue(row.cell(c)) && !isText(valued, c));
            boolean standsApart =
                    i == 0 && rows.size() > 1 && lines.get((int) row.number()).isEmpty();
            // A title has a word where the rows have numbers, or a header below it.
            boolean isTitle = standsApart
                    ? hasWord || !(rows.get(1).hasValue() || NumberText.isValue(row.cell(0)))
                    : hasWord && (row.filled() != width || row.count(NumberText::isFinite) == 0);
            if (row.hasValue() && !isTitle) {
                return i;
            }
        }
        return rows.size();
    }

    /** Returns the cells of a comment that stands next above a row, as the header of NumPy's savetxt does. */
    Optional<Row> commentAbove(Row row) {
        return lines.stream()
                .filter(line -> line.number() < row.number() && !line.isEmpty())
                .reduce((earlier, later) -> later)
                .flatMap(line -> Optional.ofNullable(line.comment())
                        .filter(text -> !text.isBlank() && !text.contains("="))
                        .flatMap(text -> separator.row(new Line(line.number(), text, true), () -> null)));
    }

    /** Returns the commonest length of the rows with a value. A tie goes to the later, which is less likely a title. */
    int usual(ToIntFunction<Row> length) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (int each : rows.stream().filter(Row::hasValue).mapToInt(length).toArray()) {
            usual = counts.merge(each, 1, Integer::sum) >= counts.getOrDefault(usual, 0) ? each : usual;
        }
        return usual;
    }

    /** Tells whether a column is empty or has more words than numbers. A few words among numbers are mistakes. */
    static boolean isText(List<Row> rows, int column) {
        int balance = 0;
        for (Row row : rows) {
            String cell = row.cell(column);
            if (!cell.isEmpty() && !cell.equalsIgnoreCase("na") && !cell.equalsIgnoreCase("nan")) {
                balance += NumberText.isValue(cell) || GROUPED.matcher(cell).matches() ? -1 : 1;
            }
        }
        return balance > 0 || rows.stream().allMatch(row -> row.cell(column).isEmpty());
    }
}
