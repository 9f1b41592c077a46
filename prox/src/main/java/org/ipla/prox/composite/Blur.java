package org.ipla.prox.composite;

import java.util.Arrays;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.Fourier;

/** A periodic convolution H of pictures that are stored row by row. It keeps scratch arrays, so it serves one thread. */
public final class Blur {
    private static final int MAX_PIXELS = 1 << 29;

    final int rows;
    final int columns;
    final Fourier fourier;
    final Fourier.Transfer transfer;
    /** A bound on ‖H‖. */
    final double norm;

    final double rootMeanSquareGain;

    private Blur(double[][] kernel, int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        fourier = new Fourier(rows, columns);
        transfer = fourier.transfer(kernel);
        double[] entries = Arrays.stream(kernel).flatMapToDouble(Arrays::stream).toArray();
        norm = Arrays.stream(entries).map(Math::abs).sum();
        rootMeanSquareGain = Vectors.norm(entries);
    }

    /**
     * Returns the blur that spreads one bright pixel into this kernel, which is used as it stands. The kernel's centre
     * is its entry (height/2, width/2), counting from 0.
     */
    public static Blur periodic(double[][] kernel, int rows, int columns) {
        pixels(rows, columns);
        Require.count("the kernel's height", 1, kernel.length);
        Require.count("the kernel's width", 1, kernel[0].length);
        for (double[] row : kernel) {
            if (Require.finite("a row of the kernel", row).length != kernel[0].length) {
                throw new IllegalArgumentException("the kernel's rows differ in length");
            }
        }
        if (kernel.length > rows || kernel[0].length > columns) {
            throw new IllegalArgumentException("the blur, " + kernel[0].length + " x " + kernel.length
                    + ", is larger than the picture, " + columns + " x " + rows);
        }
        return new Blur(kernel, rows, columns);
    }

    /** Sets {@code out}, which may be {@code x} itself, to Hx. */
    public void apply(double[] x, double[] out) {
        Require.length("the picture", rows * columns, x);
        fourier.convolve(x, transfer, false, Require.length("the output", x.length, out));
    }

    void applyAdjoint(double[] x, double[] out) {
        fourier.convolve(x, transfer, true, out);
    }

    static int pixels(int rows, int columns) {
        long pixels = Require.count("the number of rows", 1, rows) * Require.count("the number of columns", 1, columns);
        if (pixels > MAX_PIXELS) {
            throw new IllegalArgumentException(pixels + " pixels are above the limit of " + MAX_PIXELS);
        }
        return (int) pixels;
    }
}
