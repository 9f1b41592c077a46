package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.Interval.INFINITY;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.ipla.prox.internal.proof.Evaluation.Keep;

/** Bounds a function from below over a region, by always splitting the box with the lowest bound. */
final class BranchAndBound {
    /** As a goal, it asks for the infimum itself. */
    static final double INFIMUM = INFINITY;

    private static final double TOLERANCE = 0.004;
    // Work is counted and not timed, so that the result is the same on every machine.
    private static final int MAX_WORK = 40_000;

    private final List<Symbolic> forms;
    private final Piece region;
    private final PriorityQueue<Box> boxes =
            new PriorityQueue<>(Comparator.comparingDouble(Box::lower).thenComparingInt(Box::order));
    private double upper = INFINITY;
    private double point;
    private int work;

    private record Box(Interval range, double lower, int order) {}

    private BranchAndBound(List<Symbolic> forms, Piece region) {
        this.forms = forms;
        this.region = region;
    }

    /**
     * Stops once the function is shown to be at least the goal, or else once its infimum is nearly known.
     *
     * @param forms ways to write the one function
     * @param range the part of the region to cover
     */
    static Minimum minimise(List<Symbolic> forms, Piece region, Interval range, double goal) {
        return region.meets(range)
                ? new BranchAndBound(forms, region).run(range.within(region.outer), goal)
                : Minimum.OF_NOTHING;
    }

    private Minimum run(Interval range, double goal) {
        tryRoots(forms.get(0), range, Collections.newSetFromMap(new IdentityHashMap<>()));
        tryPoint(range.low());
        tryPoint(range.high());
        add(range);
        double unsplit = INFINITY;
        while (!boxes.isEmpty() && work < MAX_WORK) {
            Box lowest = boxes.element();
            double target = upper < goal ? upper - TOLERANCE * Math.abs(upper) : goal;
            if (lowest.lower >= target || (goal == INFIMUM && lowest.lower >= unsplit)) {
                break;
            }
            boxes.remove();
            double cut = cut(lowest.range.low(), lowest.range.high());
            if (cut > lowest.range.low() && cut < lowest.range.high()) {
                tryPoint(cut);
                add(new Interval(lowest.range.low(), cut));
                add(new Interval(cut, lowest.range.high()));
            } else {
                unsplit = Math.min(unsplit, lowest.lower);
            }
        }
        double lower = boxes.isEmpty() ? unsplit : Math.min(unsplit, boxes.element().lower);
        return new Minimum(lower, upper, point, boxes.size());
    }

    /** Cuts at 0, then by orders of magnitude, then in halves. */
    static double cut(double low, double high) {
        if (low < 0) {
            return high > 0 ? 0 : -cut(-high, -low);
        }
        if (high == INFINITY) {
            return Math.max(1, Math.max(2 * low, low * low));
        }
        if (low == 0) {
            return Math.min(1, Math.min(high / 2, high * high));
        }
        return high > 4 * low
                ? Math.scalb(1.0, Math.floorDiv(Math.getExponent(low) + Math.getExponent(high) + 1, 2))
                : low / 2 + high / 2;
    }

    /** A narrow feature sits where an affine argument is 0. */
    private void tryRoots(Symbolic function, Interval range, Set<Symbolic> seen) {
        for (Symbolic.Product term : function.products()) {
            for (Symbolic.Factor factor : term.factors()) {
                Symbolic argument = factor.atom().argument();
                if (seen.add(argument)) {
                    tryRoots(argument, range, seen);
                    if (argument.degree() == 1) {
                        double root = Rationals.enclosure(argument.centre()).low();
                        tryPoint(Math.max(range.low(), Math.min(range.high(), root)));
                    }
                }
            }
        }
    }

    private void tryPoint(double x) {
        if (region.surelyContains(x)) {
            double value = enclose(Interval.of(x), Keep.NONE).high();
            if (value < upper) {
                upper = value;
                point = x;
            }
        }
    }

    private void add(Interval box) {
        work++;
        if (region.surelyMisses(box)) {
            return;
        }
        double lower = enclose(box, Keep.NONE).low();
        if ((box.low() >= 0 || box.high() <= 0)
                && box.magnitude() > 2 * box.abs().low()) {
            lower = Math.max(lower, enclose(box, Keep.HIGHEST).low());
            lower = Math.max(lower, enclose(box, Keep.LOWEST).low());
        }
        boxes.add(new Box(box, lower, work));
    }

    private Interval enclose(Interval box, Keep keep) {
        Evaluation evaluation = new Evaluation(box, keep, region.positive);
        Interval range = evaluation.range(forms);
        work += evaluation.work;
        return range;
    }
}
