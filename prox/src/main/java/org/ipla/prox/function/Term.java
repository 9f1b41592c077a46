package org.ipla.prox.function;

import java.util.List;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One term g(Kx) of a {@link Sum}.
 *
 * @param g the function
 * @param matrix K, or null for the identity
 */
record Term(ConvexFunction g, @Nullable SparseMatrix matrix) {
    /** Returns the terms that a function is the sum of. */
    static List<Term> of(ConvexFunction g) {
        return g instanceof Sum sum ? sum.terms() : List.of(new Term(g, null));
    }

    boolean isDirect() {
        return matrix == null;
    }

    boolean hasWall() {
        return g.traits().domain() != Traits.Domain.EVERYWHERE;
    }

    /** Returns a bound on ‖K‖ that is above 0. */
    double norm() {
        return matrix == null || matrix.norm() == 0 ? 1 : matrix.norm();
    }

    /** Sets {@code out} to Kx, and returns a bound on its rounding. */
    double multiply(double[] x, double[] out) {
        if (matrix != null) {
            return matrix.multiply(x, out);
        }
        Vectors.copy(x, out);
        return 0;
    }

    /** Adds Kᵀp to {@code sum}. */
    void addAdjoint(double[] p, double[] sum) {
        if (matrix == null) {
            Vectors.addScaled(sum, 1, p, sum);
        } else {
            matrix.addAdjoint(p, sum);
        }
    }

    int longestColumn() {
        return matrix == null ? 1 : matrix.longestColumn();
    }
}
