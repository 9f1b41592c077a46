package org.ipla.prox.function;

import java.util.List;
import java.util.stream.Stream;
import org.ipla.prox.internal.AffineForm;
import org.ipla.prox.internal.Vectors;

/**
 * One term g(Kx) of a {@link Sum}. K is a chain of affine maps, never multiplied out, since that would round the problem's
 * own data. Its adjoint and its norm are those of the linear part.
 *
 * @param maps in the order in which they are applied; none for the identity
 * @param image the latest Kx
 * @param work a scratch array of that length
 */
record Term(ConvexFunction g, List<Term.Affine> maps, double[] image, double[] work) {
    /** x ↦ matrix·(x − centre), with a scratch array for its argument. */
    record Affine(SparseMatrix matrix, double[] centre, double[] argument) {}

    Term(ConvexFunction g, List<Affine> maps) {
        this(g, maps, new double[g.dimension()], new double[g.dimension()]);
    }

    Term(ConvexFunction g) {
        this(g, List.of());
    }

    /** Returns the terms that a function is the sum of. */
    static List<Term> of(ConvexFunction g) {
        return g instanceof Sum sum ? sum.terms : List.of(new Term(g));
    }

    /** Returns this term at x − centre. */
    Term shifted(double[] centre) {
        int d = centre.length;
        return isDirect()
                ? new Term(Rules.shifted(g, centre))
                : after(new SparseMatrix(d, d, AffineForm::coordinate), centre);
    }

    /** Returns this term at Ax. */
    Term composed(SparseMatrix matrix) {
        return isDirect() && matrix.isSelection()
                ? new Term(new Blocks(matrix.columns, new Blocks.Block(g, matrix.picked())))
                : after(matrix, new double[matrix.columns]);
    }

    private Term after(SparseMatrix matrix, double[] centre) {
        Affine first = new Affine(matrix, centre, new double[centre.length]);
        return new Term(g, Stream.concat(Stream.of(first), maps.stream()).toList());
    }

    boolean isDirect() {
        return maps.isEmpty();
    }

    boolean hasWall() {
        return g.traits().domain() != Traits.Domain.EVERYWHERE;
    }

    /** Returns a bound on the operator norm that is above 0. */
    double norm() {
        double norm = 1;
        for (int k = 0; k < maps.size(); k++) {
            norm *= maps.get(k).matrix.norm > 0 ? maps.get(k).matrix.norm : 1;
        }
        return norm;
    }

    /** Sets the image to Kx, and returns a bound on its rounding. */
    double multiply(double[] x) {
        Vectors.copy(x, stage(0, image));
        double rounding = 0;
        for (int k = 0; k < maps.size(); k++) {
            Affine map = maps.get(k);
            Vectors.addScaled(map.argument, -1, map.centre, map.argument);
            rounding = map.matrix.norm * rounding + map.matrix.multiply(map.argument, stage(k + 1, image));
        }
        return rounding;
    }

    /** Adds Kᵀp to {@code sum}. */
    void addAdjoint(double[] p, double[] sum) {
        for (int k = maps.size() - 1; k >= 0; k--) {
            maps.get(k).matrix.multiplyTransposed(stage(k + 1, p), maps.get(k).argument);
        }
        Vectors.addScaled(sum, 1, stage(0, p), sum);
    }

    /** Returns the most roundings that a coordinate of {@link #addAdjoint} meets. */
    int additions() {
        return Math.max(
                1, maps.stream().mapToInt(map -> map.matrix.longestColumn + 1).sum());
    }

    /** Returns the array that holds the point after k maps. */
    private double[] stage(int k, double[] last) {
        return k < maps.size() ? maps.get(k).argument : last;
    }
}
