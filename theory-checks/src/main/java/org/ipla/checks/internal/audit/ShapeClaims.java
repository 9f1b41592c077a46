package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** Convexity and smoothness. A fault in either can be tiny, so each case scans a whole line and zooms in on what is odd. */
record ShapeClaims(Subject subject) {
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

    /** The points centre + t·direction, for |t| ≤ 1. */
    private record Line(double[] centre, double[] direction) {
        double[] at(double t) {
            return Vectors.along(centre, t, direction);
        }
    }

    /** Beside generated lines it scans some through the flattest places that a scan has found. */
    SearchCheck convexity(int cases, Supplier<List<Segment>> flattest) {
        Description description = description(
                "convexity",
                "V is convex, or has at least its declared curvature c: (∇V(b) − ∇V(a))·(b − a) ≥ c|b − a|²");
        // The checks of the prox trust this one, and would blame the solver for what it missed.
        return new SearchCheck(description, cases, cases / 10, c -> {
            TestPotential v = subject.draw(c);
            double curvature = Curvature.claimed(v.potential(), v.constants());
            List<Segment> places = flattest.get();
            boolean generated = places.isEmpty() || c.integer("source", 1, ONE_AIMED_LINE_IN) > 1;
            c.hide("source");
            return scan(c, v, generated ? line(c, v) : through(c, v, places), curvature);
        });
    }

    /**
     * The left side is how far the lowest secant of the slope dips below the line's mean secant, the right side. Under
     * a zoom a smooth dip flattens out, while the trace of a narrow feature deepens; only then is it followed further.
     */
    private static Sides scan(Case c, TestPotential v, Line line, double curvature) {
        double low = -1;
        double step = 2.0 / SCAN_INTERVALS;
        double[] secants = secants(v, line, low, step, SCAN_INTERVALS, curvature);
        double mean = Math.abs(Arrays.stream(secants).average().orElseThrow());
        Sides worst = atMost(0, 0, 0);
        double previousDepth = SHALLOWEST_DIP;
        for (int zoom = 0; ; zoom++) {
            int dip = deepestDip(secants);
            Sides sides = atMost(mean - secants[dip], mean, 0);
            if (sides.isBroken()) {
                return confirmed(c, v, line.at(low + dip * step), line.at(low + (dip + 1) * step), curvature, sides);
            }
            worst = Outcome.worstOf(worst, sides);
            if (zoom == MAX_ZOOMS || !(depth(secants, dip) > previousDepth)) {
                return worst;
            }
            previousDepth = depth(secants, dip);
            low += (dip - 1) * step;
            step *= 3.0 / ZOOM_INTERVALS;
            secants = secants(v, line, low, step, ZOOM_INTERVALS, curvature);
        }
    }

    /** Returns the mean curvature over each interval, less the one that is claimed. */
    private static double[] secants(
            TestPotential v, Line line, double low, double step, int intervals, double claimed) {
        double[] slopes = new double[intervals + 1];
        Arrays.setAll(slopes, i -> Vectors.dot(v.gradient(line.at(low + i * step)), line.direction()));
        double squaredLength = Vectors.dot(line.direction(), line.direction());
        double[] secants = new double[intervals];
        Arrays.setAll(secants, i -> (slopes[i + 1] - slopes[i]) / (step * squaredLength) - claimed);
        return secants;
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
    private static Sides confirmed(Case c, TestPotential v, double[] a, double[] b, double curvature, Sides sides) {
        double noise = v.gradientNoise(a, v.gradient(a)) + v.gradientNoise(b, v.gradient(b));
        c.note("a", a);
        c.note("b", b);
        c.hide("line.centre", "line.end");
        double found = curvature + sides.right() - sides.left();
        String meaning = curvature == 0
                ? Advice.of(v.potential()).notConvex()
                : " The declared curvature " + Numbers.rounded(curvature, 4) + " is overstated.";
        return atMost(
                        sides.left(),
                        sides.right(),
                        noise / Vectors.distance(a, b) + 16 * Vectors.EPSILON * sides.right())
                .because("Between a and b the curvature is " + Numbers.rounded(found, 4) + "." + meaning);
    }

    Description smoothnessDescription() {
        return description("smoothness", "∇V is continuous, and locally Lipschitz as the growth condition requires");
    }

    SearchCheck smoothness(int cases) {
        return new SearchCheck(smoothnessDescription(), cases, c -> {
            TestPotential v = subject.draw(c);
            Line line = line(c, v);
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
            assume(
                    v.widthsFromMinimiser(a) < FARTHEST_KINK,
                    "doubles lie close enough there to tell a kink from a tight corner");
            double jump = jumps.get(jumps.size() - 1);
            c.note("x", a);
            c.hide("line.centre", "line.end");
            return atMost(
                            jump,
                            MAX_GROWTH * Math.scalb(jumps.get(jumps.size() - 1 - COMPARED_OVER), -COMPARED_OVER),
                            noise)
                    .because("The gradient changes by " + Numbers.rounded(jump, 3) + " within "
                            + Numbers.rounded(Vectors.distance(a, b), 2)
                            + " of x: V has a kink or unbounded curvature there, so the paper does not cover it."
                            + " If a kink is intended, "
                            + Advice.of(v.potential()).onKink() + ".");
        });
    }

    /** Most lines cross the bulk, where the mass is and where a potential built on data has its features. */
    private static Line line(Case c, TestPotential v) {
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

    private static Line through(Case c, TestPotential v, List<Segment> places) {
        Segment place = places.get(c.count("place", places.size()) - 1);
        double[] direction = Vectors.minus(place.to(), place.from());
        double reach = c.logUniform("reach", 1e-2, 1e2) * (v.fromMinimiser(place.from()) + v.width());
        c.hide("place", "reach");
        return new Line(place.from(), Vectors.times(reach / Vectors.norm(direction), direction));
    }

    private Description description(String name, String statement) {
        return new Description(Headings.ASSUMPTION, name, subject.name(), AssumptionClaims.SOURCE, statement);
    }
}
