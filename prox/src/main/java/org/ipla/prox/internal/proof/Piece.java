package org.ipla.prox.internal.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** An open interval on which a function is smooth. {@link PieceBuilder} fills it in, and then it does not change. */
final class Piece {
    // A missing end is infinite.
    final @Nullable BigFraction from;
    final @Nullable BigFraction to;

    /** It holds the piece. */
    final Interval outer;

    /** Concave functions. The piece is only those points between its ends at which they are positive. */
    final List<Symbolic> walls = new ArrayList<>();

    /** The function's divisors, and the arguments of its logarithms. */
    final List<Symbolic> nonZero = new ArrayList<>();

    /** Functions that are known to be positive on it. */
    final Set<Symbolic> positive = new HashSet<>();

    Symbolic value = Symbolic.ZERO;

    /** The second derivative, first as differentiated and then as simplified. */
    List<Symbolic> curvature = List.of();

    /** Its interior lies between the ends. */
    private final Interval inner;

    Piece(@Nullable BigFraction from, @Nullable BigFraction to) {
        this.from = from;
        this.to = to;
        Interval left = from == null ? Interval.LINE : Rationals.enclosure(from);
        Interval right = to == null ? Interval.LINE : Rationals.enclosure(to);
        outer = new Interval(left.low(), right.high());
        inner = new Interval(from == null ? left.low() : left.high(), to == null ? right.high() : right.low());
    }

    boolean surelyContains(double x) {
        boolean isBetween = x > inner.low() && x < inner.high();
        return isBetween
                && walls.stream()
                        .allMatch(wall -> over(Interval.of(x)).range(wall).low() > 0);
    }

    boolean meets(Interval box) {
        return box.high() >= outer.low() && box.low() <= outer.high();
    }

    boolean surelyMisses(Interval box) {
        return walls.stream().anyMatch(wall -> over(box).range(wall).high() <= 0);
    }

    Evaluation over(Interval box) {
        return new Evaluation(box, Evaluation.Keep.NONE, positive);
    }

    Jet jet(Interval u) {
        Evaluation box = over(u.within(outer));
        return new Jet(box.range(value), box.range(value.derivative()), box.range(curvature));
    }
}
