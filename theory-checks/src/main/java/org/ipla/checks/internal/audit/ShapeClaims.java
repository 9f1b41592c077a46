package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.engine.Shortcut.assume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ipla.checks.internal.engine.Case;
import org.ipla.checks.internal.engine.Claim;
import org.ipla.checks.internal.engine.Family;
import org.ipla.checks.internal.engine.Heading;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.specimen.Specimen;
import org.ipla.checks.internal.specimen.Subject;
import org.ipla.prox.Constants;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** Convexity and smoothness. A fault in either can be tiny, so each case scans a whole line and zooms in on what is odd. */
record ShapeClaims(Subject subject) {
    private static final int SCAN_INTERVALS = 40;
    private static final int ZOOM_INTERVALS = 9;
    private static final int ZOOMS = 2;
    private static final int HALVINGS = 42;
    // Over ten halvings the secant's slope grows 1024 times at a kink, and 32 times for |x|^1.5; for a smooth V not at
    // all.
    private static final int COMPARED_OVER = 10;
    private static final double MOST_GROWTH = 8;

    /** The points centre + t·direction, for |t| ≤ 1. */
    private record Line(double[] centre, double[] direction) {
        double[] at(double t) {
            return Vectors.along(centre, t, direction);
        }
    }

    Claim convexity(int cases) {
        Heading heading = heading(
                "convexity",
                "V is convex, or has at least its declared curvature c: (∇V(b) − ∇V(a))·(b − a) ≥ c|b − a|²");
        return new Claim(heading, cases, c -> {
            Specimen v = subject.draw(c);
            Constants declared = v.constants();
            double curvature =
                    declared.whyOutsideV().isPresent() ? declared.curvature() : Math.max(0, declared.curvature());
            return scan(c, v, line(c, v), curvature);
        });
    }

    /** The left side is how far the lowest secant of the slope dips below the line's mean secant, the right side. */
    private static Sides scan(Case c, Specimen v, Line line, double curvature) {
        double squaredLength = Vectors.dot(line.direction(), line.direction());
        double low = -1;
        double high = 1;
        double mean = Double.NaN;
        Sides worst = atMost(0, 0, 0);
        for (int zoom = 0; zoom <= ZOOMS && !worst.isBroken(); zoom++) {
            int intervals = zoom == 0 ? SCAN_INTERVALS : ZOOM_INTERVALS;
            double step = (high - low) / intervals;
            double[] secants = new double[intervals];
            double previous = Vectors.dot(v.gradient(line.at(low)), line.direction());
            for (int i = 0; i < intervals; i++) {
                double slope = Vectors.dot(v.gradient(line.at(low + (i + 1) * step)), line.direction());
                secants[i] = (slope - previous) / (step * squaredLength) - curvature;
                previous = slope;
            }
            mean = zoom == 0 ? Math.abs(Arrays.stream(secants).average().orElseThrow()) : mean;
            int dip = deepestDip(secants);
            double[] a = line.at(low + dip * step);
            double[] b = line.at(low + (dip + 1) * step);
            Sides sides = atMost(mean - secants[dip], mean, 0);
            if (sides.isBroken()) {
                sides = confirmed(c, v, a, b, curvature, sides);
            }
            worst = Outcome.worstOf(worst, sides);
            high = low + (dip + 2) * step;
            low += (dip - 1) * step;
        }
        return worst;
    }

    /** Returns the interval with a negative secant, or else the one that falls furthest below its neighbours. */
    private static int deepestDip(double[] secants) {
        int deepest = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < secants.length; i++) {
            boolean inner = i > 0 && i < secants.length - 1;
            double share = secants[i] < 0
                    ? secants[i]
                    : inner ? 2 * secants[i] / Math.abs(secants[i - 1] + secants[i + 1]) : 2;
            deepest = share < lowest ? i : deepest;
            lowest = share < lowest ? share : lowest;
        }
        return deepest;
    }

    /** Rounding is measured only once it matters, as that costs several gradients. */
    private static Sides confirmed(Case c, Specimen v, double[] a, double[] b, double curvature, Sides sides) {
        double noise = v.gradientNoise(a, v.gradient(a)) + v.gradientNoise(b, v.gradient(b));
        c.note("a", a);
        c.note("b", b);
        c.hide("line.centre", "line.end");
        double found = curvature + sides.right() - sides.left();
        String meaning = curvature == 0
                ? "V is not convex, so the paper does not cover it and the prox's error bound may not hold. If that is intended,"
                        + " declare Constants.outsideV and the curvature."
                : "The declared curvature " + Numbers.rounded(curvature, 4) + " is overstated.";
        return atMost(
                        sides.left(),
                        sides.right(),
                        noise / Vectors.distance(a, b) + 16 * Vectors.EPSILON * sides.right())
                .because("Between a and b the curvature is " + Numbers.rounded(found, 4) + ". " + meaning);
    }

    Heading smoothnessHeading() {
        return heading("smoothness", "∇V is continuous, and locally Lipschitz as the growth condition requires");
    }

    Claim smoothness() {
        return new Claim(smoothnessHeading(), 80, c -> {
            Specimen v = subject.draw(c);
            Line line = line(c, v);
            // Off centre, so that no halving lands on the minimiser itself.
            double[] a = line.at(-0.7);
            double[] b = line.at(1);
            double[] atA = v.gradient(a);
            double[] atB = v.gradient(b);
            double noise = v.gradientNoise(a, atA) + v.gradientNoise(b, atB);
            List<Double> jumps = new ArrayList<>();
            while (jumps.size() < HALVINGS && Vectors.distance(a, b) > 1e3 * Vectors.EPSILON * Vectors.norm(a)) {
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
            double jump = jumps.get(jumps.size() - 1);
            c.note("x", a);
            c.hide("line.centre", "line.end");
            return atMost(
                            jump,
                            MOST_GROWTH * Math.scalb(jumps.get(jumps.size() - 1 - COMPARED_OVER), -COMPARED_OVER),
                            noise)
                    .because("The gradient changes by " + Numbers.rounded(jump, 3) + " within "
                            + Numbers.rounded(Vectors.distance(a, b), 2)
                            + " of x: V has a kink or unbounded curvature there, so the paper does not cover it.");
        });
    }

    private static Line line(Case c, Specimen v) {
        double[] centre = c.flag("off the minimiser") ? DerivativeClaims.anywhere(c, v, "line.centre") : v.minimiser();
        c.hide("off the minimiser");
        double reach = c.logUniform("line.end.distance", 0.05, 4) * (1 + v.widthsFromMinimiser(centre));
        return new Line(centre, Vectors.minus(v.near(c, "line.end", centre, reach), centre));
    }

    private Heading heading(String name, String statement) {
        return new Heading(Family.ASSUMPTION, name, subject.name(), AssumptionClaims.SOURCE, statement);
    }
}
