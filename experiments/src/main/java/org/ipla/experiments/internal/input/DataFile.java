package org.ipla.experiments.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.ArrayBudget;
import org.ipla.prox.internal.graph.DataArray;
import org.ipla.prox.internal.graph.Shape;

/** A model's data: Stan's JSON, or a table with a header. What the model does not name may hold anything. */
public final class DataFile {
    /** A number is held up to three times while an array grows, and the model needs room too. */
    private static final int BYTES_PER_NUMBER = 4 * Double.BYTES;

    private final TextFile file;
    private final long room = Math.min(ArrayBudget.MAX_NUMBERS, Heap.bytes() / BYTES_PER_NUMBER);
    private DoubleStream.Builder pending = DoubleStream.builder();
    private long numbers;

    private DataFile(TextFile file) {
        this.file = file;
    }

    /** Returns the wanted names that the file has, each with its {@code DataArray}; and its other names, for a hint. */
    public static Map<String, Object> read(Path path, List<String> wanted) throws IOException {
        try (TextFile file = new TextFile(path, Limits.DATA_BYTES)) {
            boolean isJson = file.startsWith('{')
                    || path.toString().toLowerCase(Locale.ROOT).endsWith(".json");
            DataFile store = new DataFile(file);
            return isJson ? new JsonData(file, store).read(wanted) : TableData.read(file, store, wanted);
        }
    }

    /** Keeps a number, unless there would be more than fit. */
    void add(double value, long line) {
        if (++numbers > room) {
            String heap = "the data do not fit " + Heap.describe() + "; " + Heap.remedy(2.0 * (double) Heap.bytes());
            throw file.refusal(
                    line,
                    room < ArrayBudget.MAX_NUMBERS
                            ? heap
                            : "the data hold more than the limit of " + room + " numbers");
        }
        pending.add(value);
    }

    /** Returns the numbers that were added since the last call. */
    double[] take() {
        DoubleStream taken = pending.build();
        pending = DoubleStream.builder();
        return taken.toArray();
    }

    /** Returns the array that starts at a column of a table, which is given row by row. */
    static DataArray array(Shape shape, double[] table, int column) {
        int width = table.length / Math.max(1, shape.rows());
        double[] byColumn = Vectors.of(shape.size(), i -> table[i % shape.rows() * width + column + i / shape.rows()]);
        return new DataArray(shape, byColumn);
    }
}
