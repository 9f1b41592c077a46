package org.ipla.prox.composite;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pixels of a periodic grid that lie outside the window in its middle. Since the grid wraps around, they form one
 * band of whole rows and one of whole columns, which cross in a corner. A vector on the margin lists them row by row.
 *
 * @param rowBand the indices in such a vector of the band of rows, by column and then by row of the band
 * @param columnBand those of the band of columns, by row and then by column of the band
 */
record Margin(int[] pixels, int[][] rowBand, int[][] columnBand) {
    static Margin around(int rows, int columns, int windowRows, int windowColumns) {
        int top = (rows - windowRows) / 2;
        int left = (columns - windowColumns) / 2;
        int[] pixels = windowRows == rows && windowColumns == columns
                ? new int[0]
                : IntStream.range(0, rows * columns)
                        .filter(i -> Math.floorMod(i / columns - top, rows) >= windowRows
                                || Math.floorMod(i % columns - left, columns) >= windowColumns)
                        .toArray();
        int[][] rowBand = new int[columns][rows - windowRows];
        for (int c = 0; c < columns; c++) {
            for (int j = 0; j < rowBand[c].length; j++) {
                rowBand[c][j] = Arrays.binarySearch(pixels, (top + windowRows + j) % rows * columns + c);
            }
        }
        int[][] columnBand = new int[rows][columns - windowColumns];
        for (int r = 0; r < rows; r++) {
            for (int j = 0; j < columnBand[r].length; j++) {
                columnBand[r][j] = Arrays.binarySearch(pixels, r * columns + (left + windowColumns + j) % columns);
            }
        }
        return new Margin(pixels, rowBand, columnBand);
    }

    int size() {
        return pixels.length;
    }

    /** Returns the grid with these values in the window, and zeros on the margin. */
    double[] surround(double[] window) {
        double[] grid = new double[window.length + pixels.length];
        for (int i = 0, passed = 0; i < grid.length; i++) {
            if (passed < pixels.length && pixels[passed] == i) {
                passed++;
            } else {
                grid[i] = window[i - passed];
            }
        }
        return grid;
    }

    void clear(double[] grid) {
        for (int pixel : pixels) {
            grid[pixel] = 0;
        }
    }

    void gather(double[] grid, double[] values) {
        for (int k = 0; k < pixels.length; k++) {
            values[k] = grid[pixels[k]];
        }
    }

    /** Sets the grid to these values on the margin, and to zero in the window. */
    void scatter(double[] values, double[] grid) {
        Arrays.fill(grid, 0);
        for (int k = 0; k < pixels.length; k++) {
            grid[pixels[k]] = values[k];
        }
    }
}
