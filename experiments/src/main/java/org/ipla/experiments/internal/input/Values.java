package org.ipla.experiments.internal.input;

import java.util.Arrays;
import org.ipla.prox.internal.graph.ArrayBudget;
import org.ipla.prox.internal.graph.DataArray;
import org.ipla.prox.internal.graph.Shape;

/** Collects one array of a model's data, row by row, and refuses more numbers than fit before it takes their memory. */
final class Values {
    /** A number is held up to three times while an array grows, and the model needs room too. */
    private static final int BYTES_PER_NUMBER = 4 * Double.BYTES;

    private final TextFile file;
    private final long limit;
    private double[] values = new double[4];
    private int size;

    /** Earlier arrays of the file hold {@code earlier} numbers, and this one may take a share of the room that is left. */
    Values(TextFile file, long earlier, double share) {
        this.file = file;
        limit = (long)
                (share * (double) (Math.min(ArrayBudget.MAX_NUMBERS, Heap.bytes() / BYTES_PER_NUMBER) - earlier));
    }

    void add(double value, long line) {
        if (size >= limit) {
            throw file.refusal(
                    line,
                    Heap.bytes() / BYTES_PER_NUMBER > ArrayBudget.MAX_NUMBERS
                            ? "the data hold more than the limit of " + ArrayBudget.MAX_NUMBERS + " numbers"
                            : "the data do not fit " + Heap.describe() + "; "
                                    + Heap.remedy(2.0 * (double) Heap.bytes()));
        }
        if (size == values.length) {
            values = Arrays.copyOf(values, (int) Math.min(limit, 2L * size));
        }
        values[size++] = value;
    }

    int size() {
        return size;
    }

    DataArray array(Shape shape) {
        double[] byColumn = new double[size];
        Arrays.setAll(byColumn, i -> values[i % shape.rows() * shape.columns() + i / shape.rows()]);
        return new DataArray(shape, byColumn);
    }
}
