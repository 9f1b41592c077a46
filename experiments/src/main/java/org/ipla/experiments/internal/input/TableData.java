package org.ipla.experiments.internal.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ipla.prox.internal.graph.Shape;

/** The columns of a table that a model names, as its vectors and matrices. */
final class TableData {
    private static final Pattern NUMBERED = Pattern.compile("(\\w+?)(?:\\.(\\d{1,7})|\\[(\\d{1,7})])");
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("\\W");

    /**
     * A column that the model uses.
     *
     * @param number 0 for a vector, or which column of a matrix it is
     */
    private record Column(String name, int number, int place) {}

    private TableData() {}

    static Map<String, Object> read(TextFile file, List<String> wanted) {
        TableReader table = new TableReader(
                file, TableReader.Kind.DATA, name -> column(name, 0, wanted).isPresent());
        List<String> names = table.names();
        if (names.isEmpty()) {
            throw file.refusal(table.line() + 1, "expected a header that names the columns");
        }
        Map<String, Object> data = new HashMap<>();
        names.stream().limit(Limits.OTHER_NAMES).forEach(name -> data.put(spelled(name), ""));
        data.remove("");
        List<Column> found = IntStream.range(0, names.size())
                .boxed()
                .flatMap(place -> column(names.get(place), place, wanted).stream())
                .sorted(Comparator.comparingInt(Column::number))
                .toList();
        List<List<Column>> arrays = found.stream()
                .map(Column::name)
                .distinct()
                .map(name -> array(name, found, file, table.line()))
                .toList();
        if (arrays.isEmpty()) {
            return data;
        }
        table.select(
                arrays.stream().flatMap(List::stream).mapToInt(Column::place).toArray());
        List<Values> values = new ArrayList<>();
        arrays.forEach(columns -> values.add(new Values(file, 0, (double) columns.size() / table.columns())));
        int rows = 0;
        for (double[] row = table.next(); row != null; row = table.next(), rows++) {
            for (int a = 0, i = 0; a < arrays.size(); a++) {
                for (int end = i + arrays.get(a).size(); i < end; i++) {
                    values.get(a).add(row[i], table.line());
                }
            }
        }
        if (rows == 0) {
            throw table.refusal("there is no row below the header");
        }
        for (List<Column> columns : arrays) {
            Shape shape = columns.get(0).number == 0 ? Shape.vector(rows) : Shape.matrix(rows, columns.size());
            data.put(columns.get(0).name, values.remove(0).array(shape));
        }
        return data;
    }

    /** Returns a column's name as a model can write it: {@code Sepal.Length} is {@code Sepal_Length}. */
    private static String spelled(String name) {
        return NOT_IN_A_NAME.matcher(name).replaceAll("_");
    }

    private static Optional<Column> column(String name, int place, List<String> wanted) {
        if (wanted.contains(spelled(name))) {
            return Optional.of(new Column(spelled(name), 0, place));
        }
        Matcher numbered = NUMBERED.matcher(name);
        if (!numbered.matches() || !wanted.contains(numbered.group(1))) {
            return Optional.empty();
        }
        int number = Integer.parseInt(numbered.group(numbered.group(2) != null ? 2 : 3));
        return Optional.of(new Column(numbered.group(1), Math.max(1, number), place));
    }

    /** Returns the columns of one name, in order. */
    private static List<Column> array(String name, List<Column> found, TextFile file, long line) {
        List<Column> own =
                found.stream().filter(column -> column.name.equals(name)).toList();
        // R and pandas rename a second column y to y.1, which is then not a matrix.
        boolean isVector = own.get(0).number == 0;
        List<Column> columns =
                own.stream().filter(column -> !isVector || column.number == 0).toList();
        for (int i = 0; i < columns.size(); i++) {
            if (isVector ? i > 0 : columns.get(i).number != i + 1) {
                throw file.refusal(
                        line,
                        columns.get(i).place + 1,
                        isVector
                                ? "two columns are named " + NumberText.quote(name)
                                : "the columns of " + NumberText.quote(name) + " must be numbered 1, 2, 3 and so on");
            }
        }
        return columns;
    }
}
