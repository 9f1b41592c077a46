package org.ipla.experiments.internal.draws;

import java.util.ArrayList;
import java.util.List;

/** Rows of numbers in memory. They are kept in small blocks, so that growing never copies them. */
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

    double get(int row, int column) {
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
}
