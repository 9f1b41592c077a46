package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;

/** The intervals on which V is finite. An end is a wall, unless it is only where V's arithmetic overflows. */
record Domain(List<Interval> intervals, List<Double> walls) {
    // exp overflows at 709 and underflows at −745, so an overflow inside a logarithm comes no lower than about this.
    static final double OVERFLOW_HEIGHT = 600;

    private static final double HUGE = 1e100;
    private static final int MAX_INTERVALS = 64;

    record Interval(double low, double high) {
        double clamp(double x) {
            return Math.max(low, Math.min(high, x));
        }
    }

    /** {@code isBeyondWall} is the word of V's expression, if it has one. */
    static Domain of(Scan scan, DoublePredicate isBeyondWall, Geometry geometry) {
        List<Interval> intervals = new ArrayList<>();
        List<Double> walls = new ArrayList<>();
        double low = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < scan.size(); i++) {
            boolean opens = Double.isFinite(scan.energy(i));
            if (opens == Double.isFinite(scan.energy(i - 1))) {
                continue;
            }
            double outside = scan.point(opens ? i - 1 : i);
            boolean centre = geometry.isRadial() && opens && outside == 0;
            double inside = scan.point(opens ? i : i - 1);
            double end =
                    centre ? 0 : Scan.boundary(x -> Double.isFinite(scan.energy.applyAsDouble(x)), inside, outside);
            if (!centre && (isBeyondWall.test(outside) || isWall(scan, end, opens ? 1 : -1))) {
                walls.add(end);
            }
            if (opens) {
                low = end;
            } else {
                intervals.add(new Interval(low, end));
            }
        }
        if (Double.isFinite(scan.energy(scan.size() - 1))) {
            intervals.add(new Interval(low, Double.POSITIVE_INFINITY));
        }
        if (intervals.size() > (walls.isEmpty() ? MAX_INTERVALS : 1)) {
            throw new NoExactLawException("V is finite on several separate intervals, so its prox is not unique");
        }
        return new Domain(intervals, walls);
    }

    /** By its values alone, an end high above the minimum is a wall only at 0 or at a pole of V. */
    private static boolean isWall(Scan scan, double end, int inward) {
        double there = scan.energy.applyAsDouble(end);
        double height = there - scan.wells().get(0).energy();
        double rise = there - scan.energy.applyAsDouble(end + inward * 1000 * Math.ulp(end));
        return height < OVERFLOW_HEIGHT || Math.abs(end) < 1e-90 || (there < HUGE && rise > 1e-3 * height);
    }

    Interval nearest(double x) {
        Interval nearest = intervals.get(0);
        for (int i = 1; i < intervals.size(); i++) {
            nearest = intervals.get(i).low() - x < x - nearest.high() ? intervals.get(i) : nearest;
        }
        return nearest;
    }

    boolean hasWall() {
        return !walls.isEmpty();
    }

    String describeWalls() {
        Stream<String> places = walls.stream().map(wall -> Numbers.rounded(Math.abs(wall) < 1e-90 ? 0 : wall, 15));
        return "V is infinite or undefined beyond " + String.join(" and ", places.toList());
    }
}
