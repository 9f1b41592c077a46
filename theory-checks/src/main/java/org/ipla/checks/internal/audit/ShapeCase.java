package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** Convexity and smoothness. A fault in either can be tiny, so a case scans a whole line and zooms in on what is odd. */
record ShapeCase(Case c, TestPotential v) {
    private static final int MAX_SWEPT_AXES = 1000;
    // A sweep reads the slope at this many half widths to either side.
    private static final int HALF_WIDTHS_OUT = 16;
    private static final int ONE_AIMED_LINE_IN = 10;
    private static final int SCAN_INTERVALS = 40;
    private static final int ZOOM_INTERVALS = 9;
    private static final int MAX_ZOOMS = 8;
    private static final double SHALLOWEST_DIP = 1e-8;
    private static final int HALVINGS = 42;
    // Over ten halvings the secant's slope grows 1024 times at a kink, and 32 times for |x|^1.5;
    // for a smooth V not at all.
    private static final int COMPARED_OVER = 10;
    private static final double MAX_GROWTH = 8;
    private static final double FARTHEST_KINK = 1e4;

    private enum Region {
        THROUGH_THE_MINIMISER,
        INNER_BULK,
        OUTER_BULK,
        ANYWHERE
    }

    /** The points centre + t·direction. A case looks at |t| ≤ 1. */
    private record Line(double[] centre, double[] direction) {
        double[] at(double t) {
            return Vectors.along(centre, t, direction);
        }

        /** Returns the mean curvature over each interval, less the one that is claimed. */
        double[] secants(TestPotential v, double low, double step, int intervals, double claimed) {
            double[] slopes = Vectors.of(intervals + 1, i -> Vectors.dot(v.gradient(at(low + i * step)), direction));
            double squaredLength = Vectors.dot(direction, direction);
            return Vectors.of(intervals, i -> (slopes[i + 1] - slopes[i]) / (step * squaredLength) - claimed);
        }
    }

    /**
     * The left side is how far the lowest secant of the slope dips below the line's mean secant, the right side. Under
     * a zoom a smooth dip flattens out, while the trace of a narrow feature deepens; only then is it followed further.
     * Some lines pass through the flattest places that a scan has found.
     */
    Sides convexity(List<Pair> flattest) {
        double curvature = Curvature.claimed(v.potential(), v.constants());
        boolean generated = flattest.isEmpty() || c.integer("source", 1, ONE_AIMED_LINE_IN) > 1;
        c.hide("source");
        Line line = generated ? line() : through(flattest);
        double low = -1;
        double step = 2.0 / SCAN_INTERVALS;
        double[] secants = line.secants(v, low, step, SCAN_INTERVALS, curvature);
        double mean = Math.abs(Arrays.stream(secants).average().orElseThrow());
        Sides worst = atMost(0, 0, 0);
        double previousDepth = SHALLOWEST_DIP;
        for (int zoom = 0; ; zoom++) {
            int dip = deepestDip(secants);
            Sides sides = atMost(mean - secants[dip], mean, 0);
            if (sides.isBroken()) {
                return confirmed(line.at(low + dip * step), line.at(low + (dip + 1) * step), curvature, sides);
            }
            worst = Outcome.worstOf(worst, sides);
            if (zoom == MAX_ZOOMS || !(depth(secants, dip) > previousDepth)) {
                return worst;
            }
            previousDepth = depth(secants, dip);
            low += (dip - 1) * step;
            step *= 3.0 / ZOOM_INTERVALS;
            secants = line.secants(v, low, step, ZOOM_INTERVALS, curvature);
        }
    }

    /**
     * Sweeps each axis through the bulk, and returns the interval whose curvature is least, in that axis's own widths.
     * A random line gives one coordinate in a hundred too little weight for its fault to show.
     */
    static Pair flattestOnAnAxis(TestPotential v) {
        Pair flattest = null;
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < Math.min(v.dimension(), MAX_SWEPT_AXES); axis++) {
            double step = v.widths()[axis] / 2;
            Line line = new Line(v.minimiser(), Vectors.onAxis(v.dimension(), axis, step));
            double[] secants = line.secants(v, -HALF_WIDTHS_OUT, 1, 2 * HALF_WIDTHS_OUT, 0);
            for (int t = -HALF_WIDTHS_OUT; t < HALF_WIDTHS_OUT; t++) {
                double rise = secants[t + HALF_WIDTHS_OUT] * step * step;
                flattest = flattest == null || rise < least ? new Pair(line.at(t + 1), line.at(t)) : flattest;
                least = Math.min(least, rise);
            }
        }
        return Objects.requireNonNull(flattest);
    }

    /** Returns the interval whose secant is most negative, or else falls furthest below its neighbours. */
    private static int deepestDip(double[] secants) {
        int lowest = 0;
        int deepest = 1;
        for (int i = 0; i < secants.length; i++) {
            lowest = secants[i] < secants[lowest] ? i : lowest;
            deepest = depth(secants, i) > depth(secants, deepest) ? i : deepest;
        }
        return secants[lowest] < 0 ? lowest : deepest;
    }

    private static double depth(double[] secants, int i) {
        boolean inner = i > 0 && i < secants.length - 1 && secants[i - 1] + secants[i + 1] > 0;
        return inner ? 1 - 2 * secants[i] / (secants[i - 1] + secants[i + 1]) : 0;
    }

    /** Rounding is measured only once it matters, as that costs several gradients. */
    private Sides confirmed(double[] a, double[] b, double curvature, Sides sides) {
        double noise = v.gradientNoise(a, v.gradient(a)) + v.gradientNoise(b, v.gradient(b));
        c.note("a", a);
        c.note("b", b);
        c.hide("line.centre", "line.end");
        double found = curvature + sides.right() - sides.left();
        String meaning = curvature == 0
                ? Advice.of(v.potential()).notConvex()
                : " The declared curvature " + Numbers.rounded(curvature, 4) + " is overstated.";
        double rounding = noise / Vectors.distance(a, b) + 16 * Vectors.EPSILON * sides.right();
        return atMost(sides.left(), sides.right(), rounding)
                .because("Between a and b the curvature is " + Numbers.rounded(found, 4) + "." + meaning);
    }

    /** Bisects a line toward the largest change of the gradient, which must shrink with the interval. */
    Sides smoothness() {
        Line line = line();
        // Off centre, so that no halving lands on the minimiser itself.
        double[] a = line.at(-0.7);
        double[] b = line.at(1);
        double[] atA = v.gradient(a);
        double[] atB = v.gradient(b);
        double noise = v.gradientNoise(a, atA) + v.gradientNoise(b, atB);
        List<Double> jumps = new ArrayList<>();
        // A long line takes more halvings, or a corner that is merely tight would pass for a kink.
        double shortest = Math.scalb(Math.min(v.width(), Vectors.distance(a, b)), -HALVINGS);
        while (Vectors.distance(a, b) > Math.max(shortest, 1e3 * Vectors.EPSILON * Vectors.norm(a))) {
            double[] middle = Vectors.along(a, 0.5, Vectors.minus(b, a));
            double[] atMiddle = v.gradient(middle);
            if (Vectors.distance(atA, atMiddle) > Vectors.distance(atMiddle, atB)) {
                b = middle;
                atB = atMiddle;
            } else {
                a = middle;
                atA = atMiddle;
            }
            jumps.add(Vectors.distance(atA, atB));
        }
        assume(jumps.size() > 2 * COMPARED_OVER, "the line is long beside the spacing of doubles");
        boolean isNear = v.widthsFromMinimiser(a) < FARTHEST_KINK;
        assume(isNear, "doubles lie close enough there to tell a kink from a tight corner");
        double jump = jumps.get(jumps.size() - 1);
        double smooth = Math.scalb(jumps.get(jumps.size() - 1 - COMPARED_OVER), -COMPARED_OVER);
        c.note("x", a);
        c.hide("line.centre", "line.end");
        return atMost(jump, MAX_GROWTH * smooth, noise)
                .because("The gradient changes by " + Numbers.rounded(jump, 3) + " within "
                        + Numbers.rounded(Vectors.distance(a, b), 2)
                        + " of x: V has a kink or unbounded curvature there, so the paper does not cover it."
                        + " If a kink is intended, " + Advice.of(v.potential()).onKink() + ".");
    }

    /** Most lines cross the bulk, where the mass is and where a potential built on data has its features. */
    private Line line() {
        Region region = c.choice("region", List.of(Region.values()));
        c.hide("region");
        double typical = Math.sqrt(v.dimension());
        double[] centre = switch (region) {
            case THROUGH_THE_MINIMISER -> v.minimiser();
            case INNER_BULK -> v.point(c, "line.centre", 0.3 * typical, 2 * typical);
            case OUTER_BULK -> v.point(c, "line.centre", typical, 6 * typical);
            case ANYWHERE -> v.point(c, "line.centre", 1e-3, 1e6);
        };
        centre = v.inside(centre);
        double shortest = region == Region.ANYWHERE || region == Region.THROUGH_THE_MINIMISER ? 0.05 : 0.4;
        double longest = region == Region.THROUGH_THE_MINIMISER ? 30 : 2;
        double reach = c.logUniform("line.end.distance", shortest, longest) * (1 + v.widthsFromMinimiser(centre));
        Line line = new Line(centre, Vectors.minus(v.near(c, "line.end", centre, reach), centre));
        for (int k = 0; k < HALVINGS && (v.isBeyondWall(line.at(-1)) || v.isBeyondWall(line.at(1))); k++) {
            line = new Line(centre, Vectors.times(0.5, line.direction()));
        }
        assume(Vectors.dot(line.direction(), line.direction()) > 0, "the walls leave room for a line");
        return line;
    }

    private Line through(List<Pair> places) {
        Pair place = places.get(c.count("place", places.size()) - 1);
        double[] direction = Vectors.minus(place.x(), place.y());
        double reach = c.logUniform("reach", 1e-2, 1e2) * (v.fromMinimiser(place.y()) + v.width());
        c.hide("place", "reach");
        return new Line(place.y(), Vectors.times(reach / Vectors.norm(direction), direction));
    }
}
