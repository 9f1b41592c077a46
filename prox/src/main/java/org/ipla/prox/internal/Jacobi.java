package org.ipla.prox.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The cyclic Jacobi method for a symmetric matrix with entries of size about 1 (Golub and Van Loan, section 8.5). It is
 * several times slower than the QR algorithm, but converges however the eigenvalues cluster.
 *
 * @param values from the largest to the smallest
 * @param vectors as rows, in that order
 */
record Jacobi(double[] values, double[][] vectors) {
    private static final int MAX_SWEEPS = 60;
    private static final double NEGLIGIBLE = Vectors.EPSILON / 4;

    static Jacobi of(double[][] matrix) {
        int order = matrix.length;
        double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        double[][] v = new double[order][order];
        IntStream.range(0, order).forEach(i -> v[i][i] = 1);
        boolean rotated = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int p = 0; p < order; p++) {
                for (int q = p + 1; q < order; q++) {
                    if (Math.abs(a[p][q]) > NEGLIGIBLE) {
                        annihilate(a, v, p, q);
                        rotated = true;
                    }
                }
            }
        }
        int[] sorted = IntStream.range(0, order)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -a[i][i]))
                .mapToInt(i -> i)
                .toArray();
        return new Jacobi(
                Arrays.stream(sorted).mapToDouble(i -> a[i][i]).toArray(),
                Arrays.stream(sorted).mapToObj(i -> v[i]).toArray(double[][]::new));
    }

    private static void annihilate(double[][] a, double[][] v, int p, int q) {
        double cotangent = (a[q][q] - a[p][p]) / (2 * a[p][q]);
        double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double first = a[p][p] - tangent * a[p][q];
        double second = a[q][q] + tangent * a[p][q];
        rotate(a[p], a[q], cosine, tangent * cosine);
        rotate(v[p], v[q], cosine, tangent * cosine);
        a[p][p] = first;
        a[q][q] = second;
        a[p][q] = 0;
        a[q][p] = 0;
        for (int i = 0; i < a.length; i++) {
            a[i][p] = a[p][i];
            a[i][q] = a[q][i];
        }
    }

    private static void rotate(double[] x, double[] y, double cosine, double sine) {
        for (int i = 0; i < x.length; i++) {
            double first = x[i];
            x[i] = cosine * first - sine * y[i];
            y[i] = sine * first + cosine * y[i];
        }
    }
}
