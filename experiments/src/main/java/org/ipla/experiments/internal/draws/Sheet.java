package org.ipla.experiments.internal.draws;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.Labels;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one file, chain by chain.
 *
 * @param labels each chain's label in the file; empty if the file is one chain
 */
record Sheet(Path file, List<Column> columns, List<String> labels, List<KeptDraws> chains) {
    /**
     * A column's name and kind.
     *
     * @param labels the texts that its numbers stand for, or null in a column of numbers
     */
    record Column(String name, @Nullable Labels labels) {
        boolean isText() {
            return labels != null;
        }

        String text(double value) {
            if (labels != null) {
                return labels.text(value);
            }
            return Double.isNaN(value)
                    ? "NA"
                    : Steps.isWhole(value) ? Long.toString((long) value) : Numbers.exact(value);
        }
    }

    List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    Column column(int index) {
        return columns.get(index);
    }

    IntStream indices() {
        return IntStream.range(0, columns.size());
    }

    /** Returns a column's values in each chain. */
    List<double[]> values(int column) {
        return chains.stream().map(rows -> rows.column(column, rows.size())).toList();
    }

    /** Tells whether every value of a column passes a test. */
    boolean all(int column, DoublePredicate test) {
        return chains.stream()
                .allMatch(rows -> IntStream.range(0, rows.size()).allMatch(i -> test.test(rows.get(i, column))));
    }

    /** Returns these columns, in this order. The rows are shared. */
    Sheet keeping(int[] kept) {
        return new Sheet(
                file,
                Arrays.stream(kept).mapToObj(columns::get).toList(),
                labels,
                chains.stream().map(rows -> rows.keeping(kept)).toList());
    }

    IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(file + ": " + TextFile.explained(cause));
    }
}
