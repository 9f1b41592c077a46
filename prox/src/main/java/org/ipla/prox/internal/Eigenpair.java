package org.ipla.prox.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** A unit vector, and the curvature that a Hessian has along it. */
public record Eigenpair(double[] direction, double curvature) {
    // Below this share of a product, what is new in it is the error of the differences that gave it.
    private static final double EXHAUSTED = 1e-9;

    /** Returns the lowest eigenpair of a symmetric matrix. */
    public static Eigenpair softest(double[][] hessian) {
        SymmetricEigen eigen = SymmetricEigen.of(hessian);
        int lowest = hessian.length - 1;
        return new Eigenpair(eigen.vectors()[lowest], eigen.values()[lowest]);
    }

    /**
     * Returns the softest mode that this many products reach from a start: Lanczos's method, fully reorthogonalised. A
     * product that is not finite counts as 0, and ends the search.
     */
    public static Eigenpair softest(UnaryOperator<double[]> hessian, double[] start, int products) {
        List<double[]> basis = new ArrayList<>(List.of(Vectors.unit(start)));
        double[][] tridiagonal = new double[products][products];
        for (int k = 0; k < basis.size(); k++) {
            double[] next = hessian.apply(basis.get(k));
            double whole = Vectors.norm(next);
            if (!Double.isFinite(whole)) {
                break;
            }
            tridiagonal[k][k] = Vectors.dot(next, basis.get(k));
            for (int pass = 0; pass < 2; pass++) {
                basis.forEach(known -> Vectors.addScaled(next, -Vectors.dot(next, known), known, next));
            }
            double fresh = Vectors.norm(next);
            if (k + 1 < products && fresh > EXHAUSTED * whole + Double.MIN_NORMAL) {
                tridiagonal[k][k + 1] = fresh;
                tridiagonal[k + 1][k] = fresh;
                basis.add(Vectors.times(1 / fresh, next));
            }
        }
        Eigenpair inBasis = softest(Arrays.stream(tridiagonal, 0, basis.size())
                .map(row -> Arrays.copyOf(row, basis.size()))
                .toArray(double[][]::new));
        double[] direction = new double[start.length];
        for (int k = 0; k < basis.size(); k++) {
            Vectors.addScaled(direction, inBasis.direction()[k], basis.get(k), direction);
        }
        return new Eigenpair(direction, inBasis.curvature());
    }

    /** Returns a gradient's change from x − hu to x + hu, which is about 2h times the Hessian's product with u. */
    public static double[] change(UnaryOperator<double[]> gradient, double[] x, double h, double[] u) {
        return Vectors.minus(gradient.apply(Vectors.along(x, h, u)), gradient.apply(Vectors.along(x, -h, u)));
    }

    /** Returns the unit vector, on the start's side, along which a gradient changes most over a secant from x. */
    public static double[] stiffest(
            UnaryOperator<double[]> gradient, double[] x, double secant, double[] start, int products) {
        double[] here = gradient.apply(x);
        UnaryOperator<double[]> negated = u -> Vectors.minus(here, gradient.apply(Vectors.along(x, secant, u)));
        double[] direction = softest(negated, start, products).direction();
        return Vectors.times(Math.copySign(1, Vectors.dot(direction, start)), direction);
    }
}
