package org.ipla.experiments.internal.deconvolve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.Fourier;

/**
 * The periodic grid on which the model lives, with the picture in its middle. A photograph's blur does not wrap around,
 * so it gets a margin in which one edge can turn into the opposite one.
 */
record Frame(int rows, int columns, int pictureRows, int pictureColumns) {
    // The prior's standard deviation of the step between neighbours, in grey levels.
    private static final double TYPICAL_STEP = 10;
    private static final int MAX_ITERATIONS = 300;
    private static final double REDUCTION = 1e-4;

    static Frame bare(int rows, int columns) {
        return new Frame(rows, columns, rows, columns);
    }

    static Frame padded(int rows, int columns, double[][] kernel) {
        return new Frame(padded(rows, kernel.length), padded(columns, kernel[0].length), rows, columns);
    }

    private static int padded(int length, int reach) {
        return reach == 1 ? length : Fourier.quickLength(length + 2 * reach);
    }

    int pixels() {
        return rows * columns;
    }

    float[] crop(IntToDoubleFunction levels) {
        float[] picture = new float[pictureRows * pictureColumns];
        for (int i = 0; i < picture.length; i++) {
            picture[i] = (float) levels.applyAsDouble(onGrid(i));
        }
        return picture;
    }

    /**
     * Fills the margin with its conditional mean given the picture, under this blur and noise and a Gaussian prior on the
     * steps between neighbours. The whole then looks like a periodic blur of something, and nothing is left to ring. This
     * is the idea of Reeves (IEEE Trans. Image Process. 14, 2005), solved by conjugate gradients.
     */
    double[] extend(double[] picture, double[][] kernel, double sigma) {
        if (picture.length == pixels()) {
            return picture;
        }
        Fourier fourier = new Fourier(rows, columns);
        double[][] precision = precision(fourier, kernel, sigma);
        double[] grid = nearest(picture);
        double[] residual = new double[grid.length];
        applyOnMargin(fourier, precision, grid, residual);
        double[] direction = residual.clone();
        double[] response = new double[grid.length];
        double squared = Vectors.dot(residual, residual);
        double enough = Math.max(REDUCTION * REDUCTION * squared, 1e-12);
        for (int iteration = 0; iteration < MAX_ITERATIONS && squared > enough; iteration++) {
            applyOnMargin(fourier, precision, direction, response);
            double step = squared / Vectors.dot(direction, response);
            Vectors.addScaled(grid, -step, direction, grid);
            Vectors.addScaled(residual, -step, response, residual);
            double previous = squared;
            squared = Vectors.dot(residual, residual);
            Vectors.addScaled(residual, squared / previous, direction, direction);
        }
        return grid;
    }

    private double[][] precision(Fourier fourier, double[][] kernel, double sigma) {
        Fourier.Transfer blur = fourier.transfer(kernel);
        double[] down = Fourier.roughness(rows);
        double[] across = Fourier.roughness(columns);
        double[][] precision = fourier.newSpectrum();
        for (int u = 0; u < precision.length; u++) {
            for (int v = 0; v < precision[u].length; v++) {
                double prior = (across[u] + down[v]) / (TYPICAL_STEP * TYPICAL_STEP);
                precision[u][v] = prior / (blur.power(u, v) + sigma * sigma * prior);
            }
        }
        return precision;
    }

    private void applyOnMargin(Fourier fourier, double[][] precision, double[] x, double[] out) {
        fourier.filter(x, precision, out);
        for (int r = 0; r < pictureRows; r++) {
            int first = onGrid(r * pictureColumns);
            Arrays.fill(out, first, first + pictureColumns, 0);
        }
    }

    private double[] nearest(double[] picture) {
        double[] grid = new double[pixels()];
        for (int i = 0; i < grid.length; i++) {
            int r = Math.max(0, Math.min(pictureRows - 1, i / columns - (rows - pictureRows) / 2));
            int c = Math.max(0, Math.min(pictureColumns - 1, i % columns - (columns - pictureColumns) / 2));
            grid[i] = picture[r * pictureColumns + c];
        }
        return grid;
    }

    private int onGrid(int i) {
        return (i / pictureColumns + (rows - pictureRows) / 2) * columns
                + i % pictureColumns
                + (columns - pictureColumns) / 2;
    }
}
