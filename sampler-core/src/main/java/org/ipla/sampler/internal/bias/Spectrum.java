package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.SymmetricEigen;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Noise;

/**
 * V's Hessian at a point, in units of the widths along the axes, from differences of the gradient. Lanczos's method finds
 * its softest direction. That is only a proposal, which the callers try on V itself.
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
    private final double[] softest;

    Spectrum(Potential potential, double[] centre, double[] widths) {
        this.potential = potential;
        this.centre = centre;
        this.widths = widths;
        double[] first = new double[centre.length];
        Noise.of(0, 1).fillNormal(first);
        basis.add(Vectors.times(1 / Vectors.norm(first), first));
        softest = scaled(lowestEigenvector());
    }

    /** Returns the direction of least curvature. Its length is one width. */
    double[] softest() {
        return softest;
    }

    /** Moves x by a Newton step, found by conjugate gradients, towards where the gradient is that of the centre. */
    void returnToValley(double[] x) {
        double[] residual = Vectors.minus(gradient(centre), gradient(x));
        double[] direction = residual.clone();
        double[] step = new double[x.length];
        double size = Vectors.dot(residual, residual);
        double goal = RESOLUTION * size;
        for (int i = 0; i < 2 * basis.size() && size > goal; i++) {
            double[] product = hessianTimes(direction);
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > RESOLUTION * Vectors.dot(direction, direction))) {
                // What is left lies along the valley.
                break;
            }
            Vectors.addScaled(step, size / curvature, direction, step);
            Vectors.addScaled(residual, -size / curvature, product, residual);
            double previous = size;
            size = Vectors.dot(residual, residual);
            Vectors.addScaled(residual, size / previous, direction, direction);
        }
        Vectors.addScaled(x, 1, scaled(step), x);
    }

    private double[] hessianTimes(double[] vector) {
        double[] move = scaled(vector);
        double length = SECANT / Vectors.norm(vector);
        double[] product = gradient(Vectors.along(centre, length, move));
        Vectors.combine(0.5 / length, product, -0.5 / length, gradient(Vectors.along(centre, -length, move)), product);
        return product;
    }

    /** Grows the orthonormal basis, and returns the Hessian in it. */
    private double[][] project() {
        int steps = Math.max(1, Math.min(Math.min(centre.length, MAX_STEPS), MAX_ENTRIES / centre.length));
        double[][] matrix = new double[steps][steps];
        for (int j = 0; j < basis.size(); j++) {
            double[] product = hessianTimes(basis.get(j));
            double size = Vectors.norm(product);
            for (int i = 0; i <= j; i++) {
                matrix[i][j] = Vectors.dot(basis.get(i), product);
                matrix[j][i] = matrix[i][j];
            }
            // Gram–Schmidt runs twice, since one pass loses orthogonality to rounding.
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

    private double[] lowestEigenvector() {
        try {
            double[][] vectors = SymmetricEigen.of(project()).vectors();
            double[] vector = new double[centre.length];
            for (int i = 0; i < vectors.length; i++) {
                Vectors.addScaled(vector, vectors[vectors.length - 1][i], basis.get(i), vector);
            }
            return vector;
        } catch (RuntimeException noHessian) {
            return basis.get(0);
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
