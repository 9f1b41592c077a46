package org.ipla.checks.internal.library;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ipla.prox.Potential;

/** Vector arithmetic by its definitions, so that a fault in the unrolled loops of the library cannot cancel out. */
final class Plain {
    private Plain() {}

    static double[] vector(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    static double sum(int terms, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < terms; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    static double mean(double[] values) {
        return sum(values.length, i -> values[i]) / values.length;
    }

    static double variance(double[] values) {
        double mean = mean(values);
        return sum(values.length, i -> (values[i] - mean) * (values[i] - mean)) / (values.length - 1);
    }

    static double dot(double[] a, double[] b) {
        return sum(a.length, i -> a[i] * b[i]);
    }

    static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Returns a + t·b. */
    static double[] along(double[] a, double t, double[] b) {
        return vector(a.length, i -> a[i] + t * b[i]);
    }

    static double distance(double[] a, double[] b) {
        return norm(along(a, -1, b));
    }

    /** Returns the mirror image of x in the plane with this normal: an orthogonal map that is its own inverse. */
    static double[] reflected(double[] x, double[] normal) {
        return along(x, -2 * dot(x, normal) / dot(normal, normal), normal);
    }

    /** Returns the matrix with these eigenvalues, whose eigenvectors are the mirror images of the axes. */
    static double[][] matrix(double[] eigenvalues, double[] normal) {
        int d = normal.length;
        double[][] rows = new double[d][];
        Arrays.setAll(rows, row -> {
            double[] axis = reflected(vector(d, i -> i == row ? 1 : 0), normal);
            return reflected(vector(d, i -> eigenvalues[i] * axis[i]), normal);
        });
        return rows;
    }

    static double[] gradient(Potential potential, double[] x) {
        double[] gradient = vector(x.length, i -> Double.NaN);
        potential.gradient(x, gradient);
        return gradient;
    }
}
