package org.ipla.prox.function;

import java.util.List;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One term g(Kx) of a {@link Sum}.
 *
 * @param g the function
 * @param map K, or null for the identity
 */
record Term(ConvexFunction g, @Nullable AffineMap map) {
    /** Returns the terms that a function is the sum of. */
    static List<Term> of(ConvexFunction g) {
        return g instanceof Sum sum ? sum.terms() : List.of(new Term(g, null));
    }

    /** Returns this term as a function of the argument of {@code first}. */
    Term after(AffineMap first) {
        return new Term(g, map == null ? first : map.after(first));
    }

    boolean isDirect() {
        return map == null;
    }

    boolean hasWall() {
        return g.traits().domain() != Traits.Domain.EVERYWHERE;
    }

    double norm() {
        return map == null ? 1 : map.norm();
    }

    /** Sets {@code out} to Kx, and returns a bound on its rounding. */
    double multiply(double[] x, double[] out) {
        if (map != null) {
            return map.apply(x, out);
        }
        Vectors.copy(x, out);
        return 0;
    }

    /** Adds Kᵀp to {@code sum}. */
    void addAdjoint(double[] p, double[] sum) {
        if (map == null) {
            Vectors.addScaled(sum, 1, p, sum);
        } else {
            map.addAdjoint(p, sum);
        }
    }

    int additions() {
        return map == null ? 1 : map.additions();
    }
}
