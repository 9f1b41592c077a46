package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The draws of one chain in memory. They are kept in small blocks, so that growing never copies them. */
final class KeptDraws {
    private static final int BLOCK_VALUES = 512;

    private final List<double[]> blocks = new ArrayList<>();
    private final int width;
    private final int blockRows;
    private int size;

    KeptDraws(int width) {
        this.width = width;
        blockRows = Math.max(1, BLOCK_VALUES / width);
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
        return IntStream.range(0, width).allMatch(i -> Arrays.equals(column(i, length), other.column(i, length)));
    }

    double[] column(int index, int length) {
        double[] column = new double[length];
        for (int i = 0; i < length; i++) {
            column[i] = blocks.get(i / blockRows)[i % blockRows * width + index];
        }
        return column;
    }
}
