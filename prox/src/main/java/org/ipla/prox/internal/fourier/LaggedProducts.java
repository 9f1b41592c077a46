package org.ipla.prox.internal.fourier;

import java.util.Arrays;

/**
 * The sums Σ x_i x_{i+lag} of long series at every lag, as the transform of their power spectrum. A series is folded into a
 * matrix, so that two {@link ColumnTransform}s make its transform (Bailey's four-step method, J. Supercomput. 4, 1990).
 */
public final class LaggedProducts {
    private final int rows;
    private final int columns;
    private final Matrix series;
    private final Matrix spectrum;
    // A twiddle factor is a coarse root times a fine one, which spares a table as long as the series.
    private final Roots coarse;
    private final Roots fine;

    private record Matrix(double[][] re, double[][] im, ColumnTransform transform) {
        Matrix(int rows, int columns) {
            this(new double[rows][columns], new double[rows][columns], new ColumnTransform(rows, columns));
        }
    }

    private LaggedProducts(int minSize) {
        rows = Fourier.quickLength((int) Math.ceil(Math.sqrt(minSize)));
        columns = Fourier.quickLength((minSize - 1) / rows + 1);
        series = new Matrix(rows, columns);
        spectrum = new Matrix(columns, rows);
        coarse = new Roots(rows);
        fine = new Roots(Math.multiplyExact(rows, columns), columns);
    }

    /** Returns the sum for each lag from 0 to length − 1, added over series of equal length. */
    public static double[] of(double[][] series) {
        // Padding to twice the length keeps the ends of a series from meeting.
        return new LaggedProducts(Math.multiplyExact(2, series[0].length)).summed(series);
    }

    private double[] summed(double[][] all) {
        double[][] power = new double[columns][rows];
        // The real part of the lagged products of a + ib is those of a plus those of b, so one transform serves two.
        for (int first = 0; first < all.length; first += 2) {
            fold(all[first], series.re);
            fold(first + 1 < all.length ? all[first + 1] : new double[0], series.im);
            transform(series, spectrum);
            for (int c = 0; c < columns; c++) {
                for (int r = 0; r < rows; r++) {
                    power[c][r] += spectrum.re[c][r] * spectrum.re[c][r] + spectrum.im[c][r] * spectrum.im[c][r];
                }
            }
        }
        for (int c = 0; c < columns; c++) {
            spectrum.re[c] = power[c];
            Arrays.fill(spectrum.im[c], 0);
        }
        // The power is real, so its forward and inverse transforms have the same real part.
        transform(spectrum, series);
        double[] products = new double[all[0].length];
        Arrays.setAll(products, lag -> series.re[lag / columns][lag % columns] / rows / columns);
        return products;
    }

    private void fold(double[] values, double[][] matrix) {
        for (int r = 0; r < rows; r++) {
            Arrays.fill(matrix[r], 0);
            int start = Math.min(r * columns, values.length);
            System.arraycopy(values, start, matrix[r], 0, Math.min(columns, values.length - start));
        }
    }

    /** Both matrices hold their sequence row by row. The first is overwritten. */
    private void transform(Matrix from, Matrix to) {
        from.transform.forward(from.re, from.im);
        for (int i = 0; i < from.re.length; i++) {
            for (int j = 0; j < to.re.length; j++) {
                int high = i * j / columns;
                int low = i * j - high * columns;
                double cos = coarse.cos(high) * fine.cos(low) - coarse.sin(high) * fine.sin(low);
                double sin = coarse.sin(high) * fine.cos(low) + coarse.cos(high) * fine.sin(low);
                to.re[j][i] = from.re[i][j] * cos - from.im[i][j] * sin;
                to.im[j][i] = from.re[i][j] * sin + from.im[i][j] * cos;
            }
        }
        to.transform.forward(to.re, to.im);
    }
}
