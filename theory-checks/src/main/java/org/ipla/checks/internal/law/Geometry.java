package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.ipla.prox.internal.Vectors;

/** The coordinate that is a Markov chain by itself: x − x* in one dimension, and the radius |x − x*| in more. */
public record Geometry(int dimension) {
    /** One node of the rule for the cosine between a fixed direction and a uniform one. */
    record Cosine(double value, double weight) {}

    boolean isRadial() {
        return dimension > 1;
    }

    double lowestCoordinate() {
        return isRadial() ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log of the volume per unit of the coordinate, up to a constant. */
    double logVolume(double coordinate) {
        return isRadial() ? (dimension - 1) * Math.log(coordinate) : 0;
    }

    /** Returns where unit noise takes the coordinate, give or take a standard deviation of at most 1. */
    double centreAfterNoise(double from) {
        return isRadial() ? Math.sqrt(from * from + (dimension - 1)) : from;
    }

    /** Returns the density of the coordinate after unit noise, as a function of where it was and where it is. */
    DoubleBinaryOperator densityAfterNoise() {
        if (!isRadial()) {
            return (from, to) -> Math.exp(-(to - from) * (to - from) / 2) / Math.sqrt(2 * Math.PI);
        }
        NoncentralChi radius = new NoncentralChi(dimension);
        return (from, to) -> radius.density(Math.abs(from), to);
    }

    /** Returns the coordinate after a move of this length, at this cosine to the coordinate's own direction. */
    double moved(double from, double length, double cosine) {
        double along = from + length * cosine;
        return isRadial() ? Math.hypot(along, length * Math.sqrt(1 - cosine * cosine)) : along;
    }

    /** Returns the Gauss–Gegenbauer rule, by the method of Golub and Welsch. On the line it is ±1. */
    Cosine[] uniformDirections(int nodes) {
        if (!isRadial()) {
            return new Cosine[] {new Cosine(-1, 0.5), new Cosine(1, 0.5)};
        }
        double[] offDiagonal = Vectors.of(
                nodes - 1,
                n -> Math.sqrt(
                        n == 0
                                ? 1.0 / dimension
                                : (n + 1)
                                        * (n + dimension - 2.0)
                                        / ((2.0 * n + dimension) * (2.0 * n + dimension - 2))));
        EigenDecompositionSymmetric jacobi = new EigenDecompositionSymmetric(new double[nodes], offDiagonal);
        Cosine[] rule = new Cosine[nodes];
        Arrays.setAll(
                rule,
                i -> new Cosine(
                        jacobi.getEigenvalue(i),
                        Math.pow(jacobi.getEigenvector(i).getEntry(0), 2)));
        return rule;
    }
}
