package org.ipla.experiments.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a table, whatever tool saved it. */
public final class TableReader implements Closeable {
    private static final int SAMPLED_LINES = 200;
    private static final int SAMPLED_CHARACTERS = 1 << 21;
    private static final int KEPT_COMMENT_CHARACTERS = 1 << 20;

    private final TextFile file;
    private final Kind kind;
    private final Deque<TextFile.Line> ahead = new ArrayDeque<>();
    private final List<Comment> comments = new ArrayList<>();
    private final Map<Integer, Labels> labels = new HashMap<>();
    private final Layout layout;
    private final DecimalMarks marks;
    private final Totals totals;
    private int[] places;
    private @Nullable Row pending;
    private long commentCharacters;
    private long line;
    private String rowName = "";
    private long rows;
    private long emptyLine;
    private long firstGap;
    private long gaps;
    private boolean hasWarnedOfComment;

    /** What a table is read as. */
    enum Kind {
        /** A vector or a matrix: every cell is a finite number, and its place matters. */
        NUMBERS,
        /** A model's data: only the columns that it names are read. */
        DATA,
        /** Draws, which may be NaN or infinite, and may have columns of text. */
        DRAWS
    }

    /**
     * A line that starts with {@code #}.
     *
     * @param line its number, to compare with {@link TableReader#line}
     * @param text what follows the {@code #}, trimmed
     */
    public record Comment(long line, String text) {}

    TableReader(TextFile file, Kind kind, Predicate<String> isWanted) {
        this.file = file;
        this.kind = kind;
        List<TextFile.Line> sample = sample();
        layout = Layout.of(file, sample, kind, isWanted);
        marks = new DecimalMarks(file, layout.separator());
        totals = new Totals(kind == Kind.DATA);
        places = IntStream.range(layout.hasRowNames() ? 1 : 0, layout.width()).toArray();
        ahead.addAll(sample);
        line = layout.top();
        pending = nextRow();
        if (kind == Kind.DATA) {
            return;
        }
        if (pending == null) {
            throw new NoRowsException(file.at(
                    Math.max(1, line),
                    sample.stream()
                            .filter(each -> !Row.isEmpty(each) && Row.comment(each) == null)
                            .reduce((earlier, later) -> later)
                            .map(last -> "no row of numbers was found, up to " + NumberText.quote(last.text()))
                            .orElse("the file holds no numbers")));
        }
        line = pending.line().number();
        if (kind == Kind.NUMBERS) {
            layout.requireOneReadingAsNumbers();
        } else {
            layout.requireOneReadingAsDraws();
            IntStream.range(0, columns())
                    .filter(i -> !layout.names().isEmpty() && layout.isText(places[i]))
                    .forEach(i -> labels.put(i, new Labels()));
        }
    }

    /** Opens a table of draws. */
    public static TableReader open(Path path) throws IOException {
        return open(path, Limits.DRAWS_BYTES, Kind.DRAWS);
    }

    static TableReader open(Path path, long maxBytes, Kind kind) throws IOException {
        TextFile file = TextFile.open(path, maxBytes);
        try {
            return new TableReader(file, kind, name -> false);
        } catch (RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** Reads the first lines, from which the layout is told: at least two that count, since one may be the header. */
    private List<TextFile.Line> sample() {
        List<TextFile.Line> sample = new ArrayList<>();
        long characters = 0;
        for (int counted = 0; counted < 2 || (counted < SAMPLED_LINES && characters < SAMPLED_CHARACTERS); ) {
            TextFile.Line next = nextLine();
            if (next == null) {
                break;
            }
            sample.add(next);
            characters += next.text().length() + 1;
            String comment = Row.comment(next);
            counted += Row.isEmpty(next) || (comment != null && (counted == 0 || comment.startsWith(" "))) ? 0 : 1;
        }
        return sample;
    }

    /** Reads only these columns from now on, in this order. */
    void select(int[] columns) {
        places = columns;
    }

    /** Returns how many numbers each row has. */
    public int columns() {
        return places.length;
    }

    /** Returns the names of the columns, or none if there is no header. */
    public List<String> names() {
        return layout.names().isEmpty()
                ? List.of()
                : layout.names().subList(layout.hasRowNames() ? 1 : 0, layout.width());
    }

    /** Returns the comments read so far, up to a megabyte. Those above the current row are all among them. */
    public List<Comment> comments() {
        return Collections.unmodifiableList(comments);
    }

    /** Returns the line of the latest row. */
    public long line() {
        return line;
    }

    /** Returns the texts that a column's numbers stand for, or null if it holds numbers. */
    public @Nullable Labels labels(int column) {
        return labels.get(column);
    }

    /** Returns the name of the latest row; empty if rows have none. */
    public String rowName() {
        return rowName;
    }

    /** Returns the mean size of the first rows in the file. */
    public double bytesPerRow() {
        return file.bytesPerDigit()
                * layout.body().stream()
                        .mapToInt(row -> row.line().text().length() + 1)
                        .average()
                        .orElse(1);
    }

    /** Tells whether the next row is the last and has no line ending, as when its writer was killed. */
    public boolean nextIsUnfinished() {
        pending = pending != null ? pending : nextRow();
        return pending != null && !pending.line().ended();
    }

    /** Returns the next row, or null at the end. */
    public double @Nullable [] next() {
        Row row = pending != null ? pending : nextRow();
        pending = null;
        if (row == null) {
            finish();
            return null;
        }
        line = row.line().number();
        if (!fits(row)) {
            throw refusal("expected " + layout.width() + (layout.width() == 1 ? " cell" : " cells") + " but found "
                    + row.filled() + " in " + row.quoted() + decimalCommaHint());
        }
        rowName = layout.hasRowNames() ? row.cell(0) : "";
        double[] values = new double[places.length];
        for (int i = 0; i < values.length; i++) {
            Labels texts = labels.isEmpty() ? null : labels.get(i);
            values[i] = texts != null ? texts.code(row.cell(places[i])) : number(row, places[i]);
        }
        totals.add(row, values, i -> !labels.containsKey(i));
        return values;
    }

    /** A row may lack empty cells at its end, but between spaces any cell may be the one that is missing. */
    private boolean fits(Row row) {
        return row.filled() == layout.width()
                || (row.filled() < layout.width()
                        && (row.cells().size() >= layout.width()
                                || (layout.separator() != Separator.SPACES
                                        && (kind == Kind.DATA
                                                || layout.isText(row.cells().size())))));
    }

    private double number(Row row, int place) {
        String cell = NumberText.numeral(row.cell(place));
        double value = cell.isEmpty() ? Double.NaN : marks.read(cell, line, place + 1);
        if (cell.isEmpty() || (kind != Kind.DRAWS && !Double.isFinite(value))) {
            throw file.refusal(
                    line,
                    place + 1,
                    (layout.names().isEmpty()
                                    ? "the cell"
                                    : NumberText.quote(layout.names().get(place))) + " is "
                            + (cell.isEmpty() ? "empty" : NumberText.quote(cell) + ", which is not a finite number")
                            + "; fill in or remove a missing value");
        }
        return value;
    }

    private void finish() {
        marks.requireSettled();
        totals.requireNone(file);
        // A gap after every row is only double spacing.
        if (layout.width() == 1 && gaps > 0 && (gaps < rows - 1 || rows == 2)) {
            String doubt = "an empty row may be a missing value or a mere gap; fill it in or delete it";
            if (kind == Kind.NUMBERS) {
                throw file.refusal(firstGap, doubt);
            }
            Warnings.report(file.at(firstGap, doubt + ". It is skipped"));
        }
    }

    /** Returns an exception that names the file and the line of the latest row. */
    public IllegalArgumentException refusal(String cause) {
        return file.refusal(line, cause);
    }

    String decimalCommaHint() {
        return layout.commasMayBeDecimal() ? "; if the commas mark decimals, use points" : "";
    }

    private @Nullable Row nextRow() {
        for (TextFile.Line next = nextLine(); next != null; next = nextLine()) {
            long number = next.number();
            String comment = Row.comment(next);
            if (comment != null && (number <= layout.top() || !isLabelledRow(next, comment))) {
                commentCharacters += next.text().length();
                if (commentCharacters <= KEPT_COMMENT_CHARACTERS) {
                    comments.add(new Comment(number, comment.strip()));
                }
            } else if (Row.isEmpty(next)) {
                emptyLine = number;
            } else {
                Row row = layout.row(next, this::nextLine);
                if (number > layout.top()) {
                    if (rows++ > 0 && emptyLine > line && gaps++ == 0) {
                        firstGap = emptyLine;
                    }
                    return row;
                }
            }
        }
        return null;
    }

    /** Tells whether a line that starts with {@code #} is a row, with a label such as #2 in a column of text. */
    private boolean isLabelledRow(TextFile.Line next, String comment) {
        Row row = layout.separator().row(next, () -> null).orElse(null);
        if (row == null
                || !row.hasValue()
                || layout.width() == 1
                || row.cells().size() < layout.width()
                || !fits(row)) {
            return false;
        }
        if (!layout.isText(0) || !comment.matches("\\w.*")) {
            if (kind == Kind.DATA && !hasWarnedOfComment) {
                hasWarnedOfComment = true;
                Warnings.report(file.at(next.number(), "lines that start with # are left out as comments"));
            }
            return false;
        }
        if (row.startsQuoted()
                || Character.isDigit(comment.charAt(0))
                || layout.body().get(0).cell(0).startsWith("#")) {
            return true;
        }
        throw file.refusal(
                next.number(),
                row.quoted() + " may be a comment or a row; put a space after the #, or the first cell in quotes");
    }

    private TextFile.@Nullable Line nextLine() {
        try {
            TextFile.Line next = ahead.isEmpty() ? file.next() : ahead.remove();
            int most = kind == Kind.NUMBERS ? Limits.DIMENSION : Limits.DRAWS_COLUMNS;
            // Allow two extra cells, for a row name and a trailing separator.
            if (next != null
                    && next.text().length() > most
                    && Row.comment(next) == null
                    && Arrays.stream(Separator.values()).anyMatch(each -> each.maxCells(next.text()) > most + 2)) {
                throw file.refusal(next.number(), "it has more values than the limit of " + most);
            }
            return next;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
