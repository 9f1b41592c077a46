package org.ipla.prox.internal.fourier;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.fourier.Fourier.Transfer;

/**
 * Inverts a positive definite periodic filter on a band: a few adjacent lines that run right round the picture. A
 * transform along the lines leaves one small Hermitian Toeplitz system for each frequency, and all are solved at once by
 * Cholesky's method. Nothing is allocated after the constructor.
 */
public final class BandSolver {
    private final int lines;
    private final int[] indices;
    private final Fourier fourier;
    private final double[] band;
    private final Transfer spectrum;
    // The columns of the upper triangular factor, with reciprocals on the diagonal.
    private final Transfer[] factor;

    /** The operator gives the index in a vector of place k of line j. */
    public BandSolver(int length, int lines, IntBinaryOperator index) {
        this.lines = lines;
        indices = new int[length * lines];
        Arrays.setAll(indices, n -> index.applyAsInt(n / lines, n % lines));
        fourier = new Fourier(length, lines);
        band = new double[indices.length];
        spectrum = fourier.newTransfer();
        factor = new Transfer[lines];
        Arrays.setAll(factor, i -> new Transfer(new double[i + 1][length / 2 + 1], new double[i + 1][length / 2 + 1]));
    }

    /** Takes the filter, whose response k places along and j lines across is {@code response[k * along + j * across]}. */
    public void factor(double[] response, int along, int across) {
        for (int n = 0; n < band.length; n++) {
            band[n] = response[n / lines * along + n % lines * across];
        }
        fourier.analyseColumns(band, spectrum);
        // Eigenvalues below the rounding of the response are lifted, so that the factor exists.
        double ridge = 16 * Vectors.EPSILON * response[0] * Math.sqrt((double) lines * band.length);
        for (int i = 0; i < lines; i++) {
            for (int j = 0; j <= i; j++) {
                Vectors.copy(spectrum.re()[i - j], factor[i].re()[j]);
                Vectors.scale(-1, spectrum.im()[i - j], factor[i].im()[j]);
                eliminate(factor[i], j);
                if (j < i) {
                    divide(factor[i], j);
                }
            }
            double[] diagonal = factor[i].re()[i];
            for (int v = 0; v < diagonal.length; v++) {
                diagonal[v] = 1 / Math.sqrt(Math.max(diagonal[v], 0) + ridge);
            }
        }
    }

    /** Adds the solution to {@code sum}. */
    public void addSolution(double[] right, double[] sum) {
        for (int n = 0; n < band.length; n++) {
            band[n] = right[indices[n]];
        }
        fourier.analyseColumns(band, spectrum);
        for (int i = 0; i < lines; i++) {
            eliminate(spectrum, i);
            divide(spectrum, i);
        }
        for (int i = lines - 1; i >= 0; i--) {
            divide(spectrum, i);
            for (int k = 0; k < i; k++) {
                spectrum.addProduct(k, -1, factor[i], k, 1, spectrum, i);
            }
        }
        fourier.synthesiseColumns(spectrum, (double) lines / band.length, band);
        for (int n = 0; n < band.length; n++) {
            sum[indices[n]] += band[n];
        }
    }

    private void eliminate(Transfer x, int i) {
        for (int k = 0; k < i; k++) {
            x.addProduct(i, -1, factor[i], k, -1, x, k);
        }
    }

    private void divide(Transfer x, int i) {
        Rows.multiply(x.re()[i], factor[i].re()[i], x.re()[i]);
        Rows.multiply(x.im()[i], factor[i].re()[i], x.im()[i]);
    }
}
