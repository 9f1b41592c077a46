package org.ipla.experiments.internal.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The header of a table of data. Its other columns may hold text, so it is found by the names that are wanted, where a
 * {@link Layout} goes by the numbers.
 *
 * @param index which of the first lines it is
 * @param names a name for each column, which is empty for R's row names
 * @param columns where the wanted names are, as the header has them
 * @param rowsOfNumbers how many of the lines below have numbers in all those columns
 */
record Header(int index, Separator separator, List<String> names, List<Column> columns, long rowsOfNumbers) {
    private static final Pattern NUMBERED = Pattern.compile("(\\w+?)(?:\\.(\\d{1,7})|\\[(\\d{1,7})])");
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("\\W");
    private static final int MAX_TESTED_ROWS = 20;

    /**
     * A column that the model uses.
     *
     * @param number 0 for a vector, or which column of a matrix it is
     */
    record Column(String name, int number, int place) {}

    /** Returns the line and the separator that give the most wanted names; if none gives one, the first with the most names. */
    static Header find(List<String> lines, Set<String> wanted) {
        Comparator<Header> merit = Comparator.comparingLong((Header header) ->
                        header.columns.stream().map(Column::name).distinct().count())
                .thenComparingLong(Header::rowsOfNumbers)
                .thenComparingInt(header -> header.columns.isEmpty() ? header.words() : header.index);
        Header best = null;
        // Under a lone name, a comma may mark decimals or thousands. A semicolon would settle that, so it must occur.
        for (Separator separator : Separator.values()) {
            if (separator == Separator.TAB || lines.stream().anyMatch(separator::occursIn)) {
                List<List<String>> rows = lines.stream().map(separator::split).toList();
                for (int i = 0; i < lines.size(); i++) {
                    Header header = at(i, separator, lines, rows, wanted);
                    best = best == null || merit.compare(header, best) > 0 ? header : best;
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    /** Returns how many names it has, or 0 if one is a number. */
    int words() {
        return names.stream().anyMatch(NumberText::resemblesNumber) ? 0 : names.size();
    }

    /** Returns a column's name as a model can write it: {@code Sepal.Length} is {@code Sepal_Length}. */
    static String spelled(String name) {
        return NOT_IN_A_NAME.matcher(name).replaceAll("_");
    }

    /** A spreadsheet's error, such as #N/A, is a cell. */
    static boolean isComment(String line) {
        return line.stripLeading().startsWith("#")
                && TableReader.COMMENT.matcher(line).lookingAt();
    }

    private static Header at(
            int index, Separator separator, List<String> lines, List<List<String>> rows, Set<String> wanted) {
        // NumPy's savetxt writes the header as a comment.
        String line = lines.get(index);
        List<String> names =
                new ArrayList<>(line.startsWith("# ") ? separator.split(line.substring(2)) : rows.get(index));
        if (line.startsWith("#") && !names.isEmpty()) {
            names.set(0, names.get(0).replaceFirst("^#(?=\\w)", ""));
        }
        List<List<String>> below = IntStream.range(index + 1, lines.size())
                .filter(i -> !isComment(lines.get(i)))
                .limit(MAX_TESTED_ROWS)
                .mapToObj(rows::get)
                .toList();
        if (hasRowNames(names, below, line)) {
            names.add(0, "");
        }
        // A separator at the end of the header starts a column with no name.
        for (int end = line.length() - 1;
                separator != Separator.SPACES && end > 0 && separator.occursIn(line.substring(end, end + 1));
                end--) {
            names.add("");
        }
        List<Column> columns = columns(names, wanted);
        long numeric = below.stream()
                .filter(row -> !columns.isEmpty() && row.size() <= names.size())
                .filter(row -> columns.stream()
                        .allMatch(column -> column.place < row.size()
                                && NumberText.isNumber(NumberText.numeral(row.get(column.place)))))
                .count();
        return new Header(index, separator, names, columns, numeric);
    }

    /** R's write.table leaves the corner out. Without its quotes or its count, a longer row is rather a broken one. */
    private static boolean hasRowNames(List<String> names, List<List<String>> below, String line) {
        return !below.isEmpty()
                && below.stream().allMatch(row -> row.size() == names.size() + 1)
                && below.stream().map(row -> row.get(0)).distinct().count() == below.size()
                && (line.startsWith("\"")
                        || IntStream.range(0, below.size())
                                .allMatch(i -> below.get(i).get(0).equals(Integer.toString(i + 1))));
    }

    private static List<Column> columns(List<String> names, Set<String> wanted) {
        Map<String, List<Column>> found = new HashMap<>();
        for (int place = 0; place < names.size(); place++) {
            String name = spelled(names.get(place));
            Matcher numbered = NUMBERED.matcher(names.get(place));
            if (wanted.contains(name)) {
                found.computeIfAbsent(name, unused -> new ArrayList<>()).add(new Column(name, 0, place));
            } else if (numbered.matches() && wanted.contains(numbered.group(1))) {
                int number = Integer.parseInt(numbered.group(numbered.group(2) != null ? 2 : 3));
                found.computeIfAbsent(numbered.group(1), unused -> new ArrayList<>())
                        .add(new Column(numbered.group(1), Math.max(1, number), place));
            }
        }
        // R and pandas rename a second column y to y.1, which is then not a matrix.
        found.values().stream()
                .filter(list -> list.stream().anyMatch(column -> column.number == 0))
                .forEach(list -> list.removeIf(column -> column.number > 0));
        return found.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Column::name).thenComparingInt(Column::number))
                .toList();
    }
}
