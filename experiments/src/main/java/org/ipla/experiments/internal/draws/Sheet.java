package org.ipla.experiments.internal.draws;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.prox.internal.Numbers;

/**
 * The columns of one file. Nothing is ever moved or copied: to sort, group or reshape is to choose rows by their numbers.
 *
 * @param chains the rows of each chain, by its label in the file, which is empty if the file is one chain
 */
record Sheet(Path file, List<Column> columns, Map<String, int[]> chains) {
    /**
     * A column, with a number for each row.
     *
     * @param labels the texts that its numbers stand for; none in a column of numbers
     */
    record Column(String name, List<String> labels, IntToDoubleFunction cells) {
        boolean isText() {
            return !labels.isEmpty();
        }

        double at(int row) {
            return cells.applyAsDouble(row);
        }

        double[] in(int[] rows) {
            return Arrays.stream(rows).mapToDouble(cells).toArray();
        }

        String text(int row) {
            double value = at(row);
            if (Double.isNaN(value)) {
                return "NA";
            }
            return isText()
                    ? labels.get((int) value)
                    : Steps.isWhole(value) ? Long.toString((long) value) : Numbers.exact(value);
        }
    }

    /** Returns the rows from 0 to a count, by their labels. */
    static Map<String, int[]> group(int count, IntFunction<String> label) {
        Map<String, IntStream.Builder> found = new LinkedHashMap<>();
        for (int row = 0; row < count; row++) {
            found.computeIfAbsent(label.apply(row), unused -> IntStream.builder())
                    .add(row);
        }
        Map<String, int[]> groups = new LinkedHashMap<>();
        found.forEach((key, rows) -> groups.put(key, rows.build().toArray()));
        return groups;
    }

    IntStream rows() {
        return chains.values().stream().flatMapToInt(Arrays::stream);
    }

    /** Tells whether every value of a column passes a test. */
    boolean all(Column column, DoublePredicate test) {
        return rows().mapToDouble(column.cells).allMatch(test);
    }

    List<Column> where(Predicate<Column> test) {
        return columns.stream().filter(test).toList();
    }

    Sheet with(List<Column> others) {
        return new Sheet(file, others, chains);
    }

    /** Puts each chain in the order of a column, in which equal rows keep theirs. Tells whether any moved. */
    boolean sortBy(Column key) {
        boolean moves = false;
        for (int[] rows : chains.values()) {
            List<Integer> sorted = Arrays.stream(rows)
                    .boxed()
                    .sorted(Comparator.comparingDouble(key::at))
                    .toList();
            moves |= IntStream.range(0, rows.length).anyMatch(i -> rows[i] != sorted.get(i));
            Arrays.setAll(rows, sorted::get);
        }
        return moves;
    }

    IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(file + ": " + TextFile.explained(cause));
    }
}
