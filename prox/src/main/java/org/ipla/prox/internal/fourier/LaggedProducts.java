package org.ipla.prox.internal.fourier;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The sums Σ x_i x_{i+lag} of long series at every lag, as the transform of their power spectrum. A series is wound round a
 * picture whose sides are coprime, where a step along the series is a step down and across (Good's prime-factor map).
 */
public final class LaggedProducts {
    private LaggedProducts() {}

    /** Returns the sum for each lag from 0 to length − 1, added over series of equal length. */
    public static double[] of(double[][] series) {
        // Padding to twice the length keeps the ends of a series from meeting.
        int size = Math.multiplyExact(2, series[0].length);
        int rows = Integer.highestOneBit((int) Math.sqrt(size));
        int columns = oddQuickLength((size - 1) / rows + 1);
        IntUnaryOperator place = i -> i % rows * columns + i % columns;
        Fourier fourier = new Fourier(rows, columns);
        Fourier.Transfer spectrum = fourier.newTransfer();
        Fourier.Transfer power = fourier.newTransfer();
        double[] picture = new double[Math.multiplyExact(rows, columns)];
        for (double[] values : series) {
            for (int i = 0; i < values.length; i++) {
                picture[place.applyAsInt(i)] = values[i];
            }
            fourier.analyse(picture, spectrum);
            power.addCorrelation(1, spectrum, spectrum);
        }
        fourier.synthesise(power, picture);
        double[] products = new double[series[0].length];
        Arrays.setAll(products, lag -> picture[place.applyAsInt(lag)]);
        return products;
    }

    private static int oddQuickLength(int least) {
        int length = Fourier.quickLength(least);
        return length % 2 == 1 ? length : oddQuickLength(length + 1);
    }
}
