package org.ipla.experiments.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.experiments.internal.input.TableReader.Kind;
import org.ipla.experiments.internal.input.TextFile.Line;
import org.jspecify.annotations.Nullable;

/** Where a table's header, row names and rows are, by the rules of docs/formats.md. It refuses what they leave open. */
final class Layout {
    private static final Pattern ONE_NUMBER = Pattern.compile(
            "\\s*[+\\-\u2212]?(?:\\d+(?:,\\d+)?(?:[eE][+-]?\\d+)?|\\d{1,3}(?:,\\d{3})++(?:\\.\\d+)?)\\s*");
    private static final Predicate<String> WHOLE = Pattern.compile("\\d{1,15}").asMatchPredicate();

    final Separator separator;
    // The line of the header, or else the line before the first row.
    final long top;
    // The first rows.
    final List<Row> body;
    // A name for each cell of a row, or none if there is no header.
    final List<String> names = new ArrayList<>();
    // The cells in a row, with its name.
    final int width;
    final boolean hasRowNames;
    private final TextFile file;
    private final Kind kind;
    private final List<Row> above;
    private final @Nullable Row header;

    /** Takes the first lines of a file, and for a model's data the test of a name that the model uses. */
    static Layout of(TextFile file, List<Line> lines, Kind kind, Predicate<String> isWanted) {
        Layout layout = new Layout(file, FirstLines.best(lines, isWanted), kind, isWanted);
        // Data have a header, and under a lone name a comma can only be part of a number.
        return kind == Kind.DATA && layout.commasMayBeDecimal()
                ? new Layout(file, FirstLines.of(lines, Separator.TAB), kind, isWanted)
                : layout;
    }

    private Layout(TextFile file, FirstLines sample, Kind kind, Predicate<String> isWanted) {
        this.file = file;
        this.kind = kind;
        separator = sample.separator();
        List<Row> rows = sample.rows();
        int first = sample.firstRow();
        header = header(sample, first, isWanted).orElse(null);
        top = header != null
                ? header.number()
                : rows.isEmpty() ? 0 : rows.get(first).number() - 1;
        above = rows.stream().limit(first).filter(row -> row.number() <= top).toList();
        body = rows.stream().filter(row -> row.number() > top).toList();
        if (header != null) {
            if (lacksCorner(header, body)) {
                names.add("");
            }
            // Columns without a name count as far as the header has separators and the rows have cells.
            int longest = body.stream().mapToInt(Row::filled).max().orElse(0) - names.size();
            header.cells().stream().limit(Math.max(header.filled(), longest)).forEach(names::add);
        }
        width = header != null || body.isEmpty() ? names.size() : body.get(0).filled();
        hasRowNames = width > 1
                && kind != Kind.DATA
                && (names.indexOf("") == 0 || (isText(0) && (header == null || kind == Kind.NUMBERS)));
    }

    /** Returns the line with the most wanted names; else the line or the comment above the rows; else a row of numbers. */
    private Optional<Row> header(FirstLines sample, int first, Predicate<String> isWanted) {
        int usual = sample.usual(Row::filled);
        List<Row> below = sample.rows().subList(first, sample.rows().size());
        List<Row> upwards = new ArrayList<>(sample.rows().subList(0, first));
        Collections.reverse(upwards);
        Optional<Row> next = below.stream().findFirst();
        Optional<Row> comment = next.flatMap(sample::commentAbove);
        return Stream.of(upwards.stream(), comment.stream(), next.stream())
                .flatMap(rows -> rows)
                .filter(row -> row.count(isWanted) > 0)
                .max(Comparator.comparingInt(row -> row.count(isWanted)))
                .or(() -> upwards.stream().findFirst().filter(row -> below.isEmpty() || heads(row, below, usual)))
                .or(() -> comment.filter(row -> usual > 1 && row.filled() == usual && !row.hasValue()))
                .or(() -> next.filter(row -> isNumbered(row, below.subList(1, below.size()))));
    }

    private boolean heads(Row line, List<Row> rows, int usual) {
        boolean spans = line.filled() >= usual
                && rows.stream().anyMatch(row -> row.cells().size() >= line.filled());
        return line.count(NumberText::isFinite) == 0 && (spans || lacksCorner(line, rows));
    }

    /** R's write.table names the rows and leaves the corner out. The names are in quotes, or else they count. */
    private boolean lacksCorner(Row line, List<Row> rows) {
        List<String> firsts = firsts(rows);
        if (rows.isEmpty()
                || rows.get(0).filled() != line.filled() + 1
                || rows.get(0).cells().size() <= line.cells().size()
                || Set.copyOf(firsts).size() < firsts.size()
                || areSplitNumbers(rows)) {
            return false;
        }
        // A subset keeps its row numbers. Among commas, or in data, a longer row is more likely a broken one.
        boolean mayBeSubset = separator != Separator.COMMA && kind != Kind.DATA;
        if (firsts.stream().noneMatch(NumberText::isValue) || rows.get(0).startsQuoted()) {
            return (mayBeSubset || line.startsQuoted())
                    && firsts.stream().filter(NumberText::isValue).allMatch(WHOLE);
        }
        boolean isIndex = counts(firsts, 1)
                || (mayBeSubset && line.number() + 1 == rows.get(0).number() && rises(firsts));
        boolean hasShape = rows.size() == 1 || rows.size() == rows.get(0).filled();
        if (isIndex && hasShape && kind == Kind.NUMBERS && !line.cell(0).matches("[VX]1")) {
            throw doubt(line, "a title or a header above numbered rows; delete it, and any row numbers");
        }
        return isIndex;
    }

    /** Tells whether the first row is a header with whole numbers for names, such as pandas' 0, 1, 2. */
    private boolean isNumbered(Row first, List<Row> rest) {
        List<String> numbers = first.cells().stream()
                .limit(first.filled())
                .dropWhile(cell -> !NumberText.isValue(cell))
                .toList();
        if (rest.isEmpty() || !numbers.stream().allMatch(WHOLE)) {
            return false;
        }
        long withDecimals = rest.stream().filter(Row::hasDecimals).count();
        boolean byPandas = counts(numbers, 0) && withDecimals == rest.size();
        boolean standsOut = byPandas || (kind == Kind.DRAWS && 2 * withDecimals > rest.size());
        String corner = first.cell(0);
        boolean hasCorner = corner.isEmpty()
                ? !rest.get(0).cell(0).isEmpty()
                : !NumberText.isValue(corner) && !FirstLines.isText(rest, 0);
        if ((hasCorner && (standsOut || counts(numbers, 0))) || (kind == Kind.DRAWS && byPandas)) {
            return true;
        }
        // In CODA, and wherever the first column counts the steps, the first row is a step like the others.
        boolean isStep = WHOLE.test(corner)
                && firsts(rest).stream().allMatch(WHOLE)
                && Long.parseLong(corner) < Long.parseLong(rest.get(0).cell(0));
        if (standsOut && kind != Kind.DATA && (byPandas || !isStep)) {
            throw doubt(
                    first,
                    "a header or a row of numbers; name the columns with letters, or write these numbers with decimals");
        }
        return false;
    }

    /** Refuses a vector or a matrix if what is skipped may be a number, or what is read may number the rows. */
    void requireOneReadingAsNumbers() {
        // A title, or a lone row's name, has no others of its kind to vouch for it.
        above.forEach(row -> requireName(row, width == 1));
        if (hasRowNames) {
            body.forEach(row -> requireName(row, body.size() == 1));
        } else if (width > 1
                && body.size() > 2
                && (counts(firsts(body), 0) || counts(firsts(body), 1))
                && body.stream().anyMatch(Row::hasDecimals)) {
            throw file.refusal(
                    body.get(0).number(),
                    "the first column may be row numbers or values; delete it, or write 1 as 1.0");
        }
    }

    private void requireName(Row row, boolean isAlone) {
        if (NumberText.mayBeMistyped(row.cell(0), isAlone)) {
            throw file.refusal(
                    row.number(),
                    NumberText.quote(row.cell(0)) + " may be a name or a mistyped number; delete it or correct it");
        }
    }

    /** Refuses draws if their names may be on another line, or their commas may be decimal. */
    void requireOneReadingAsDraws() {
        if (commasMayBeDecimal()) {
            throw file.refusal(
                    body.get(0).number(),
                    "the comma may be a separator or a decimal mark; name both columns, or use decimal points");
        }
        for (Row title : above) {
            boolean mayBeHeader = header != null
                    ? title.filled() == width
                    : title.filled() >= Math.max(2, width - 1)
                            && (separator != Separator.SPACES || title.filled() < width);
            if (width > 1 && mayBeHeader && title.number() == (header != null ? top - 1 : top)) {
                throw doubt(
                        title,
                        "a title or the header; keep one line, with a name for each of the " + width + " columns");
            }
        }
    }

    private IllegalArgumentException doubt(Row row, String readingsAndRemedy) {
        return file.refusal(row.number(), row.quoted() + " may be " + readingsAndRemedy);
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

    boolean isText(int column) {
        return FirstLines.isText(body, column);
    }

    private static List<String> firsts(List<Row> rows) {
        return rows.stream().map(row -> row.cell(0)).toList();
    }

    private static boolean counts(List<String> cells, int from) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
    }

    private static boolean rises(List<String> cells) {
        return cells.stream().allMatch(WHOLE)
                && IntStream.range(0, cells.size())
                        .allMatch(i -> Long.parseLong(cells.get(i)) > (i == 0 ? 0 : Long.parseLong(cells.get(i - 1))));
    }
}
