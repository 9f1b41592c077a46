package org.ipla.experiments.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.experiments.internal.input.TableReader.Kind;
import org.jspecify.annotations.Nullable;

/** Where a table's header, row names and rows are, by the rules of docs/formats.md. It refuses what they leave open. */
final class Layout {
    private static final Pattern ONE_NUMBER = Pattern.compile(
            "\\s*[+\\-\u2212]?(?:\\d+(?:,\\d+)?(?:[eE][+-]?\\d+)?|\\d{1,3}(?:,\\d{3})++(?:\\.\\d+)?)\\s*");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,15}");

    private final TextFile file;
    private final Kind kind;
    private final Separator separator;
    private final List<Row> titles;
    private final @Nullable Row header;
    private final List<Row> body;
    private final List<String> names = new ArrayList<>();
    private final Map<Long, Row> unquoted = new HashMap<>();
    private final int width;
    private final boolean hasRowNames;

    /** Takes the first lines of a file, and for a model's data the test of a name that the model uses. */
    static Layout of(TextFile file, List<TextFile.Line> lines, Kind kind, Predicate<String> isWanted) {
        Layout layout = new Layout(file, lines, FirstLines.best(lines, isWanted), kind, isWanted);
        // Data have a header, and under a lone name a comma can only be part of a number.
        return kind == Kind.DATA && layout.commasMayBeDecimal()
                ? new Layout(file, lines, FirstLines.of(Separator.TAB, lines), kind, isWanted)
                : layout;
    }

    private Layout(TextFile file, List<TextFile.Line> lines, FirstLines sample, Kind kind, Predicate<String> isWanted) {
        this.file = file;
        this.kind = kind;
        separator = sample.separator();
        List<Row> rows = sample.rows();
        rows.stream()
                .filter(row -> row.line().text().indexOf('"') < 0)
                .forEach(row -> unquoted.put(row.line().number(), row));
        int usual = sample.usual(Row::filled);
        int first = sample.firstRow(lines);
        List<Row> above = rows.subList(0, first);
        List<Row> below = rows.subList(first, rows.size());
        Optional<Row> comment = below.stream().findFirst().flatMap(row -> commentAbove(row, lines));

        List<Row> candidates = new ArrayList<>(above);
        Collections.reverse(candidates);
        Optional<Row> found = Stream.of(
                        candidates.stream(), comment.stream(), below.stream().limit(1))
                .flatMap(each -> each)
                .filter(row -> row.cells().stream().anyMatch(isWanted))
                .max(Comparator.comparingLong(
                        row -> row.cells().stream().filter(isWanted).count()));
        header = found.or(
                        () -> candidates.stream().findFirst().filter(row -> below.isEmpty() || fits(row, below, usual)))
                .or(() -> comment.filter(row -> usual > 1 && row.filled() == usual && !row.hasValue()))
                .or(() -> numberedHeader(below))
                .orElse(null);
        long top = header != null
                ? header.line().number()
                : above.isEmpty() ? 0 : above.get(first - 1).line().number();
        titles = above.stream().filter(row -> row.line().number() <= top).toList();
        body = rows.stream().filter(row -> row.line().number() > top).toList();

        if (header != null) {
            // Columns without a name count as far as the header has separators and the rows have cells.
            if (lacksCorner(header, body)) {
                names.add("");
            }
            int longest = body.stream().mapToInt(Row::filled).max().orElse(0) - names.size();
            int count =
                    Math.max(header.filled(), Math.min(longest, header.cells().size()));
            names.addAll(header.cells().subList(0, count));
        }
        width = header != null
                ? names.size()
                : body.stream().mapToInt(Row::filled).findFirst().orElse(0);
        hasRowNames = width > 1
                && kind != Kind.DATA
                && ((header != null && names.get(0).isEmpty())
                        || (isText(0) && (header == null || kind == Kind.NUMBERS)));
    }

    /** NumPy's savetxt writes the header as a comment. */
    private Optional<Row> commentAbove(Row first, List<TextFile.Line> lines) {
        return lines.stream()
                .filter(line -> line.number() < first.line().number() && !Row.isEmpty(line))
                .reduce((earlier, later) -> later)
                .flatMap(line -> Optional.ofNullable(Row.comment(line))
                        .filter(text -> !text.isBlank() && !text.contains("="))
                        .flatMap(text -> separator.row(new TextFile.Line(line.number(), text, true), () -> null)));
    }

    private boolean fits(Row line, List<Row> rows, int usual) {
        boolean spans = line.filled() >= usual
                && rows.stream().anyMatch(row -> row.cells().size() >= line.filled());
        return line.cells().stream().noneMatch(NumberText::isFinite) && (spans || lacksCorner(line, rows));
    }

    /** R's write.table names the rows and leaves the corner out. The names are in quotes, or else they count. */
    private boolean lacksCorner(Row line, List<Row> rows) {
        List<String> firsts = rows.stream().map(row -> row.cell(0)).toList();
        if (rows.isEmpty()
                || rows.get(0).filled() != line.filled() + 1
                || rows.get(0).cells().size() <= line.cells().size()
                || firsts.stream().distinct().count() < firsts.size()
                || areSplitNumbers(rows)) {
            return false;
        }
        // A subset keeps its row numbers. Among commas, or in data, a longer row is more likely a broken one.
        boolean mayBeSubset = separator != Separator.COMMA && kind != Kind.DATA;
        if (firsts.stream().noneMatch(NumberText::isValue) || rows.get(0).startsQuoted()) {
            return (mayBeSubset || line.startsQuoted())
                    && firsts.stream().allMatch(cell -> isWhole(cell) || !NumberText.isValue(cell));
        }
        boolean touches = line.line().number() + 1 == rows.get(0).line().number();
        boolean isIndex = counts(firsts, 1) || (mayBeSubset && touches && rises(firsts));
        if (isIndex
                && kind == Kind.NUMBERS
                && !line.cell(0).matches("[VX]1")
                && (rows.size() == 1 || rows.size() == rows.get(0).filled())) {
            throw doubt(
                    line, line.quoted(), "a title", "a header above numbered rows", "delete it, and any row numbers");
        }
        return isIndex;
    }

    /** Returns the first row if it is a header with whole numbers for names, such as pandas' 0, 1, 2. */
    private Optional<Row> numberedHeader(List<Row> rows) {
        if (rows.size() < 2) {
            return Optional.empty();
        }
        Row first = rows.get(0);
        List<Row> rest = rows.subList(1, rows.size());
        List<String> numbers = first.content().stream()
                .dropWhile(cell -> !NumberText.isValue(cell))
                .toList();
        if (!numbers.stream().allMatch(Layout::isWhole)) {
            return Optional.empty();
        }
        boolean isPandas = counts(numbers, 0);
        long withDecimals = rest.stream().filter(Layout::hasDecimals).count();
        boolean byPandas = isPandas && withDecimals == rest.size();
        boolean standsOut = byPandas || (kind == Kind.DRAWS && 2 * withDecimals > rest.size());
        boolean hasCorner = first.cell(0).isEmpty()
                ? !rest.get(0).cell(0).isEmpty()
                : !NumberText.isValue(first.cell(0)) && !FirstLines.isText(rest, 0);
        if ((hasCorner && (isPandas || standsOut)) || (kind == Kind.DRAWS && byPandas)) {
            return Optional.of(first);
        }
        // In CODA, and wherever the first column counts the steps, the first row is a step like the others.
        boolean isStep = isWhole(first.cell(0))
                && rest.stream().allMatch(row -> isWhole(row.cell(0)))
                && Long.parseLong(first.cell(0)) < Long.parseLong(rest.get(0).cell(0));
        if (standsOut && kind != Kind.DATA && (byPandas || !isStep)) {
            throw doubt(
                    first,
                    first.quoted(),
                    "a header",
                    "a row of numbers",
                    "name the columns with letters, or write these numbers with decimals");
        }
        return Optional.empty();
    }

    /** Refuses a vector or a matrix if what is skipped may be a number, or what is read may number the rows. */
    void requireOneReadingAsNumbers() {
        for (Row row : Stream.concat(titles.stream(), hasRowNames ? body.stream() : Stream.empty())
                .toList()) {
            String cell = row.cell(0);
            // A title, or a lone row's name, has no others of its kind to vouch for it.
            boolean isAlone = titles.contains(row) ? width == 1 : body.size() == 1;
            if (!NumberText.isNumber(cell)
                    && (NumberText.resemblesNumber(cell) || (isAlone && NumberText.mayBeMistyped(cell)))) {
                throw doubt(row, NumberText.quote(cell), "a name", "a mistyped number", "delete it or correct it");
            }
        }
        List<String> firsts = body.stream().map(row -> row.cell(0)).toList();
        if (!hasRowNames
                && width > 1
                && body.size() > 2
                && (counts(firsts, 0) || counts(firsts, 1))
                && body.stream().anyMatch(Layout::hasDecimals)) {
            throw doubt(body.get(0), "the first column", "row numbers", "values", "delete it, or write 1 as 1.0");
        }
    }

    /** Refuses draws if their names may be on another line, or their commas may be decimal. */
    void requireOneReadingAsDraws() {
        if (commasMayBeDecimal()) {
            throw doubt(
                    body.get(0),
                    "the comma",
                    "a separator",
                    "a decimal mark",
                    "name both columns, or use decimal points");
        }
        int others = titles.size() - (header != null && titles.contains(header) ? 1 : 0);
        if (width > 1 && others > 0) {
            Row title = titles.get(others - 1);
            boolean touches = title.line().number() + 1
                    == (header != null ? header : body.get(0)).line().number();
            boolean mayBeHeader = header != null
                    ? title.filled() == width
                    : title.filled() >= Math.max(2, width - 1)
                            && (separator != Separator.SPACES || title.filled() < width);
            if (touches && mayBeHeader) {
                throw doubt(
                        title,
                        title.quoted(),
                        "a title",
                        "the header",
                        "keep one line, with a name for each of the " + width + " columns");
            }
        }
    }

    private IllegalArgumentException doubt(Row row, String what, String one, String other, String remedy) {
        return file.refusal(row.line().number(), what + " may be " + one + " or " + other + "; " + remedy);
    }

    /** Tells whether each row, which commas split, could as well be one number. */
    boolean commasMayBeDecimal() {
        return (header == null || header.cells().size() == 1) && areSplitNumbers(body);
    }

    private boolean areSplitNumbers(List<Row> rows) {
        return separator == Separator.COMMA
                && rows.stream().anyMatch(row -> row.filled() > 1)
                && rows.stream()
                        .allMatch(row -> ONE_NUMBER.matcher(row.line().text()).matches());
    }

    private static boolean hasDecimals(Row row) {
        return row.cells().stream()
                .anyMatch(cell -> (cell.contains(".") || cell.contains(",")) && NumberText.isNumber(cell));
    }

    private static boolean isWhole(String cell) {
        return WHOLE.matcher(cell).matches();
    }

    private static boolean counts(List<String> cells, int from) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
    }

    private static boolean rises(List<String> cells) {
        return cells.stream().allMatch(Layout::isWhole)
                && IntStream.range(0, cells.size())
                        .allMatch(i -> Long.parseLong(cells.get(i)) > (i == 0 ? 0 : Long.parseLong(cells.get(i - 1))));
    }

    /** Splits a line. A wide row is not split twice, since two copies of its cells may not fit the memory. */
    Row row(TextFile.Line line, Supplier<TextFile.@Nullable Line> more) {
        return Optional.ofNullable(unquoted.get(line.number()))
                .or(() -> separator.row(line, more))
                .orElseThrow(() -> file.refusal(line.number(), "a quote is opened here and never closed"));
    }

    Separator separator() {
        return separator;
    }

    /** Returns the line of the header, or else the line before the first row. */
    long top() {
        return header != null
                ? header.line().number()
                : body.isEmpty() ? 0 : body.get(0).line().number() - 1;
    }

    /** Returns a name for each cell of a row, or none if there is no header. */
    List<String> names() {
        return names;
    }

    /** Returns the cells in a row, with its name. */
    int width() {
        return width;
    }

    boolean hasRowNames() {
        return hasRowNames;
    }

    boolean isText(int column) {
        return FirstLines.isText(body, column);
    }

    /** Returns the first rows. */
    List<Row> body() {
        return body;
    }
}
