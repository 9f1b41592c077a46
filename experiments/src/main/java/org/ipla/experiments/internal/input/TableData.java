package org.ipla.experiments.internal.input;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.internal.graph.Shape;

/** The columns of a table that a model names, as its vectors and matrices. */
final class TableData {
    private static final Pattern NUMBERED = Pattern.compile("(\\w+?)(?:\\.(\\d{1,7})|\\[(\\d{1,7})])");
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("\\W");

    /** A way to read a column's name: as a vector, with the number 0, or as a column of a matrix. */
    private record Column(String name, int number, int place) {}

    private TableData() {}

    static Map<String, Object> read(TextFile file, DataFile store, List<String> wanted) {
        Predicate<String> isWanted = name -> readings(name, 0).map(Column::name).anyMatch(wanted::contains);
        TableReader table = new TableReader(file, TableReader.Kind.DATA, isWanted);
        List<String> names = table.names();
        if (names.isEmpty()) {
            throw table.refusal("expected a header that names the columns");
        }
        List<Column> columns = IntStream.range(0, names.size())
                .boxed()
                .flatMap(i -> readings(names.get(i), i))
                .toList();
        Map<String, Object> data = new HashMap<>();
        columns.stream().limit(Limits.OTHER_NAMES).forEach(column -> data.put(column.name, ""));
        data.remove("");
        Map<String, List<Column>> arrays = new LinkedHashMap<>();
        wanted.forEach(name -> arrays.put(name, array(named(name, columns, wanted), file, table.line())));
        arrays.values().removeIf(List::isEmpty);
        if (arrays.isEmpty()) {
            return data;
        }
        table.select(arrays.values().stream()
                .flatMap(List::stream)
                .mapToInt(Column::place)
                .toArray());
        int rows = 0;
        for (; table.advance(); rows++) {
            for (double value : table.values()) {
                store.add(value, table.line());
            }
        }
        if (rows == 0) {
            throw table.refusal("there is no row below the header");
        }
        double[] values = store.take();
        int first = 0;
        for (Map.Entry<String, List<Column>> array : arrays.entrySet()) {
            List<Column> own = array.getValue();
            Shape shape = own.get(0).number == 0 ? Shape.vector(rows) : Shape.matrix(rows, own.size());
            data.put(array.getKey(), DataFile.array(shape, values, first));
            first += own.size();
        }
        return data;
    }

    /** A model writes {@code Sepal.Length} as {@code Sepal_Length}, and {@code X.2} as {@code X_2} or within {@code X}. */
    private static Stream<Column> readings(String name, int place) {
        Column vector = new Column(NOT_IN_A_NAME.matcher(name).replaceAll("_"), 0, place);
        Matcher numbered = NUMBERED.matcher(name);
        if (!numbered.matches()) {
            return Stream.of(vector);
        }
        int number = Integer.parseInt(numbered.group(numbered.group(2) != null ? 2 : 3));
        return Stream.of(vector, new Column(numbered.group(1), Math.max(1, number), place));
    }

    /** Returns the columns with a name; or else with it in another case, if neither side has a second such spelling. */
    private static List<Column> named(String name, List<Column> columns, List<String> wanted) {
        List<Column> alike = columns.stream()
                .filter(column -> column.name.equalsIgnoreCase(name))
                .toList();
        boolean isPlain = alike.stream().map(Column::name).distinct().count() == 1
                && wanted.stream().filter(name::equalsIgnoreCase).count() == 1;
        return alike.stream()
                .filter(column -> isPlain || column.name.equals(name))
                .sorted(Comparator.comparingInt(Column::number))
                .toList();
    }

    /** Returns those of a name's columns that make its array. */
    private static List<Column> array(List<Column> own, TextFile file, long line) {
        // R and pandas rename a second column y to y.1, which is then not a matrix.
        List<Column> vectors = own.stream().filter(column -> column.number == 0).toList();
        if (vectors.size() > 1) {
            throw file.refusal(
                    line, own.get(1).place + 1, "two columns are named " + NumberText.quote(own.get(1).name));
        }
        for (int i = 0; vectors.isEmpty() && i < own.size(); i++) {
            if (own.get(i).number != i + 1) {
                String name = NumberText.quote(own.get(i).name);
                throw file.refusal(
                        line, own.get(i).place + 1, "the columns of " + name + " must be numbered 1, 2, 3 and so on");
            }
        }
        return vectors.isEmpty() ? own : vectors;
    }
}
