package org.ipla.prox.internal.solver;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.DoublePredicate;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Profile;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.profile.Domain;
import org.ipla.prox.internal.profile.Formula;

/**
 * Solves y − x + τf′(y) = 0 by Newton's method inside an interval that holds the root. Each residual, widened by its
 * rounding, cuts the interval down through the {@link ResidualBound}; so the bound also holds at a kink of f.
 *
 * <p>The certificate knows only the least curvature, and so is loose where f is stiff. If it falls short of δ, the root is
 * enclosed between the nearest points at which the residual's sign is beyond doubt.
 */
public final class ScalarProx {
    // Bisection runs at least every other round, and 64 of them separate any two doubles.
    private static final int MAX_ITERATIONS = 140;
    // δ = 0 is never reached, so it pays for an enclosure only if the bound is above this share of the root.
    private static final double LOOSE = 0x1p-32;

    private final Profile profile;
    private final boolean isFormula;
    private final Domain domain;
    private double x;
    private double tau;
    // The root lies in [low, high], unless a residual of unknown rounding has steered the search.
    private double low;
    private double high;
    private boolean isSteered;
    private double bound;
    private int iterations;

    public ScalarProx(Profile profile) {
        this.profile = profile;
        isFormula = profile instanceof Formula;
        domain = Domain.of(profile);
    }

    /** Returns 1 + τc, rounded down, or says why the prox is not unique. */
    public double modulus(double tau, double curvature) {
        domain.requireInterval();
        return ResidualBound.modulus(tau, curvature);
    }

    /** Returns the prox of f, restricted to y ≥ {@code lowerLimit}, at x. */
    public double solve(double x, double tau, double modulus, double delta, double lowerLimit) {
        this.x = x;
        this.tau = tau;
        double lowest = lowerLimit > domain.below() ? lowerLimit : domain.below();
        low = lowest;
        high = domain.above();
        isSteered = false;
        double y = search(modulus, delta);
        if (bound <= delta || (delta == 0 && bound <= LOOSE * (Math.abs(x) + Math.abs(y)))) {
            return y;
        }
        return enclose(y, lowest);
    }

    public double bound() {
        return bound;
    }

    public int iterations() {
        return iterations;
    }

    private double search(double modulus, double delta) {
        double y = domain.contains(x) ? x : domain.inside();
        double best = y;
        double previousResidual = Double.POSITIVE_INFINITY;
        for (iterations = 0; iterations < MAX_ITERATIONS; iterations++) {
            double drift = tau * slope(y);
            double residual = (y - x) + drift;
            double rounding = rounding(y, drift, profile.slopeError(y));
            cut(y, residual, rounding, modulus);
            best = Math.max(y - low, high - y) <= Math.max(best - low, high - best) ? y : best;
            bound = certified(Math.nextUp(Math.max(best - low, high - best)));
            if (bound <= delta || low > high || (Math.abs(residual) <= rounding && Double.isFinite(rounding))) {
                break;
            }
            double next = y - residual / (1 + tau * profile.curvature(y));
            boolean newtonWorks = next >= low
                    && next <= high
                    && next != y
                    && Math.abs(residual) < previousResidual / 4
                    && domain.contains(next);
            previousResidual = newtonWorks ? Math.abs(residual) : Double.POSITIVE_INFINITY;
            double previous = y;
            y = newtonWorks ? next : Math.max(domain.first(), Math.min(domain.last(), Doubles.midpoint(low, high)));
            if (high - low <= 4 * Math.ulp(y) || y == previous) {
                bound = certified(Math.max(high, y) - Math.min(low, y));
                return y;
            }
        }
        return best;
    }

    private double certified(double distance) {
        return isSteered ? Double.POSITIVE_INFINITY : distance;
    }

    private void cut(double y, double residual, double rounding, double modulus) {
        if (Double.isFinite(rounding)) {
            low = Math.max(low, Math.nextDown(y - (1 + 2 * EPSILON) * Math.max(0, residual + rounding) / modulus));
            high = Math.min(high, Math.nextUp(y + (1 + 2 * EPSILON) * Math.max(0, rounding - residual) / modulus));
        } else {
            // The sign of an overflow is certain.
            // Any other sign of unknown rounding steers the search but voids the bound.
            isSteered |= !isOverflow(y, residual);
            high = residual > 0 ? y : high;
            low = residual > 0 ? low : y;
        }
        if (low > high && !isSteered) {
            throw lessConvex(y);
        }
    }

    /** Returns {@code found} if the enclosure holds it, and else its middle. */
    private double enclose(double found, double lowerLimit) {
        double from = isSteered ? lowerLimit : low;
        double to = isSteered ? domain.above() : high;
        DoublePredicate isBelowRoot = y -> isBeyondRoot(y, -1);
        DoublePredicate isAboveRoot = y -> isBeyondRoot(y, 1);
        // The search starts from what was found, so that it stays clear of distant overflows.
        double below = Doubles.outward(found, from, isBelowRoot);
        double above = Doubles.outward(found, to, isAboveRoot);
        below = Doubles.lastPassing(below, above, isBelowRoot);
        above = Doubles.lastPassing(above, below, isAboveRoot);
        // Beside a wall that is itself rounded no sign is sure, and a bisection that strays there ends on the wall.
        // So each end is also sought from the other.
        below = Doubles.lastPassing(Doubles.outward(above, below, isBelowRoot), above, isBelowRoot);
        above = Doubles.lastPassing(Doubles.outward(below, above, isAboveRoot), below, isAboveRoot);
        double middle = Math.max(domain.first(), Math.min(domain.last(), below / 2 + above / 2));
        double y = found >= below && found <= above ? found : middle;
        double enclosed = Math.nextUp(Math.max(y - below, above - y));
        if (bound <= enclosed) {
            return found;
        }
        bound = enclosed;
        return y;
    }

    private boolean isBeyondRoot(double y, double side) {
        if (!domain.contains(y)) {
            return false;
        }
        double drift = tau * profile.slope(y);
        double residual = side * ((y - x) + drift);
        return residual > 0 && (isOverflow(y, residual) || residual > rounding(y, drift, profile.slopeError(y)));
    }

    /** A formula may overflow inside, or lie within rounding of a wall, where its true slope is small. */
    private boolean isOverflow(double y, double residual) {
        return Double.isInfinite(residual) && (!isFormula || profile.slopeError(y) < Math.abs(profile.slope(y)));
    }

    private double rounding(double y, double drift, double slopeError) {
        return EPSILON * (Math.abs(x) + Math.abs(y) + 2 * Math.abs(drift)) + tau * slopeError;
    }

    private double slope(double y) {
        double slope = profile.slope(y);
        if (Double.isNaN(slope)) {
            throw new NumericalException("the potential's derivative is NaN at " + Numbers.exact(y));
        }
        return slope;
    }

    private NumericalException lessConvex(double y) {
        return new NumericalException("the potential is less convex than " + (isFormula ? "its scan found" : "declared")
                + " near " + Numbers.exact(y));
    }
}
