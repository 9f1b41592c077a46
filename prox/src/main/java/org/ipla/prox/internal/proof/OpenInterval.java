package org.ipla.prox.internal.proof;

import java.util.List;
import java.util.Set;

/**
 * An open interval, given as the points of a range at which some concave functions are positive.
 *
 * @param outer holds the range
 * @param inner its interior lies in the range
 * @param positive functions that are known to be positive on the region
 */
record OpenInterval(Interval outer, Interval inner, List<Symbolic> walls, Set<Symbolic> positive) {
    boolean surelyContains(double x) {
        return x > inner.low() && x < inner.high() && leastWall(Interval.of(x)).low() > 0;
    }

    boolean meets(Interval box) {
        return box.high() >= outer.low() && box.low() <= outer.high();
    }

    boolean surelyMisses(Interval box) {
        return leastWall(box).high() <= 0;
    }

    Evaluation over(Interval box) {
        return new Evaluation(box, Evaluation.Keep.NONE, positive);
    }

    private Interval leastWall(Interval box) {
        Interval least = Interval.ONE;
        for (Symbolic wall : walls) {
            Interval height = over(box).range(wall);
            least = new Interval(Math.min(least.low(), height.low()), Math.min(least.high(), height.high()));
        }
        return least;
    }
}
