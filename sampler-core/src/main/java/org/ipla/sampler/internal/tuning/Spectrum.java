package org.ipla.sampler.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * Eigenpairs of V's Hessian at a point, in units of the widths along the axes, by Lanczos's method on differences of the
 * gradient. They only propose directions, which the callers then try on V itself.
 */
final class Spectrum {
    private static final int MAX_STEPS = 128;
    private static final int MAX_ENTRIES = 1 << 20;
    private static final double SECANT = 1e-3;
    // Differences of the gradient resolve the Hessian to about this share of its size.
    private static final double RESOLUTION = 1e-7;

    private final Potential potential;
    private final double[] centre;
    private final double[] widths;
    private final List<double[]> basis = new ArrayList<>();
    private final List<Eigenpair> pairs = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Eigenpair(double value, double[] vector) {}

    Spectrum(Potential potential, double[] centre, double[] widths) {
        this.potential = potential;
        this.centre = centre;
        this.widths = widths;
        double[] first = new double[centre.length];
        Noise.of(0, 1).fillNormal(first);
        basis.add(Vectors.times(1 / Vectors.norm(first), first));
        try {
            decompose(project());
        } catch (RuntimeException noHessian) {
            pairs.add(new Eigenpair(0, basis.get(0)));
        }
    }

    /** Returns the direction of least curvature. Its length is one width. */
    double[] softest() {
        return scaled(pairs.get(0).vector());
    }

    /** Moves x across {@link #softest} by a Newton step, towards where the gradient is that of the centre. */
    void returnToValley(double[] x) {
        double[] change = Vectors.minus(gradient(x), gradient(centre));
        double largest = pairs.get(pairs.size() - 1).value();
        for (Eigenpair pair : pairs.subList(1, pairs.size())) {
            if (pair.value() > RESOLUTION * largest) {
                Vectors.addScaled(x, -Vectors.dot(change, pair.vector()) / pair.value(), scaled(pair.vector()), x);
            }
        }
    }

    /** Grows the orthonormal basis, and returns the Hessian in it. */
    private double[][] project() {
        int steps = Math.max(1, Math.min(Math.min(centre.length, MAX_STEPS), MAX_ENTRIES / centre.length));
        double[][] matrix = new double[steps][steps];
        for (int j = 0; j < basis.size(); j++) {
            double[] move = scaled(basis.get(j));
            double[] product = Vectors.minus(
                    gradient(Vectors.along(centre, SECANT, move)), gradient(Vectors.along(centre, -SECANT, move)));
            double size = Vectors.norm(product);
            for (int i = 0; i <= j; i++) {
                matrix[i][j] = Vectors.dot(basis.get(i), product) / (2 * SECANT);
                matrix[j][i] = matrix[i][j];
            }
            // Twice, since once does not keep the basis orthogonal.
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(vector -> Vectors.addScaled(product, -Vectors.dot(vector, product), vector, product));
            }
            if (basis.size() < steps && Vectors.norm(product) > RESOLUTION * RESOLUTION * size) {
                basis.add(Vectors.times(1 / Vectors.norm(product), product));
            }
        }
        return Arrays.stream(matrix, 0, basis.size())
                .map(row -> Arrays.copyOf(row, basis.size()))
                .toArray(double[][]::new);
    }

    private void decompose(double[][] matrix) {
        SymmetricEigen eigen = SymmetricEigen.of(matrix);
        double[] values = eigen.values();
        double[][] weights = eigen.vectors();
        for (int k = values.length - 1; k >= 0; k--) {
            double[] vector = new double[centre.length];
            for (int i = 0; i < values.length; i++) {
                Vectors.addScaled(vector, weights[k][i], basis.get(i), vector);
            }
            pairs.add(new Eigenpair(values[k], vector));
        }
    }

    private double[] gradient(double[] x) {
        double[] gradient = new double[x.length];
        potential.gradient(x, gradient);
        return scaled(gradient);
    }

    private double[] scaled(double[] vector) {
        double[] result = new double[vector.length];
        Arrays.setAll(result, i -> vector[i] * widths[i]);
        return result;
    }
}
