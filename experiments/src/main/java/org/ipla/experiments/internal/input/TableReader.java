package org.ipla.experiments.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a table of numbers, whatever tool saved it. NaN, NA and infinities are passed on: the caller
 * decides whether they are allowed, and {@link #refusal} names their line.
 */
public final class TableReader implements Closeable {
    private static final int SAMPLED_LINES = 200;
    private static final int SAMPLED_CHARACTERS = 1 << 21;
    private static final int KEPT_COMMENT_CHARACTERS = 1 << 20;
    private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;|\"]*+|(?i)\"?sep=.\"?");
    static final Pattern COMMENT = Pattern.compile("\\s*+\"?#(?!(?:N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?|NULL!))");
    private static final Pattern SPLIT_DECIMAL =
            Pattern.compile("\\s*[+\\-\u2212]?\\d+(?:,\\d+)?(?:[eE][+-]?\\d+)?\\s*");

    private final TextFile file;
    private final int maxColumns;
    private final Deque<TextFile.Line> sampled = new ArrayDeque<>();
    private final List<Comment> comments = new ArrayList<>();
    private final Layout layout;
    private final DecimalMarks marks;
    private final boolean commasMayBeDecimal;
    private long commentCharacters;
    private final double bytesPerRow;
    private final Map<Integer, Labels> labels = new HashMap<>();
    private final Gaps gaps = new Gaps();
    private final Totals totals = new Totals();
    private long line;
    private String rowName = "";

    /**
     * A line that starts with {@code #}.
     *
     * @param line its number, to compare with {@link TableReader#line}
     * @param text what follows the {@code #}, trimmed
     */
    public record Comment(long line, String text) {}

    private TableReader(Path path, TextFile file, boolean draws) throws IOException {
        this.file = file;
        maxColumns = draws ? Limits.DRAWS_COLUMNS : Limits.DIMENSION;
        sample(sampled, this::nextContent);
        if (sampled.isEmpty()) {
            throw new NoRowsException(path + " holds no numbers");
        }
        Layout found = Layout.of(texts(), draws);
        if (found.columns() == 0) {
            throw new NoRowsException(file.at(
                    sampled.getLast().number(),
                    "no row of numbers was found up to here, at "
                            + NumberText.quote(sampled.getLast().text())));
        }
        skipPreamble(found);
        found = settleCount(found, draws);
        line = sampled.element().number();
        layout = draws && found.names().isEmpty() && found.columns() > 1 ? found.withHeader(commentedHeader()) : found;
        layout.text().forEach(column -> labels.put(column, new Labels()));
        if (!draws) {
            doubtFirstCells();
        }
        bytesPerRow = file.bytesPerDigit()
                * texts().stream().mapToInt(text -> text.length() + 1).average().orElseThrow();
        marks = new DecimalMarks(file, layout.separator());
        commasMayBeDecimal = layout.separator() == Separator.COMMA
                && !layout.rowNames()
                && layout.names().size() != 2
                && sampled.stream().anyMatch(row -> row.text().contains(","))
                && sampled.stream()
                        .allMatch(row -> SPLIT_DECIMAL.matcher(row.text()).matches());
    }

    /** Gives the next line that counts, or null at the end. */
    interface Lines {
        TextFile.@Nullable Line next() throws IOException;
    }

    /** Reads the first lines, from which the layout is told. */
    static void sample(Deque<TextFile.Line> sampled, Lines lines) throws IOException {
        long characters = 0;
        // Sample at least two lines, whatever their length, since the first may be the header.
        while (sampled.size() < 2 || (sampled.size() < SAMPLED_LINES && characters < SAMPLED_CHARACTERS)) {
            TextFile.Line next = lines.next();
            if (next == null) {
                return;
            }
            sampled.add(next);
            characters += next.text().length();
        }
    }

    private void skipPreamble(Layout found) {
        for (int left = found.preamble(); left > 0; left--) {
            TextFile.Line skipped = sampled.remove();
            if (left == 1 && found.mayBeHeader(skipped.text())) {
                Warnings.report(file.at(
                        skipped.number(),
                        NumberText.quote(skipped.text())
                                + " is read as a title, since it does not have one name for each of the "
                                + found.columns() + " columns"));
            } else if (left == 2 && found.isSecondHeader(skipped.text())) {
                Warnings.report(
                        file.at(
                                skipped.number(),
                                NumberText.quote(skipped.text())
                                        + " is read as a title, and the next row as the header; if that holds units, delete it"));
            }
        }
    }

    /** Decides on a first row that may be a header of numbers. Losing a draw does no harm, but losing a coordinate would. */
    private Layout settleCount(Layout found, boolean draws) {
        if (!found.startsWithCount(texts())) {
            return found;
        }
        TextFile.Line first = sampled.element();
        String reading =
                draws ? " is read as the header" : " is read as numbers; if it is a header, delete it or use letters";
        Warnings.report(file.at(first.number(), NumberText.quote(first.text()) + reading));
        return draws ? found.withHeader(sampled.remove().text()) : found;
    }

    /** A mistyped number may pass for a name, and row numbers for data. */
    private void doubtFirstCells() {
        String name = layout.rowNames()
                ? (sampled.size() == 1
                        ? layout.separator().split(texts().get(0)).get(0)
                        : "")
                : (names().size() == 1 ? names().get(0) : "");
        if (!NumberText.isNumber(name) && NumberText.looksLikeDigits(name)) {
            Warnings.report(file.at(
                    layout.rowNames() ? line : line - 1,
                    NumberText.quote(name) + " is read as a name; if it is a number, write it in digits"));
        }
        if (layout.startsWithIndex(texts())) {
            Warnings.report(file.at(line, "the first column is read as numbers; if it numbers the rows, delete it"));
        }
    }

    /** Opens a table of draws. */
    public static TableReader open(Path path) throws IOException {
        TableReader table = open(path, Limits.DRAWS_BYTES, true);
        if (table.commasMayBeDecimal) {
            table.close();
            throw table.refusal(
                    "the commas may separate two columns or mark decimals; name both columns in a header, or use decimal points");
        }
        return table;
    }

    /** Opens a vector or a matrix. */
    static TableReader openSmall(Path path) throws IOException {
        return open(path, Limits.FILE_BYTES, false);
    }

    private static TableReader open(Path path, long maxBytes, boolean draws) throws IOException {
        TextFile file = TextFile.open(path, maxBytes);
        try {
            return new TableReader(path, file, draws);
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    /** Returns how many numbers each row has. */
    public int columns() {
        return layout.columns();
    }

    /** Returns the names of the columns, or none if there is no header. */
    public List<String> names() {
        return layout.names();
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
        return bytesPerRow;
    }

    /** Tells whether the next row is the last and has no line ending, as when its writer was killed. */
    public boolean nextIsUnfinished() throws IOException {
        return hasNext() && !sampled.element().ended();
    }

    /** Returns the next row, or null at the end. */
    public double @Nullable [] next() throws IOException {
        if (!hasNext()) {
            marks.requireSettled();
            gaps.report(file);
            totals.report(file);
            return null;
        }
        TextFile.Line next = sampled.remove();
        line = next.number();
        if (columns() == 1 && !layout.rowNames()) {
            gaps.row(file, line);
        }
        List<String> cells = layout.separator().split(next.text());
        int skipped = layout.rowNames() ? 1 : 0;
        // The empty cells at the end of a line are dropped, and a column of text may well have some.
        while (labels.containsKey(cells.size() - skipped) && layout.separator() != Separator.SPACES) {
            cells.add("");
        }
        if (cells.size() - skipped != columns()) {
            throw refusal("expected " + columns() + (columns() == 1 ? " value" : " values") + " but found "
                    + Math.max(0, cells.size() - skipped) + " in " + NumberText.quote(next.text())
                    + decimalCommaHint());
        }
        rowName = layout.rowNames() ? cells.get(0) : "";
        totals.row(line, cells.get(0));
        double[] row = new double[columns()];
        for (int i = 0; i < row.length; i++) {
            String cell = cells.get(i + skipped);
            Labels texts = labels.isEmpty() ? null : labels.get(i);
            row[i] = texts != null ? texts.code(cell) : marks.read(NumberText.numeral(cell), line, i + skipped + 1);
        }
        return row;
    }

    /** Returns an exception that names the file and the line of the latest row. */
    public IllegalArgumentException refusal(String cause) {
        return file.refusal(line, cause);
    }

    String decimalCommaHint() {
        return commasMayBeDecimal ? "; if the commas mark decimals, use points" : "";
    }

    /** NumPy's savetxt writes the header as a comment, just above the numbers. */
    private String commentedHeader() {
        return comments.stream()
                .filter(comment -> comment.line() == line - 1 && !comment.text().contains("="))
                .map(Comment::text)
                .findAny()
                .orElse("");
    }

    private List<String> texts() {
        return sampled.stream().map(TextFile.Line::text).toList();
    }

    private boolean hasNext() throws IOException {
        TextFile.Line next = sampled.isEmpty() ? nextContent() : null;
        if (next != null) {
            sampled.add(next);
        }
        return !sampled.isEmpty();
    }

    private TextFile.@Nullable Line nextContent() throws IOException {
        for (TextFile.Line next = file.nextRecord(); next != null; next = file.nextRecord()) {
            String text = next.text();
            Matcher comment = COMMENT.matcher(text);
            if (comment.lookingAt()) {
                commentCharacters += text.length();
                if (commentCharacters <= KEPT_COMMENT_CHARACTERS) {
                    comments.add(new Comment(
                            next.number(), text.substring(comment.end()).strip()));
                }
            } else if (isEmpty(text)) {
                gaps.empty(next);
            } else {
                requireNarrow(file, next, maxColumns);
                return next;
            }
        }
        return null;
    }

    static boolean isEmpty(String line) {
        return EMPTY_ROW.matcher(line).matches();
    }

    static void requireNarrow(TextFile file, TextFile.Line next, int maxColumns) {
        // Allow two extra cells, for a row name and a trailing separator.
        if (next.text().length() > maxColumns
                && Arrays.stream(Separator.values()).anyMatch(s -> s.maxCells(next.text()) > maxColumns + 2)) {
            throw file.refusal(next.number(), "it has more values than the limit of " + maxColumns);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
