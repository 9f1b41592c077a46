package org.ipla.sampler.internal.imaging;

import java.util.Arrays;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** The kernels of blurs. */
public final class Kernels {
    // A centred ring that fills its array has 0.45 times the second moment about the corner, and is no mistake.
    private static final double RING_RATIO = 1 / 3.0;
    private static final double CLEARLY_LESS = 0.75;

    private Kernels() {}

    /** Scales a kernel to sum to 1. */
    public static void normalise(String name, double[][] kernel) {
        double[] entries = Arrays.stream(kernel).flatMapToDouble(Arrays::stream).toArray();
        double sum = Vectors.sum(entries);
        if (!(sum > 1e-9 * Arrays.stream(entries).map(Math::abs).sum())) {
            throw new IllegalArgumentException("the entries of the kernel " + name + " cancel or sum to "
                    + Numbers.rounded(sum, 3) + "; a blur's must have a positive sum");
        }
        Arrays.stream(kernel).forEach(row -> Arrays.setAll(row, c -> row[c] / sum));
    }

    /** Says if a kernel is more compact about its corner, wrapping round, than about its middle. */
    public static boolean isCentredOnCorner(double[][] kernel) {
        int rows = kernel.length;
        int columns = kernel[0].length;
        int middleRow = rows / 2;
        int middleColumn = columns / 2;
        double aboutMiddle = 0;
        double aboutCorner = 0;
        double peak = 0;
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                double weight = Math.abs(kernel[r][c]);
                aboutMiddle += weight * squaredLength(r - middleRow, c - middleColumn);
                aboutCorner += weight * squaredLength(Math.min(r, rows - r), Math.min(c, columns - c));
                peak = Math.max(peak, weight);
            }
        }
        boolean peaksAtCorner = kernel[0][0] == peak && kernel[middleRow][middleColumn] < CLEARLY_LESS * peak;
        return aboutCorner < (peaksAtCorner ? 1 : RING_RATIO) * aboutMiddle;
    }

    private static double squaredLength(double down, double across) {
        return down * down + across * across;
    }
}
