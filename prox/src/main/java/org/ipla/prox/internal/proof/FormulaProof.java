package org.ipla.prox.internal.proof;

import static org.ipla.prox.internal.proof.BranchAndBound.INFIMUM;
import static org.ipla.prox.internal.proof.Interval.INFINITY;
import static org.ipla.prox.internal.proof.Interval.LINE;

import java.util.ArrayList;
import java.util.List;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Node;
import org.ipla.prox.internal.proof.Piecewise.Joints;

/** Decides (V) for f(|x|) and for Σ f(x_i), from bounds on f″. */
record FormulaProof(Piecewise f, boolean radial, int dimension) {
    private static final int STEPS = 16;
    private static final int MAX_RADII = 12;
    private static final int MAX_SHOWN_PIECES = 3;
    private static final String NO_TAILS = ", so no λ > 0 holds outside any ball.";

    static Proof of(Node function, boolean radial, int dimension) {
        try {
            return new FormulaProof(new Piecewise(function, radial), radial, dimension).decide();
        } catch (Undecidable undecidable) {
            return Proof.undecided(undecidable.reason());
        }
    }

    private Proof decide() {
        Minimum sign = f.leastCurvature(LINE, 0);
        if (sign.lower() < 0 || f.joints == Joints.UNKNOWN) {
            return Proof.ofConvexity(notProved(sign), "V is not proved convex");
        }
        Minimum sharp = f.leastCurvature(LINE, INFIMUM);
        Minimum least = sharp.lower() > 0 && sharp.lower() < INFINITY ? sharp : sign;
        double curvature =
                least.lower() >= Double.MIN_NORMAL && least.lower() < INFINITY ? Text.down(least.lower()) : 0;
        List<String> steps = convexitySteps(curvature, least.boxes());
        Decision<Double> convexity = new Decision.Proved<>(curvature, steps);
        if (!f.isSmooth()) {
            return Proof.ofConvexity(convexity, f.hasWall() ? "V has a wall" : "V has a kink");
        }
        return new Proof(convexity, Decision.of(() -> tails(curvature, sharp)), Decision.of(this::growth));
    }

    private Decision<Double> notProved(Minimum least) {
        double curvature = f.curvatureAsWritten(least.point()).high();
        if (least.upper() < 0 && curvature < 0) {
            String bound = "f″(" + Text.of(least.point()) + ") ≤ " + Text.of(Text.up(curvature));
            return refuted(
                    least.point(),
                    least.point(),
                    curvature,
                    "Interval arithmetic gives " + bound + ", which is below 0.");
        }
        return new Decision.Undecided<>(
                least.lower() >= 0
                        ? "the slope may jump down, or V be undefined, where two smooth pieces meet"
                        : least.upper() < 0
                                ? "f″ is below 0 near " + Text.of(least.point()) + ", but by less than its rounding"
                                : "interval arithmetic could neither show f″ ≥ 0 nor find a point where it is not");
    }

    private List<String> convexitySteps(double curvature, int boxes) {
        List<String> steps = new ArrayList<>(List.of(secondDerivative()));
        steps.add("Interval arithmetic, on " + Text.count(boxes, "interval that covers ", "intervals that cover ")
                + (f.hasWall() ? "the domain" : radial ? "r > 0" : "the line") + ", gives f″ ≥ " + Text.of(curvature)
                + ".");
        if (f.pieces.size() > 1) {
            steps.add("Where the pieces meet, f is continuous and f′ "
                    + (f.joints == Joints.SMOOTH ? "is too." : "does not jump down."));
        }
        if (f.hasWall()) {
            steps.add("The domain is one interval, since each of its walls is where a concave function crosses 0.");
        }
        steps.add(
                radial
                        ? "The Hessian's eigenvalues are f″(r) and f′(r)/r. As f′(0) ≥ 0, the second is at least the mean"
                                + " of f″ on [0, r]. So V is convex."
                        : "The Hessian is diagonal, with entries f″(x_i). So V is convex.");
        return steps;
    }

    private String variable() {
        return radial ? "r" : "x";
    }

    private String secondDerivative() {
        List<String> parts = new ArrayList<>();
        for (Piece piece : f.pieces.subList(0, Math.min(MAX_SHOWN_PIECES, f.pieces.size()))) {
            Interval range = piece.outer;
            String where = " on (" + Text.of(range.low()) + ", " + Text.of(range.high()) + ")";
            parts.add(
                    Text.of(piece.curvature, variable()) + (f.pieces.size() > 1 ? where.replace("Infinity", "∞") : ""));
        }
        return (radial ? "V(x) = f(|x|)" : "V(x) = Σ f(x_i)") + ", with f″(" + variable() + ") = "
                + String.join("; ", parts) + (f.pieces.size() > MAX_SHOWN_PIECES ? "; and so on." : ".");
    }

    private Decision<Tails> tails(double curvature, Minimum least) {
        if (curvature > 0) {
            return Proof.tailsOf(curvature);
        }
        Interval centre = f.minimiser();
        double scale = scale(centre);
        for (int side = radial ? 1 : -1; side <= 1; side += 2) {
            if (f.tailPower(side) < 0) {
                double far = centre.middle() + side * 1e3 * scale;
                String step = "f″ tends to 0 as " + variable() + (side < 0 ? " → −∞" : " → ∞") + NO_TAILS;
                return refuted(far, centre.middle(), f.curvatureAsWritten(far).high(), step);
            }
        }
        if (radial || dimension == 1) {
            return outsideBall(centre, scale);
        }
        if (least.upper() > 0) {
            throw new Undecidable("f″ is neither shown to stay above a positive number, nor to reach 0");
        }
        String step = "f″(" + Text.of(least.point()) + ") = 0. With the first coordinate there and another as far out"
                + " as one likes, V has no curvature along the first" + NO_TAILS;
        return refuted(least.point(), centre.middle() + 1e3 * scale, 0, step);
    }

    /** Returns a power of two at which f has risen by about 1. */
    private double scale(Interval centre) {
        double scale = Math.max(0x1p-200, Math.scalb(1.0, Math.getExponent(4 * (centre.high() - centre.low()))));
        while (scale < 0x1p200 && scale * f.slope(centre.high() + scale).high() < 1) {
            scale *= 2;
        }
        return scale;
    }

    /** If f″ ≥ h(|x − x*|) for an h ≥ 0 that does not decrease, then the mean of h on [0, R] is a valid λ. */
    private Decision<Tails> outsideBall(Interval centre, double scale) {
        double radius = scale;
        for (int tried = 0; !(leastBeyond(centre, radius / 2) >= Double.MIN_NORMAL); tried++) {
            if (tried == MAX_RADII) {
                throw new Undecidable("no ball was found outside which f″ stays above a positive number");
            }
            radius = Math.scalb(radius, 1 + tried);
        }
        Interval sum = Interval.ZERO;
        double height = 0;
        for (int step = 1; step < STEPS; step++) {
            height = Math.max(height, leastBeyond(centre, radius * step / STEPS));
            sum = sum.plus(Interval.of(height));
        }
        double lambda = Text.down(sum.times(1.0 / STEPS).low());
        return new Decision.Proved<>(
                new Tails(lambda, radius),
                List.of(
                        radial
                                ? "For given |x| and |y| the condition is linear in the cosine of their angle, so it is"
                                        + " enough to prove it on a line through x* = 0."
                                : enclosed(centre),
                        "Let h(s) be the least f″ at distance s or more from x*. It does not decrease, so its mean on"
                                + " [0, R] is a valid λ.",
                        "Interval bounds on h at " + STEPS + " distances give λ = " + Text.of(lambda) + " for R = "
                                + Text.of(radius) + "."));
    }

    private double leastBeyond(Interval centre, double distance) {
        Interval reach = Interval.of(distance);
        Interval right = new Interval(centre.plus(reach).low(), INFINITY);
        Interval left = new Interval(-INFINITY, centre.minus(reach).high());
        return f.leastCurvature(right, INFIMUM)
                .and(f.leastCurvature(left, INFIMUM))
                .lower();
    }

    private Decision<Growth> growth() {
        double q = GrowthRule.q(f.growthPower());
        List<String> steps = new ArrayList<>(List.of(
                secondDerivative(),
                (radial
                                ? "The Hessian's eigenvalues are f″(r) and the mean of f″ on [0, r]"
                                : "The Hessian is diagonal, with entries f″(x_i)")
                        + ", and interval arithmetic bounds f″ from above, out to infinity."));
        if (q == 1) {
            return GrowthRule.bounded(Text.up(f.greatestCurvature(LINE, Symbolic.ONE)), steps);
        }
        Interval centre = f.minimiser();
        if (!radial) {
            steps.add(enclosed(centre));
        }
        return GrowthRule.polynomial(q, (a, b) -> f.multiple(centre, a, b, q - 1), steps);
    }

    private static String enclosed(Interval centre) {
        return "f′ changes sign between " + Text.of(centre.low()) + " and " + Text.of(centre.high())
                + ", and the bounds hold for any minimiser there.";
    }

    /** The witness lies along the first axis; in a sum, the other coordinates are all at {@code others}. */
    private <T> Decision<T> refuted(double first, double others, double curvature, String step) {
        double[] point = Vectors.filled(dimension, radial ? 0 : others);
        point[0] = first;
        double[] direction = Vectors.onAxis(dimension, 0, 1);
        return new Decision.Refuted<>(point, direction, curvature, List.of(secondDerivative(), step));
    }
}
