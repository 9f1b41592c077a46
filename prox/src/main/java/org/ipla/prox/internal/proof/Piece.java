package org.ipla.prox.internal.proof;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An open interval on which a function is smooth. A missing end is infinite.
 *
 * @param curvature its second derivative, first as differentiated and then as simplified
 * @param nonZero its divisors, and the arguments of its logarithms
 */
record Piece(
        @Nullable BigFraction from,
        @Nullable BigFraction to,
        OpenInterval region,
        Symbolic value,
        List<Symbolic> curvature,
        List<Symbolic> nonZero) {
    static List<Symbolic> forms(Symbolic function) {
        Symbolic simplified = Rewriting.simplified(function);
        return simplified.equals(function) ? List.of(function) : List.of(function, simplified);
    }

    Jet over(Interval u) {
        Evaluation box = region.over(u.within(region.outer()));
        return new Jet(box.range(value), box.range(value.derivative()), box.range(curvature));
    }
}
