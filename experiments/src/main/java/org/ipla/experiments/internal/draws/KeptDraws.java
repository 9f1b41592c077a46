package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The draws of one chain in memory. They are kept in small blocks, so that growing never copies them. */
final class KeptDraws {
    private static final int BLOCK_VALUES = 512;

    private final List<double[]> blocks;
    private final int width;
    private final int blockRows;
    private final int[] shown;
    private int size;

    KeptDraws(int width) {
        this(new ArrayList<>(), width, IntStream.range(0, width).toArray(), 0);
    }

    private KeptDraws(List<double[]> blocks, int width, int[] shown, int size) {
        this.blocks = blocks;
        this.width = width;
        this.shown = shown;
        this.size = size;
        blockRows = Math.max(1, BLOCK_VALUES / width);
    }

    /** Returns a view of these columns, in this order. */
    KeptDraws keeping(int[] columns) {
        return new KeptDraws(
                blocks, width, Arrays.stream(columns).map(i -> shown[i]).toArray(), size);
    }

    /** Sorts the keys, and the rows of every view with them; equal keys keep their order. Tells whether any moved. */
    boolean sortBy(double[] keys) {
        if (IntStream.range(1, size).allMatch(i -> keys[i - 1] <= keys[i])) {
            return false;
        }
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] moved = new double[size];
        for (int column = 0; column < width; column++) {
            for (int i = 0; i < size; i++) {
                moved[i] = stored(order[i], column);
            }
            for (int i = 0; i < size; i++) {
                blocks.get(i / blockRows)[i % blockRows * width + column] = moved[i];
            }
        }
        Arrays.sort(keys);
        return true;
    }

    double get(int row, int column) {
        return stored(row, shown[column]);
    }

    private double stored(int row, int column) {
        return blocks.get(row / blockRows)[row % blockRows * width + column];
    }

    /** Keeps as many of the first values as this table is wide. */
    void add(double[] row) {
        if (size % blockRows == 0) {
            blocks.add(new double[blockRows * width]);
        }
        System.arraycopy(row, 0, blocks.get(size / blockRows), size % blockRows * width, width);
        size++;
    }

    int size() {
        return size;
    }

    boolean startsLike(KeptDraws other, int length) {
        return IntStream.range(0, shown.length)
                .allMatch(i -> Arrays.equals(column(i, length), other.column(i, length)));
    }

    double[] column(int index, int length) {
        double[] column = new double[length];
        for (int i = 0; i < length; i++) {
            column[i] = get(i, index);
        }
        return column;
    }
}
