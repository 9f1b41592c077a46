package org.ipla.prox.function;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.function.Coordinatewise.piecewiseLinear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/**
 * The catalogue: norms, losses, sets, and rules that make new functions from old ones and derive their traits.
 *
 * <p>Arrays are copied. A rule keeps the functions that it is given, so they must stay on its thread.
 */
public final class ConvexFunctions {
    private ConvexFunctions() {}

    /** Returns Σ|x_i|. */
    public static ConvexFunction l1(int dimension) {
        return weightedL1(filled(dimension, 1));
    }

    /** Returns Σ w_i|x_i|, for w ≥ 0. */
    public static ConvexFunction weightedL1(double... weights) {
        Arrays.stream(Require.finite("the weights", weights)).forEach(weight -> Require.atLeast("a weight", 0, weight));
        return piecewiseLinear(weights.clone(), 0, 0, -1, 1);
    }

    /** Returns the Euclidean norm. */
    public static ConvexFunction l2(int dimension) {
        return groupNorm(Require.dimension(dimension));
    }

    /** Returns max |x_i|. */
    public static ConvexFunction lInfinity(int dimension) {
        return Norms.maximum(Require.dimension(dimension), true);
    }

    /** Returns the sum of the Euclidean norms of consecutive groups of these sizes. */
    public static ConvexFunction groupNorm(int... sizes) {
        return Norms.ofGroups(sizes.clone());
    }

    /** Returns lasso · Σ|x_i| + ridge · |x|²/2. */
    public static ConvexFunction elasticNet(int dimension, double lasso, double ridge) {
        return plusQuadratic(weightedL1(filled(dimension, Require.atLeast("the lasso weight", 0, lasso))), ridge);
    }

    /** Returns the sum of the singular values of a matrix that is stored row by row. */
    public static ConvexFunction nuclearNorm(int rows, int columns) {
        return Norms.nuclear(rows, columns);
    }

    /** Returns Σ|x_(i+1) − x_i|. */
    public static ConvexFunction totalVariation(int dimension) {
        return TotalVariation1d.of(dimension);
    }

    /**
     * Returns Σ|∇x|, the isotropic total variation of a picture that is stored row by row. The differences are forward ones,
     * and none is taken across the border. With more than one row and column its prox is iterative.
     */
    public static ConvexFunction totalVariation(int rows, int columns) {
        int pixels = Math.toIntExact(Require.count("the rows", 1, rows) * Require.count("the columns", 1, columns));
        if (rows == 1 || columns == 1) {
            return totalVariation(pixels);
        }
        return compose(
                groupNorm(IntStream.generate(() -> 2).limit(pixels).toArray()), SparseMatrix.gradient(pixels, columns));
    }

    /** Returns Σ max(0, 1 − x_i). */
    public static ConvexFunction hinge(int dimension) {
        return piecewiseLinear(filled(dimension, 1), 1, 1, -1, 0);
    }

    /** Returns Σ max(q·x_i, (q − 1)·x_i), for q from 0 to 1. At q = 1 that is Σ max(0, x_i). */
    public static ConvexFunction pinball(int dimension, double quantile) {
        if (!(quantile >= 0 && quantile <= 1)) {
            throw new IllegalArgumentException("the quantile must be from 0 to 1, not " + Numbers.exact(quantile));
        }
        return piecewiseLinear(filled(dimension, 1), 0, 0, quantile - 1, quantile);
    }

    /** Returns Σ max(0, |x_i| − width). */
    public static ConvexFunction deadZone(int dimension, double width) {
        return piecewiseLinear(filled(dimension, 1), -Require.atLeast("the width", 0, width), width, -1, 1);
    }

    /** Returns Σ h(x_i), where h(x) = x²/2 up to |x| = t, and t(|x| − t/2) beyond. */
    public static ConvexFunction huber(int dimension, double t) {
        return Coordinatewise.huber(dimension, Require.positive("t", t));
    }

    /** Returns max x_i. */
    public static ConvexFunction maximum(int dimension) {
        return Norms.maximum(Require.dimension(dimension), false);
    }

    /** Returns −Σ log x_i. */
    public static ConvexFunction logBarrier(int dimension) {
        return Coordinatewise.logBarrier(dimension);
    }

    /** Returns Σ x_i log x_i. */
    public static ConvexFunction negativeEntropy(int dimension) {
        return Coordinatewise.negativeEntropy(dimension);
    }

    /** Returns the set low ≤ x ≤ high. A limit may be infinite. */
    public static ConvexFunction box(double[] low, double[] high) {
        return Sets.box(
                low.clone(), Require.length("the upper limit", low.length, high).clone());
    }

    /** Returns the set x ≥ 0. */
    public static ConvexFunction orthant(int dimension) {
        return box(filled(dimension, 0), filled(dimension, POSITIVE_INFINITY));
    }

    /** Returns the set a·x ≤ b. */
    public static ConvexFunction halfSpace(double[] a, double b) {
        return Sets.halfSpace(a, b);
    }

    /** Returns the set Ax ≤ b. With more than one row its prox is iterative. */
    public static ConvexFunction polyhedron(double[][] a, double[] b) {
        Require.finite("b", Require.length("b", a.length, b));
        if (a.length == 1) {
            return halfSpace(a[0], b[0]);
        }
        // Rows of equal length condition the dual, and a power of two scales them without rounding.
        double[][] rows = new double[a.length][];
        double[] limits = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            double length = Vectors.norm(Require.finite("row " + (i + 1) + " of the matrix", a[i]));
            double factor = length > 0 ? Math.scalb(1.0, -Math.getExponent(length)) : 1;
            rows[i] = Vectors.times(factor, a[i]);
            limits[i] = factor * b[i];
        }
        return compose(box(filled(a.length, NEGATIVE_INFINITY), limits), rows);
    }

    /** Returns the set |x| ≤ radius. */
    public static ConvexFunction l2Ball(int dimension, double radius) {
        return Sets.l2Ball(dimension, Require.positive("the radius", radius));
    }

    /** Returns the set Σ|x_i| ≤ radius. */
    public static ConvexFunction l1Ball(int dimension, double radius) {
        return Sets.l1Ball(Require.dimension(dimension), Require.positive("the radius", radius));
    }

    /** Returns the set x ≥ 0, Σ x_i = total. It has no volume. */
    public static ConvexFunction simplex(int dimension, double total) {
        return Sets.simplex(Require.dimension(dimension), Require.positive("the total", total));
    }

    /** Returns the set where the first coordinate is at least the norm of the others. */
    public static ConvexFunction secondOrderCone(int dimension) {
        return Sets.secondOrderCone(Require.dimension(dimension));
    }

    /** Returns the set x_1 ≤ … ≤ x_d. */
    public static ConvexFunction ordered(int dimension) {
        return Sets.ordered(Require.dimension(dimension));
    }

    /**
     * Returns the positive semi-definite matrices of order n. A point is the n(n + 1)/2 entries of the lower triangle, row
     * by row, with those off the diagonal multiplied by √2.
     */
    public static ConvexFunction semidefiniteCone(int order) {
        return Sets.semidefiniteCone(order);
    }

    /** Returns weight · g(x). The weight may be 0 only if g is finite everywhere, or a set. */
    public static ConvexFunction scale(ConvexFunction g, double weight) {
        if (Require.atLeast("the weight", 0, weight) == 1 || g.traits().isSet()) {
            return g;
        }
        if (weight == 0 && g.traits().domain() == Traits.Domain.EVERYWHERE) {
            return weightedL1(filled(g.dimension(), 0));
        }
        Require.positive("the weight of a function that may be infinite", weight);
        if (g instanceof Sum) {
            return Sum.map(g, g.dimension(), term -> new Term(scale(term.g(), weight), term.maps()));
        }
        return g instanceof Blocks blocks
                ? blocks.scale(weight)
                : Rules.tilted(g, weight, new double[g.dimension()], 0);
    }

    /** Returns g(x − centre). */
    public static ConvexFunction shift(ConvexFunction g, double... centre) {
        double[] c = Require.finite("the shift", Require.length("the shift", g.dimension(), centre))
                .clone();
        return Sum.map(g, c.length, term -> term.shifted(c));
    }

    /** Returns g(x) + slope·x. */
    public static ConvexFunction plusLinear(ConvexFunction g, double... slope) {
        Require.length("the slope", g.dimension(), Require.finite("the slope", slope));
        return Rules.tilted(g, 1, slope.clone(), 0);
    }

    /** Returns g(x) + curvature · |x|²/2. */
    public static ConvexFunction plusQuadratic(ConvexFunction g, double curvature) {
        return Require.atLeast("the curvature", 0, curvature) == 0
                ? g
                : Rules.tilted(g, 1, new double[g.dimension()], curvature);
    }

    /** Returns the sum of the functions, each on the next block of coordinates. */
    public static ConvexFunction blocks(ConvexFunction... parts) {
        Require.count("the number of blocks", 1, parts.length);
        return Sum.ofBlocks(parts);
    }

    /** Returns g at the coordinates of x with these indices, which count from 0. */
    public static ConvexFunction select(ConvexFunction g, int dimension, int... indices) {
        for (int index : indices) {
            if (index < 0 || index >= dimension) {
                throw new IllegalArgumentException("an index must be from 0 to " + (dimension - 1) + ", not " + index);
            }
        }
        return compose(g, new SparseMatrix(indices.length, dimension, k -> AffineForm.coordinate(indices[k])));
    }

    /** Returns the conjugate, sup over y of x·y − g(y). Its value costs up to 66 proxes of g. */
    public static ConvexFunction conjugate(ConvexFunction g) {
        return Conjugate.of(g);
    }

    /** Returns the Moreau envelope, min over y of g(y) + |x − y|²/(2·smoothing). */
    public static ConvexFunction envelope(ConvexFunction g, double smoothing) {
        return Rules.envelope(g, Require.positive("the smoothing", smoothing));
    }

    /** Returns the distance from x to a set. */
    public static ConvexFunction distance(ConvexFunction set) {
        return Rules.distance(set);
    }

    /** Returns g(Ax), for A given by its rows. Its prox is iterative, unless A only picks coordinates. */
    public static ConvexFunction compose(ConvexFunction g, double[][] matrix) {
        return compose(g, SparseMatrix.of(matrix));
    }

    /** Returns g(Ax) for a sparse A, whose row i has these entries in these columns. Columns count from 0, and increase. */
    public static ConvexFunction compose(ConvexFunction g, int dimension, int[][] columns, double[][] entries) {
        return compose(g, SparseMatrix.of(dimension, columns, entries));
    }

    /** Returns the sum. Its prox is iterative, unless the terms {@link #select} separate coordinates. */
    public static ConvexFunction sum(ConvexFunction... terms) {
        Require.count("the number of terms", 1, terms.length);
        int dimension = terms[0].dimension();
        for (ConvexFunction term : terms) {
            if (term.dimension() != dimension) {
                throw new IllegalArgumentException(
                        "the terms of a sum have the dimensions " + dimension + " and " + term.dimension());
            }
        }
        return Sum.of(
                dimension,
                Arrays.stream(terms).flatMap(term -> Term.of(term).stream()).toList());
    }

    private static ConvexFunction compose(ConvexFunction g, SparseMatrix matrix) {
        if (matrix.rows.length != g.dimension()) {
            throw new IllegalArgumentException("the function has dimension " + g.dimension() + ", but is given "
                    + matrix.rows.length + " arguments");
        }
        return Sum.map(g, matrix.columns, term -> term.composed(matrix));
    }

    private static double[] filled(int dimension, double value) {
        return Vectors.filled(Require.dimension(dimension), value);
    }
}
