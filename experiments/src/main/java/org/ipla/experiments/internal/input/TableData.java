package org.ipla.experiments.internal.input;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.ipla.experiments.internal.input.Header.Column;
import org.ipla.prox.internal.graph.Shape;
import org.jspecify.annotations.Nullable;

/** Streams the named columns of a table, with the encodings, separators and decimal marks of {@link TableReader}. */
final class TableData {
    private final TextFile file;
    private final Deque<TextFile.Line> sampled = new ArrayDeque<>();
    private final Gaps gaps = new Gaps();
    private final Totals totals = new Totals();
    private boolean hasWarnedOfComment;

    TableData(TextFile file) {
        this.file = file;
    }

    Map<String, Object> read(List<String> wanted) throws IOException {
        TableReader.sample(sampled, this::nextRecord);
        if (sampled.isEmpty()) {
            throw file.refusal(1, "the file is empty");
        }
        Header header = Header.find(sampled.stream().map(TextFile.Line::text).toList(), Set.copyOf(wanted));
        for (int i = 0; i < header.index(); i++) {
            sampled.remove();
        }
        TextFile.Line top = sampled.remove();
        if (header.columns().isEmpty() && header.words() == 0) {
            throw file.refusal(
                    top.number(),
                    "expected a header that names the columns, but found " + NumberText.quote(top.text()));
        }
        Map<String, Object> data = new HashMap<>();
        header.names().stream().limit(Limits.OTHER_NAMES).forEach(name -> data.put(Header.spelled(name), ""));
        data.remove("");
        Map<String, List<Column>> groups = header.columns().stream()
                .collect(Collectors.groupingBy(Column::name, LinkedHashMap::new, Collectors.toList()));
        groups.values().forEach(columns -> requireOnceEach(columns, top.number()));
        Map<String, Values> values = new HashMap<>();
        int rows = groups.isEmpty() ? 1 : rows(header, groups, values);
        if (rows == 0) {
            throw file.refusal(top.number(), "there is no row below the header");
        }
        groups.forEach((name, columns) -> data.put(
                name,
                Objects.requireNonNull(values.remove(name))
                        .array(
                                columns.get(0).number() == 0
                                        ? Shape.vector(rows)
                                        : Shape.matrix(rows, columns.size()))));
        return data;
    }

    private void requireOnceEach(List<Column> columns, long line) {
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.number() == 0 ? i > 0 : column.number() != i + 1) {
                throw file.refusal(
                        line,
                        column.place() + 1,
                        column.number() == 0
                                ? "two columns are named " + NumberText.quote(column.name())
                                : "the columns of " + NumberText.quote(column.name())
                                        + " must be numbered 1, 2, 3 and so on");
            }
        }
    }

    private int rows(Header header, Map<String, List<Column>> groups, Map<String, Values> values) throws IOException {
        int width = header.columns().size();
        groups.forEach((name, columns) -> values.put(name, new Values(file, 0, (double) columns.size() / width)));
        DecimalMarks marks = new DecimalMarks(file, header.separator());
        int rows = 0;
        for (TextFile.Line line = next(); line != null; line = next()) {
            List<String> cells = header.separator().split(line.text());
            if (Header.isComment(line.text())) {
                warnIfRow(header, line, cells);
                continue;
            }
            if (header.names().size() == 1) {
                gaps.row(file, line.number());
            }
            int expected = header.names().size();
            // Between spaces, an empty cell cannot be seen, and would shift the others.
            if (cells.size() > expected || (cells.size() < expected && header.separator() == Separator.SPACES)) {
                throw file.refusal(
                        line.number(),
                        "the header has " + expected + " columns, but " + NumberText.quote(line.text()) + " has "
                                + cells.size());
            }
            for (Column column : header.columns()) {
                String cell = column.place() < cells.size() ? NumberText.numeral(cells.get(column.place())) : "";
                double value = cell.isEmpty() ? Double.NaN : marks.read(cell, line.number(), column.place() + 1);
                if (!Double.isFinite(value)) {
                    throw file.refusal(
                            line.number(),
                            column.place() + 1,
                            NumberText.quote(header.names().get(column.place())) + " is "
                                    + (cell.isEmpty() ? "empty" : NumberText.quote(cell))
                                    + ", where the model needs a finite number; fill in or remove a missing value");
                }
                Objects.requireNonNull(values.get(column.name())).add(value, line.number());
            }
            totals.row(line.number(), cells.get(0));
            rows++;
        }
        marks.requireSettled();
        gaps.report(file);
        totals.report(file);
        return rows;
    }

    /** A first column of text may hold "#1" or a colour, which looks just like a row that was commented out. */
    private void warnIfRow(Header header, TextFile.Line line, List<String> cells) {
        boolean fits = header.columns().stream()
                .allMatch(column -> column.place() < cells.size() && NumberText.isNumber(cells.get(column.place())));
        if (fits && !hasWarnedOfComment) {
            hasWarnedOfComment = true;
            Warnings.report(
                    file.at(
                            line.number(),
                            "lines that start with # are left out as comments; if this is a row, put its first cell in quotes"));
        }
    }

    private TextFile.@Nullable Line next() throws IOException {
        return sampled.isEmpty() ? nextRecord() : sampled.remove();
    }

    /** Returns the next line that is not empty. */
    private TextFile.@Nullable Line nextRecord() throws IOException {
        TextFile.Line first = file.nextRecord();
        for (; first != null && TableReader.isEmpty(first.text()); first = file.nextRecord()) {
            gaps.empty(first);
        }
        if (first == null) {
            return null;
        }
        TableReader.requireNarrow(file, first, Limits.DRAWS_COLUMNS);
        return first;
    }
}
