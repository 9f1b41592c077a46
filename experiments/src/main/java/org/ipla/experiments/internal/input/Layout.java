package org.ipla.experiments.internal.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a table is laid out, as told from its first lines.
 *
 * @param separator what stands between cells
 * @param preamble how many of those lines are titles or the header
 * @param rowNames whether each row starts with a name
 * @param columns the cells in a row, after its name
 * @param names the header's names for them, or none
 * @param text the columns that hold text, which only draws may have
 */
record Layout(Separator separator, int preamble, boolean rowNames, int columns, List<String> names, Set<Integer> text) {
    /** Under a header, "about 2.5" is a malformed value, not a second header. */
    private static final Pattern ANNOTATED = Pattern.compile("\\D*\\s[+-]?\\d[\\d.,]*+\\W*");

    /**
     * Works out the layout from lines that are neither empty nor comments. With {@code draws}, a header may hold names
     * such as {@code inf} or {@code =1+1}, which would otherwise be refused as mistyped numbers.
     */
    static Layout of(List<String> lines, boolean draws) {
        return draws
                ? HeadedLayout.of(lines)
                        .orElseGet(() -> ofNumbers(
                                lines.stream().map(NumberText::numeral).toList(), true))
                : ofNumbers(lines, false);
    }

    private static Layout ofNumbers(List<String> lines, boolean draws) {
        Separator separator = separator(lines);
        List<List<String>> rows = lines.stream().map(separator::split).toList();
        int width = commonestWidth(rows);
        int preamble = 0;
        while (preamble < rows.size() && isText(rows.get(preamble), width)) {
            preamble++;
        }
        if (preamble > 1
                && width == 1
                && ANNOTATED.matcher(lines.get(preamble - 1)).matches()) {
            preamble--;
        }
        if (preamble + 1 < rows.size() && isPandasHeader(rows.get(preamble), rows.get(preamble + 1))) {
            preamble++;
        }
        boolean headed = preamble > 0 && rows.get(preamble - 1).size() >= Math.max(1, width - 1);
        if (draws && !headed && preamble < rows.size() && holdsNames(rows.get(preamble))) {
            preamble++;
        }
        if (preamble == rows.size()) {
            return new Layout(separator, preamble, false, 0, List.of(), Set.of());
        }
        List<List<String>> data = rows.subList(preamble, rows.size());
        List<String> header = preamble == 0 ? List.of() : rows.get(preamble - 1);
        // A header's last columns count even if they are empty below: the rows are then refused, not cut short.
        boolean headerFits = header.size() == width || header.size() == separator.maxCells(lines.get(preamble));
        width = headerFits ? header.size() : data.get(0).size();
        boolean rowNames = width > 1 && hasRowNames(header, data, lines.get(preamble), separator, draws);
        int columns = rowNames ? width - 1 : width;
        boolean named = header.size() == width || header.size() == columns;
        List<String> names = named ? List.copyOf(header.subList(header.size() - columns, header.size())) : List.of();
        return new Layout(separator, preamble, rowNames, columns, names, Set.of());
    }

    /**
     * Tells whether the first of these rows may be a header of numbers: 0 alone, or whole numbers that count up, above rows
     * that all have decimals. pandas writes unnamed columns so.
     */
    boolean startsWithCount(List<String> lines) {
        List<String> first = separator.split(lines.get(0));
        if (!names.isEmpty()
                || rowNames
                || lines.size() < 2
                || first.isEmpty()
                || !first.get(0).matches("\\d{1,9}")) {
            return false;
        }
        int from = first.size() == 1 ? 0 : Integer.parseInt(first.get(0));
        return IntStream.range(0, first.size()).allMatch(i -> first.get(i).equals(Integer.toString(from + i)))
                && lines.stream()
                        .skip(1)
                        .allMatch(line -> separator.split(line).stream()
                                .anyMatch(cell -> cell.contains(".") || cell.contains(",")));
    }

    /** Tells whether the first column, which is read as numbers, may be row numbers: it counts up from 0 or 1 beside decimals. */
    boolean startsWithIndex(List<String> lines) {
        List<List<String>> rows = lines.stream().map(separator::split).toList();
        if (rowNames || columns < 2 || rows.stream().anyMatch(List::isEmpty)) {
            return false;
        }
        int from = rows.get(0).get(0).equals("0") ? 0 : 1;
        // Any short vector may start with 1, so it takes a title that could be a header, or three rows.
        return (rows.size() > 2 || (preamble > 0 && names.isEmpty()))
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).get(0).equals(Integer.toString(from + i)))
                && rows.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(".") || cell.contains(","));
    }

    /** Tells whether a title, just above a table with no names, has so many cells that it may be meant as its header. */
    boolean mayBeHeader(String title) {
        int cells = separator.split(title).size();
        return names.isEmpty()
                && cells > 1
                && (separator == Separator.SPACES ? cells == columns - 1 : cells >= columns - 1);
    }

    /** Tells whether a title, just above the header, could as well be the header. */
    boolean isSecondHeader(String title) {
        return columns > 1 && names.size() == columns && separator.split(title).size() == columns + (rowNames ? 1 : 0);
    }

    /** Returns the layout with the names in this line, if it has one for each column. */
    Layout withHeader(String line) {
        List<String> cells = separator.split(line);
        return cells.size() == columns ? new Layout(separator, preamble, rowNames, columns, cells, text) : this;
    }

    /** Returns the separator under which the most lines are rows of numbers. */
    private static Separator separator(List<String> lines) {
        Separator best = Separator.COMMA;
        long bestScore = -1;
        for (Separator candidate : Separator.values()) {
            if (lines.stream().noneMatch(candidate::occursIn)) {
                continue;
            }
            // A separator that occurs only in a title is ignored.
            long score = lines.stream()
                    .filter(line -> candidate.occursIn(line) && isNumeric(candidate.split(line)))
                    .count();
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        String last = lines.get(lines.size() - 1);
        // If no row is all numbers, take the comma as a separator, so that "1,5" is not read as 1.5.
        return bestScore <= 0 && Separator.COMMA.occursIn(last) && !Separator.SEMICOLON.occursIn(last)
                ? Separator.COMMA
                : best;
    }

    /** Tells whether the cells are numbers, after a name if there is one. */
    private static boolean isNumeric(List<String> cells) {
        if (cells.isEmpty()) {
            return false;
        }
        String first = cells.get(0);
        return (NumberText.isNumber(first) || (cells.size() > 1 && !NumberText.resemblesNumber(first)))
                && cells.stream().skip(1).allMatch(NumberText::isNumber);
    }

    /** Returns the usual width of the numeric rows; a tie goes to the later row, which is less likely a title. */
    private static int commonestWidth(List<List<String>> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int width = rows.get(rows.size() - 1).size();
        int most = 0;
        for (List<String> row : rows) {
            int count = isNumeric(row) ? counts.merge(row.size(), 1, Integer::sum) : -1;
            if (count >= most) {
                most = count;
                width = row.size();
            }
        }
        return width;
    }

    /** A line with a number in it is a title only if it starts with words and does not fit the table. */
    private static boolean isText(List<String> cells, int width) {
        return cells.stream().noneMatch(NumberText::resemblesNumber)
                || (cells.size() != width && isName(cells.get(0)) && !isNumericRowOfOtherWidth(cells, width));
    }

    private static boolean holdsNames(List<String> cells) {
        return !cells.stream().allMatch(NumberText::isNumber)
                && cells.stream()
                        .noneMatch(cell -> Double.isFinite(
                                NumberText.parse(cell.replace(',', '.')).orElse(Double.NaN)));
    }

    private static boolean isNumericRowOfOtherWidth(List<String> cells, int width) {
        return width > 1 && cells.size() > 2 && isNumeric(cells);
    }

    private static boolean isName(String cell) {
        return !cell.isEmpty() && !NumberText.resemblesNumber(cell);
    }

    /** Unnamed columns as pandas writes them: an empty corner, then 0, 1, 2 and so on. */
    private static boolean isPandasHeader(List<String> cells, List<String> next) {
        return cells.size() > 1
                && cells.get(0).isEmpty()
                && !next.isEmpty()
                && !next.get(0).isEmpty()
                && IntStream.range(1, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i - 1)));
    }

    private static boolean hasRowNames(
            List<String> header, List<List<String>> data, String firstLine, Separator separator, boolean draws) {
        int width = data.get(0).size();
        List<String> firsts =
                data.stream().map(row -> row.isEmpty() ? "" : row.get(0)).toList();
        boolean emptyCorner = header.size() == width && header.get(0).isEmpty();
        boolean quoted = firstLine.strip().startsWith("\"");
        boolean counting =
                IntStream.range(0, firsts.size()).allMatch(i -> firsts.get(i).equals(Integer.toString(i + 1)));
        // R keeps the original row numbers in a subset, so an index may have gaps. Without quotes such a column could
        // also be data, unless it alone has no decimals or the header has R's own names.
        boolean decimals = data.stream().flatMap(List::stream).anyMatch(cell -> cell.contains("."));
        boolean namedByR = !header.isEmpty() && header.stream().allMatch(cell -> cell.matches("x|[VX]\\d+"));
        boolean index = counting
                || ((quoted || draws || namedByR || (decimals && firsts.size() > 2))
                        && firsts.stream().allMatch(cell -> cell.matches("\\d+"))
                        && firsts.stream().distinct().count() == firsts.size());
        // R's write.table leaves the corner out, so its header is one cell short.
        boolean shortHeader = header.size() == width - 1
                && index
                && (quoted || decimals || width > 2 || separator != Separator.COMMA);
        boolean onlyFirstQuoted =
                quoted && index && firstLine.chars().filter(c -> c == '"').count() == 2;
        return emptyCorner
                || (shortHeader
                        && (firsts.size() > 1 || header.get(0).matches("[VX]1") || (counting && decimals && width > 2)))
                || onlyFirstQuoted
                || (firsts.stream().allMatch(Layout::isName)
                        && (firsts.size() > 1
                                || !ANNOTATED.matcher(firsts.get(0)).matches()))
                || (firsts.size() > 1 && firsts.stream().allMatch(String::isEmpty));
    }
}
