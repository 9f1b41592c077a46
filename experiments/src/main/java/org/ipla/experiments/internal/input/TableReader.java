package org.ipla.experiments.internal.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.ipla.experiments.internal.input.TextFile.Line;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a table, whatever tool saved it. */
public final class TableReader {
    private static final int SAMPLED_LINES = 200;
    private static final int SAMPLED_CHARACTERS = 1 << 21;
    private static final int KEPT_COMMENT_CHARACTERS = 1 << 20;

    private final TextFile file;
    private final Kind kind;
    private final Deque<Line> ahead = new ArrayDeque<>();
    private final List<String> comments = new ArrayList<>();
    private final BitSet texts = new BitSet();
    private final Layout layout;
    private final DecimalMarks marks;
    private final Totals totals;
    private int[] places;
    private Row row;
    private long rows;
    private long commentCharacters;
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

    /** Starts above the first row of a table of draws. */
    public TableReader(TextFile file) {
        this(file, Kind.DRAWS, name -> false);
    }

    TableReader(TextFile file, Kind kind, Predicate<String> isWanted) {
        this.file = file;
        this.kind = kind;
        ahead.addAll(sample());
        layout = Layout.of(file, List.copyOf(ahead), kind, isWanted);
        marks = new DecimalMarks(file, layout.separator);
        totals = new Totals(kind == Kind.DATA);
        places = IntStream.range(layout.hasRowNames ? 1 : 0, layout.width).toArray();
        row = Row.of(new Line(layout.names.isEmpty() ? layout.top + 1 : layout.top, "", true));
        if (kind == Kind.NUMBERS && !layout.body.isEmpty()) {
            layout.requireOneReadingAsNumbers();
        } else if (kind == Kind.DRAWS && !layout.body.isEmpty()) {
            layout.requireOneReadingAsDraws();
            IntStream.range(0, names().size())
                    .filter(i -> layout.isText(places[i]))
                    .forEach(texts::set);
        }
    }

    /** Reads the first lines, from which the layout is told: at least two that count, since one may be the header. */
    private List<Line> sample() {
        List<Line> sample = new ArrayList<>();
        long characters = 0;
        int counted = 0;
        for (Line next;
                (counted < 2 || (counted < SAMPLED_LINES && characters < SAMPLED_CHARACTERS))
                        && (next = nextLine()) != null; ) {
            sample.add(next);
            characters += next.text().length() + 1;
            String comment = next.comment();
            counted += next.isEmpty() || (comment != null && (counted == 0 || comment.startsWith(" "))) ? 0 : 1;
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
        return layout.names.isEmpty() || !layout.hasRowNames ? layout.names : layout.names.subList(1, layout.width);
    }

    /** Returns what follows the {@code #} of each comment above the present row, up to a megabyte. */
    public List<String> comments() {
        return Collections.unmodifiableList(comments);
    }

    /** Tells whether a column holds text, for which {@link #values} has 0. */
    public boolean isText(int column) {
        return texts.get(column);
    }

    /** Returns a cell of the present row as it is written. */
    public String text(int column) {
        return row.cell(places[column]);
    }

    /** Returns the name of the present row; empty if rows have none. */
    public String rowName() {
        return layout.hasRowNames ? row.cell(0) : "";
    }

    /** Tells whether the present row has no line ending, as when its writer was killed. */
    public boolean isUnfinished() {
        return !row.line().ended();
    }

    long line() {
        return row.number();
    }

    /** Moves to the next row, and tells whether there is one. At the end it refuses what only the whole file shows. */
    public boolean advance() {
        long gap = 0;
        for (Line next = nextLine(); next != null; next = nextLine()) {
            String comment = next.comment();
            if (comment != null && (next.number() <= layout.top || !isLabelledRow(next, comment))) {
                commentCharacters += next.text().length();
                if (commentCharacters <= KEPT_COMMENT_CHARACTERS) {
                    comments.add(comment.strip());
                }
            } else if (next.isEmpty()) {
                gap = next.number();
            } else {
                row = split(next);
                if (next.number() > layout.top) {
                    firstGap = rows++ > 0 && gap > 0 && gaps++ == 0 ? gap : firstGap;
                    return true;
                }
            }
        }
        marks.requireSettled();
        totals.requireNone(file);
        // A gap after every row is only double spacing.
        if (layout.width == 1 && gaps > 0 && (gaps < rows - 1 || rows == 2)) {
            String doubt = "an empty row may be a missing value or a mere gap; fill it in or delete it";
            if (kind == Kind.NUMBERS) {
                throw file.refusal(firstGap, doubt);
            }
            Warnings.report(file.at(firstGap, doubt + ". It is skipped"));
        }
        return false;
    }

    private Row split(Line line) {
        // A wide row is not split twice, since two copies of its cells may not fit the memory.
        if (rows < layout.body.size()
                && layout.body.get((int) rows).number() == line.number()
                && !line.text().contains("\"")) {
            return layout.body.get((int) rows);
        }
        return layout.separator
                .row(line, this::nextLine)
                .orElseThrow(() -> file.refusal(line.number(), "a quote is opened here and never closed"));
    }

    /** Returns the numbers of the present row. */
    public double[] values() {
        if (!fits(row)) {
            throw refusal("expected " + layout.width + (layout.width == 1 ? " cell" : " cells") + " but found "
                    + row.filled() + " in " + row.quoted() + decimalCommaHint());
        }
        double[] values = new double[places.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = texts.get(i) ? 0 : number(places[i]);
        }
        totals.add(row, values);
        return values;
    }

    /** A row may lack empty cells at its end, but between spaces any cell may be the one that is missing. */
    private boolean fits(Row other) {
        int cells = other.cells().size();
        return other.filled() <= layout.width
                && (cells >= layout.width
                        || (layout.separator != Separator.SPACES && (kind == Kind.DATA || layout.isText(cells))));
    }

    private double number(int place) {
        String cell = NumberText.numeral(row.cell(place));
        double value = cell.isEmpty() ? Double.NaN : marks.read(cell, line(), place + 1);
        if (cell.isEmpty() || (kind != Kind.DRAWS && !Double.isFinite(value))) {
            String name = layout.names.isEmpty() ? "the cell" : NumberText.quote(layout.names.get(place));
            String fault = cell.isEmpty() ? "empty" : NumberText.quote(cell) + ", which is not a finite number";
            throw file.refusal(line(), place + 1, name + " is " + fault + "; fill in or remove a missing value");
        }
        return value;
    }

    /** Returns an exception that names the file and the line of the present row. */
    public IllegalArgumentException refusal(String cause) {
        return file.refusal(line(), cause);
    }

    /** Returns the refusal of a file that has been read to its end, and has no row. */
    public IllegalArgumentException noRows() {
        return refusal(
                layout.top == 0 ? "the file holds no numbers" : "no row of numbers was found, up to " + row.quoted());
    }

    String decimalCommaHint() {
        return layout.commasMayBeDecimal() ? "; if the commas mark decimals, use points" : "";
    }

    /** Tells whether a line that starts with {@code #} is a row, with a label such as #2 in a column of text. */
    private boolean isLabelledRow(Line line, String comment) {
        Row other = layout.separator.row(line, () -> null).filter(Row::hasValue).orElse(null);
        if (other == null || layout.width == 1 || other.cells().size() < layout.width || !fits(other)) {
            return false;
        }
        if (!layout.isText(0) || !comment.matches("\\w.*")) {
            if (kind == Kind.DATA && !hasWarnedOfComment) {
                hasWarnedOfComment = true;
                Warnings.report(file.at(line.number(), "lines that start with # are left out as comments"));
            }
            return false;
        }
        boolean isUsual =
                layout.body.stream().limit(1).anyMatch(first -> first.cell(0).startsWith("#"));
        if (isUsual || other.startsQuoted() || Character.isDigit(comment.charAt(0))) {
            return true;
        }
        throw file.refusal(
                line.number(),
                other.quoted() + " may be a comment or a row; put a space after the #, or the first cell in quotes");
    }

    private @Nullable Line nextLine() {
        if (!ahead.isEmpty()) {
            return ahead.remove();
        }
        Line next = Uncheck.get(file::next);
        int most = kind == Kind.NUMBERS ? Limits.DIMENSION : Limits.DRAWS_COLUMNS;
        // Allow two extra cells, for a row name and a trailing separator.
        if (next != null
                && next.text().length() > most
                && next.comment() == null
                && Arrays.stream(Separator.values()).anyMatch(each -> each.maxCells(next.text()) > most + 2)) {
            throw file.refusal(next.number(), "it has more values than the limit of " + most);
        }
        return next;
    }
}
