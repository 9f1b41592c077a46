package org.ipla.checks.internal.function;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.Traits;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** One call of a function's prox, which gave y, with the claims that can be judged from the function's own methods. */
record Solve(ConvexFunction g, double[] x, double tau, double delta, double[] y, double bound) {
    /** The share of a problem's size that any prox must be able to certify; an iteration stalls near √ε at a kink. */
    static final double REACH = 1e-4;

    // A value of a few dozen operations for each coordinate, as in the other claims.
    private static final double VALUE_ROUNDING = 4096 * EPSILON;
    // A subgradient may be a quotient of differences, which keeps only half its digits.
    private static final double SLOPE_ROUNDING = Math.sqrt(EPSILON);

    static Solve of(ConvexFunction g, double[] x, double tau, double delta) {
        double[] y = Vectors.filled(x.length, Double.NaN);
        double[] given = x.clone();
        double bound = g.prox(given, tau, delta, y);
        require(Arrays.equals(given, x), "The prox changed its input.");
        require(Vectors.firstNonFinite(y) < 0, "The prox left a NaN or an infinity in its output.");
        require(bound >= 0 && bound < POSITIVE_INFINITY, "The prox returned a bound that is negative or not finite.");
        return new Solve(g, x, tau, delta, y, bound);
    }

    /** The answer is known, up to this rounding in the making of x. */
    Sides isNear(double[] answer, double rounding, String fault) {
        return Outcome.atMost(Vectors.distance(y, answer), bound + rounding, 0).because(fault);
    }

    /** The bound is at most δ, or at most this share of the problem's size. A huge bound would pass every other claim. */
    Sides reaches(double share, double unit) {
        double lipschitz = g.traits().lipschitz();
        double size = size() + unit + (Double.isFinite(lipschitz) ? tau * lipschitz : 0);
        return holds(
                bound <= Math.max(delta, share * size),
                "The bound is " + Numbers.rounded(bound, 3) + ": far above rounding, and above δ.");
    }

    Sides worksInPlace() {
        double[] again = x.clone();
        double same = g.prox(again, tau, delta, again);
        return holds(
                same == bound && Vectors.distance(again, y) == 0,
                "The prox gives another result in place, or on a second call.");
    }

    /** If (x − y)/τ is a subgradient at y, then y is also the prox at the step kτ of y + k(x − y). */
    Sides obeysResolventIdentity(double k) {
        Solve other = of(g, Vectors.along(y, k, Vectors.minus(x, y)), k * tau, delta);
        double rounding = 2 * EPSILON * (Vectors.norm(y) + 2 * k * Vectors.distance(x, y));
        return other.isNear(
                y,
                (1 + Math.abs(1 - k)) * bound + rounding,
                "The prox contradicts itself at another τ, by more than its bounds.");
    }

    /** At x, or at y if x is outside the domain, a step along the subgradient is undone by the prox. */
    Sides undoesSubgradient() {
        double[] point = value(x) < POSITIVE_INFINITY ? x : y;
        if (value(point) == POSITIVE_INFINITY) {
            return landsInDomain();
        }
        double[] slope = subgradient(point);
        double smoothness = g.traits().smoothness();
        double size = Vectors.norm(point) * (1 + (Double.isFinite(smoothness) ? tau * smoothness : 0));
        double rounding = VALUE_ROUNDING * size + SLOPE_ROUNDING * tau * Vectors.norm(slope);
        return of(g, Vectors.along(point, tau, slope), tau, delta)
                .isNear(point, rounding + (point == y ? 2 * bound : 0), "The prox and the subgradient disagree.");
    }

    /** y is the prox exactly when (x − y)·(z − y) ≤ τ(g(z) − g(y)) for every z. Here z is y + move, or its prox. */
    Sides minimises(double[] move) {
        double[] moved = Vectors.along(y, 1, move);
        Solve other = of(g, Vectors.along(x, 1, move), tau, delta);
        return Outcome.worstOf(landsInDomain(), beats(moved, 0), beats(other.y, other.bound));
    }

    /** The traits, as they show in this solve and one at x + move: τ times a subgradient at y is x − y. */
    Sides hasItsTraits(double[] move) {
        Traits traits = g.traits();
        Solve other = of(g, Vectors.along(x, 1, move), tau, delta);
        double[] step = Vectors.minus(other.y, y);
        double[] turn = Vectors.minus(Vectors.minus(other.x, x), step);
        double error = bound + other.bound + 4 * EPSILON * (size() + other.size());
        double length = Vectors.norm(step);
        double shortest = Math.max(0, length - error);
        double value = value(x);
        return Outcome.worstOf(
                atMost(
                        Vectors.distance(x, y),
                        tau * traits.lipschitz() + error,
                        "The declared Lipschitz constant is too small."),
                atMost(
                        Vectors.norm(turn),
                        tau * traits.smoothness() * (length + error) + error,
                        "The declared smoothness is too small."),
                atMost(
                        tau * traits.strongConvexity() * shortest * shortest,
                        Vectors.dot(turn, step) + error * (length + Vectors.norm(turn) + error),
                        "The function is less convex than its traits say."),
                holds(
                        traits.domain() != Traits.Domain.EVERYWHERE || value < POSITIVE_INFINITY,
                        "The function is declared finite everywhere, but is not."),
                holds(
                        !traits.isSet() || value == 0 || value == POSITIVE_INFINITY,
                        "The function is declared a set, but is neither 0 nor +∞."));
    }

    private Sides landsInDomain() {
        return holds(
                g.traits().domain() == Traits.Domain.UNKNOWN || value(y) < POSITIVE_INFINITY,
                "The prox lies outside the domain.");
    }

    private Sides beats(double[] z, double errorOfZ) {
        double atY = value(y);
        double atZ = value(z);
        if (atY == POSITIVE_INFINITY || atZ == POSITIVE_INFINITY) {
            return holds(true, "");
        }
        double[] drift = Vectors.minus(x, y);
        double lipschitz = g.traits().lipschitz();
        double steepness =
                Double.isFinite(lipschitz) ? lipschitz : Vectors.norm(subgradient(y)) + Vectors.norm(subgradient(z));
        // What a unit of error in y or z can do to either side.
        double leverage = tau * steepness + Vectors.norm(drift) + Vectors.distance(z, y) + bound;
        double error = bound + errorOfZ + VALUE_ROUNDING * (Vectors.norm(y) + Vectors.norm(z) + Vectors.norm(drift));
        double allowed = leverage * error + VALUE_ROUNDING * tau * (Math.abs(atY) + Math.abs(atZ));
        return atMost(
                Vectors.dot(drift, Vectors.minus(z, y)) - tau * (atZ - atY),
                allowed,
                "The prox does not minimise the value: a nearby point does better than its bound allows.");
    }

    private double size() {
        return Vectors.norm(x) + Vectors.norm(y);
    }

    private double value(double[] point) {
        double[] given = point.clone();
        double value = g.value(given);
        require(Arrays.equals(given, point), "The value changed its input.");
        require(value > NEGATIVE_INFINITY, "The value is NaN or −∞; outside the domain it must be +∞.");
        return value;
    }

    private double[] subgradient(double[] point) {
        double[] given = point.clone();
        double[] slope = Vectors.filled(point.length, Double.NaN);
        g.subgradient(given, slope);
        require(Arrays.equals(given, point), "The subgradient changed its input.");
        require(Arrays.stream(slope).noneMatch(Double::isNaN), "The subgradient left a NaN in its output.");
        return slope;
    }

    /** A trait that is not declared makes the right side infinite, and claims nothing. */
    private static Sides atMost(double left, double right, String fault) {
        return right == POSITIVE_INFINITY
                ? holds(true, fault)
                : Outcome.atMost(left, right, VALUE_ROUNDING * Math.abs(right)).because(fault);
    }

    private static Sides holds(boolean condition, String fault) {
        return Outcome.atMost(condition ? 0 : 1, 0, 0).because(fault);
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw EarlyOutcome.broken(fault);
        }
    }
}
