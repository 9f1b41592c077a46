package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.HasHessian;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.proof.Proof;

/**
 * Holds the Hessian-vector product to the gradient along a short segment, as {@link GradientCase} does one level down. No
 * integral sees a single point, so at special points the product is held to its limit from around them.
 */
record HessianCase(Case c, TestPotential v) {
    private static final int PIECES = 8;
    private static final int ONE_SPECIAL_IN = 3;
    private static final double NEAR = 1e-6;
    private static final double NEARER = 1e-10;
    // A product that varies around a point as |x|^0.001 does still has no limit in sight.
    private static final double MAX_SPREADS = 1e3;

    Outcome judge() {
        // A formula is differentiated term by term, so at a kink of a term its Hessian is a convention.
        boolean special = c.integer("source", 1, ONE_SPECIAL_IN) == ONE_SPECIAL_IN && !Proof.isAttempted(v.potential());
        c.hide("source");
        if (special) {
            double[] direction = c.note("v", Vectors.minus(v.near(c, "v", v.minimiser(), 1), v.minimiser()));
            return Landmarks.judge(c, v, x -> againstLimit(x, direction));
        }
        double[] a = v.anywhere(c, "a");
        double[] b =
                v.near(c, "b", a, c.logUniform("b.distance", 1e-6, v.rounding().isFloat() ? 0.1 : 1e-3));
        Sides sides = mismatch(a, b);
        assume(!sides.isBroken() || isWrongAllAlong(a, b), "the Hessian has no narrow peak on the segment");
        return sides.because("hessianTimes does not match differences of the gradient.");
    }

    private Sides mismatch(double[] a, double[] b) {
        double[] step = Vectors.minus(b, a);
        double[] first = product(a, step);
        double[] mid = product(Vectors.along(a, 0.5, step), step);
        double[] last = product(b, step);
        double[] gradient = v.gradient(a);
        return atMost(
                Vectors.distance(Vectors.minus(v.gradient(b), gradient), mid),
                Vectors.distance(first, mid) + Vectors.distance(mid, last),
                2 * v.gradientNoise(a, gradient));
    }

    /** A peak that falls between the three points spoils a piece or two of the segment; a wrong Hessian spoils most. */
    private boolean isWrongAllAlong(double[] a, double[] b) {
        double[] piece = Vectors.times(1.0 / PIECES, Vectors.minus(b, a));
        return IntStream.range(0, PIECES)
                        .mapToObj(i -> mismatch(Vectors.along(a, i, piece), Vectors.along(a, i + 1, piece)))
                        .filter(sides -> sides.left() > sides.right())
                        .count()
                > PIECES / 2;
    }

    private double[] product(double[] x, double[] direction) {
        assume(!v.isBeyondWall(x), "the point is in the domain of V");
        double[] out = rawProduct(x, direction);
        assume(Vectors.firstNonFinite(out) < 0, "the Hessian exists");
        return out;
    }

    private double[] rawProduct(double[] x, double[] direction) {
        double[] out = Vectors.filled(x.length, 1e10);
        ((HasHessian) v.potential()).hessianTimes(x.clone(), direction.clone(), out);
        return out;
    }

    /** Where the products around x disagree, V has no second derivative there, and any value will do. */
    private Outcome againstLimit(double[] x, double[] direction) {
        double[] oblique = Vectors.of(x.length, i -> v.widths()[i] * Math.sin(i + 1.0));
        double scale = 1 + v.widthsFromMinimiser(x);
        double[] limit = product(beside(x, NEAR * scale, oblique), direction);
        double spread = 0;
        for (double share : new double[] {NEAR, -NEAR, NEARER, -NEARER}) {
            for (double[] way : List.of(oblique, direction)) {
                double[] point = beside(x, share * scale, way);
                // The direction may run along the plane that makes x special.
                point = beside(point, 1e-2 * share * scale, oblique);
                spread = Math.max(spread, Vectors.distance(product(point, direction), limit));
            }
        }
        double allowed = MAX_SPREADS * spread
                + Math.sqrt(v.rounding().epsilon()) * Vectors.norm(limit)
                + v.gradientNoise(x, v.gradient(x));
        double[] given = rawProduct(x, direction);
        boolean wrong = Vectors.firstNonFinite(given) < 0
                ? Vectors.distance(given, limit) > allowed
                : allowed < Vectors.norm(limit);
        return wrong
                ? new Outcome.Broken(
                        "At x, hessianTimes gives " + Vectors.show(given) + " for v, but all around x it gives "
                                + Vectors.show(limit) + ". Look at the branch that x takes, or for 0/0.")
                : atMost(0, 0, 0);
    }

    /** Moves x by this share of a vector, or by as much more as it takes to leave x. */
    private double[] beside(double[] x, double share, double[] way) {
        double[] point = Vectors.along(x, share, way);
        Arrays.setAll(
                point,
                i -> point[i] + 4 * Math.signum(share * way[i]) * v.rounding().ulp(x[i]));
        return point;
    }
}
