package org.ipla.checks.internal.function;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.checks.Case;
import org.ipla.prox.internal.Vectors;

/**
 * The numbers of one planted problem. They are small multiples of powers of two, so sums and products of a few are exact,
 * and ties are frequent.
 */
final class DyadicNumbers {
    final int dimension;
    final double unit;

    /** 0, or about a million units. */
    final double offset;

    private final Random random;

    DyadicNumbers(Case c) {
        dimension = c.count("d", 12);
        unit = Math.scalb(1.0, c.integer("log2 of the unit", -30, 30));
        offset = c.flag("far") ? 0x1p20 * unit : 0;
        random = new Random(c.seed("problem"));
    }

    int whole(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    /** Returns the centre, give or take up to three units. */
    double near(double centre) {
        return centre + unit * whole(-3, 3);
    }

    /** Returns a number in the interval: an end in half the draws, and else an eighth of the way, or several. */
    double within(double low, double high) {
        return low + (high - low) * (random.nextBoolean() ? whole(0, 1) : whole(1, 7) / 8.0);
    }

    /** Returns a subgradient of |y|. */
    double sign(double y) {
        return y == 0 ? within(-1, 1) : Math.signum(y);
    }

    double[] vector(IntToDoubleFunction entry) {
        return Vectors.of(dimension, entry);
    }

    /** Returns weights that sum to 1, on the coordinates that are allowed. Some of those get none. */
    double[] shares(IntPredicate allowed) {
        int[] indices = IntStream.range(0, dimension).filter(allowed).toArray();
        double[] shares = new double[dimension];
        for (int eighth = 0; eighth < 8; eighth++) {
            shares[indices[random.nextInt(indices.length)]] += 0.125;
        }
        return shares;
    }

    /** Returns a matrix of small whole numbers, with d columns. */
    double[][] matrix(int rows) {
        return Stream.generate(() -> vector(j -> whole(-2, 2))).limit(rows).toArray(double[][]::new);
    }

    /** Returns a Householder reflection, which is orthogonal. */
    double[][] reflection(int order) {
        double[] v = Vectors.of(order, i -> i == 0 ? 1 : whole(-2, 2));
        double squared = Vectors.dot(v, v);
        return IntStream.range(0, order)
                .mapToObj(i -> Vectors.of(order, j -> (i == j ? 1 : 0) - 2 * v[i] * v[j] / squared))
                .toArray(double[][]::new);
    }
}
