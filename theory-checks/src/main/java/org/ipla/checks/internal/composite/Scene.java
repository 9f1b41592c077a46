package org.ipla.checks.internal.composite;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipla.checks.Case;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Deblurring;

/** A small deblurring problem, with a kernel that is not symmetric. */
record Scene(int rows, int columns, double[][] kernel, double[] observed, double sigma) {
    static Scene draw(Case c, int longestSide) {
        int rows = c.integer("rows", 1, longestSide);
        int columns = c.integer("columns", 2, longestSide);
        double[][] kernel = new double[c.integer("kernel rows", 1, rows)][c.integer("kernel columns", 1, columns)];
        SplittableRandom random = new SplittableRandom(c.seed("picture"));
        double entries = (double) kernel.length * kernel[0].length;
        Arrays.stream(kernel).forEach(row -> Arrays.setAll(row, j -> random.nextDouble(0.2, 1.8) / entries));
        double sigma = c.logUniform("sigma", 0.3, 3);
        double[] observed = random.doubles((long) rows * columns, 100, 120).toArray();
        return new Scene(rows, columns, kernel, observed, sigma);
    }

    Deblurring dataTerm() {
        return Deblurring.of(Blur.periodic(kernel, rows, columns), observed, sigma);
    }
}
