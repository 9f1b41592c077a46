package org.ipla.prox.internal.imaging;

import java.util.function.IntToDoubleFunction;
import org.ipla.prox.internal.fourier.Fourier;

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
            int r = Math.max(0, Math.min(pictureRows - 1, i / columns - (rows - pictureRows) / 2));
            int c = Math.max(0, Math.min(pictureColumns - 1, i % columns - (columns - pictureColumns) / 2));
            grid[i] = picture[r * pictureColumns + c];
        }
        return grid;
    }

    /** Returns the index on the grid of the picture's pixel i. */
    public int onGrid(int i) {
        return (i / pictureColumns + (rows - pictureRows) / 2) * columns
                + i % pictureColumns
                + (columns - pictureColumns) / 2;
    }
}
