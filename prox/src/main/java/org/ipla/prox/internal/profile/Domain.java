package org.ipla.prox.internal.profile;

import java.util.function.DoublePredicate;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Profile;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.Numbers;

/**
 * The interval on which a formula is defined. Each end is known only up to rounding, so it is given by a point to either side.
 *
 * @param below not above the true lower end
 * @param first the least point at which to evaluate the formula
 * @param inside a point at which it is finite
 * @param last the greatest point at which to evaluate it
 * @param above not below the true upper end
 * @param defect why there is no such interval, or empty
 */
public record Domain(double below, double first, double inside, double last, double above, String defect) {
    private static final double FAR = Double.MAX_VALUE;

    private static final Domain LINE = new Domain(-FAR, -FAR, 0, FAR, FAR, "");

    /** It scans only a formula that has a part which can be undefined. */
    public static Domain of(Profile profile) {
        return profile instanceof Formula formula && formula.node().mayBeUndefined()
                ? formula.scan().domain()
                : LINE;
    }

    /** Returns the lowest point of a formula's scan, and 0 for any other profile. */
    public static double lowPoint(Profile profile) {
        return profile instanceof Formula formula ? formula.scan().domain().inside : 0;
    }

    /** Finds it from the sorted points of a scan. */
    static Domain scanned(Formula formula, double[] points) {
        DoublePredicate isDefined = t -> !formula.isUndefined(t);
        int from = -1;
        int to = -1;
        int gap = points.length;
        double lowest = Double.POSITIVE_INFINITY;
        double inside = Double.NaN;
        for (int i = 0; i < points.length; i++) {
            double t = points[i];
            if (isDefined.test(t)) {
                from = from < 0 ? i : from;
                to = i;
            } else if (from >= 0 && gap > i && formula.isSurelyUndefined(t)) {
                gap = i;
            }
            if (formula.value(t) < lowest && Double.isFinite(formula.value(t) + formula.slope(t))) {
                lowest = formula.value(t);
                inside = t;
            }
        }
        if (from < 0) {
            return defective(0, "the formula is undefined at every point that was tried");
        }
        inside = Double.isNaN(inside) ? points[(from + to + 1) / 2] : inside;
        if (gap < to) {
            String why = "no delta can be certified: V is not convex, since the formula is undefined at ";
            return defective(inside, why + Numbers.rounded(points[gap], 6) + " but defined on both sides of it");
        }
        double first = from == 0 ? -FAR : Math.nextUp(Doubles.lastPassing(points[from], points[from - 1], isDefined));
        double last = to == points.length - 1
                ? FAR
                : Math.nextDown(Doubles.lastPassing(points[to], points[to + 1], isDefined));
        inside = Math.max(first, Math.min(last, inside));
        return new Domain(beyond(formula, first, -1), first, inside, last, beyond(formula, last, 1), "");
    }

    public boolean contains(double t) {
        return t >= first && t <= last;
    }

    public void requireInterval() {
        if (!defect.isEmpty()) {
            throw new NumericalException(defect);
        }
    }

    private static Domain defective(double inside, String defect) {
        return new Domain(-FAR, -FAR, inside, FAR, FAR, defect);
    }

    /** Returns a point past this end at which the formula is undefined, whatever the rounding. */
    private static double beyond(Formula formula, double end, double side) {
        for (double step = Math.ulp(end); Math.abs(end) + step < FAR; step *= 2) {
            if (formula.isSurelyUndefined(end + side * step)) {
                return end + side * step;
            }
        }
        return side * FAR;
    }
}
