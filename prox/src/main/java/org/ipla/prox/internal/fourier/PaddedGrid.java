package org.ipla.prox.internal.fourier;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The periodic grid on which the model lives, with the picture in its middle. A photograph's blur does not wrap around
 * but draws on what lies beyond the edges, so it gets a margin that holds those unobserved pixels.
 */
public record PaddedGrid(int rows, int columns, int pictureRows, int pictureColumns) {
    public static PaddedGrid bare(int rows, int columns) {
        return new PaddedGrid(rows, columns, rows, columns);
    }

    public static PaddedGrid padded(int rows, int columns, double[][] kernel) {
        return new PaddedGrid(padded(rows, kernel.length), padded(columns, kernel[0].length), rows, columns);
    }

    private static int padded(int length, int reach) {
        return reach == 1 ? length : Fourier.quickLength(length + reach - 1);
    }

    public int pixels() {
        return rows * columns;
    }

    public int picturePixels() {
        return pictureRows * pictureColumns;
    }

    public boolean hasMargin() {
        return rows > pictureRows || columns > pictureColumns;
    }

    /** Says if the picture's pixel i is one of its outermost. */
    public boolean isOnBorder(int i) {
        return i < pictureColumns || i >= picturePixels() - pictureColumns || (i + 1) % pictureColumns <= 1;
    }

    public float[] crop(IntToDoubleFunction levels) {
        float[] picture = new float[picturePixels()];
        for (int i = 0; i < picture.length; i++) {
            picture[i] = (float) levels.applyAsDouble(onGrid(i));
        }
        return picture;
    }

    /** Returns the picture on the grid, with its nearest pixel at each place of the margin. */
    public double[] extend(double[] picture) {
        double[] grid = new double[pixels()];
        for (int i = 0; i < grid.length; i++) {
            int r = Math.max(0, Math.min(pictureRows - 1, i / columns - top()));
            int c = Math.max(0, Math.min(pictureColumns - 1, i % columns - left()));
            grid[i] = picture[r * pictureColumns + c];
        }
        return grid;
    }

    /** Returns the margin's pixels in rising order. It is one band of rows and one of columns, which cross in a corner. */
    public int[] margin() {
        return IntStream.range(0, pixels())
                .filter(i -> Math.floorMod(i / columns - top(), rows) >= pictureRows
                        || Math.floorMod(i % columns - left(), columns) >= pictureColumns)
                .toArray();
    }

    /** Returns the index on the grid of the picture's pixel i. */
    public int onGrid(int i) {
        return at(i / pictureColumns, i % pictureColumns);
    }

    /** Returns the index on the grid of a row and a column of the picture, which may lie beyond it. */
    public int at(int row, int column) {
        return (row + top()) % rows * columns + (column + left()) % columns;
    }

    private int top() {
        return (rows - pictureRows) / 2;
    }

    private int left() {
        return (columns - pictureColumns) / 2;
    }
}
