package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Numbers;

/**
 * Solves y − x + τf′(y) = 0 by Newton's method inside an interval that provably holds the root. Each residual, widened by
 * its rounding, cuts the interval down through the {@link Certificate}; so the bound also holds at a kink of f.
 */
final class ScalarProx {
    // Bisection runs at least every other round, and 64 of them separate any two doubles.
    private static final int MOST_ITERATIONS = 140;

    private final Profile profile;
    private double bound;
    private int iterations;

    ScalarProx(Profile profile) {
        this.profile = profile;
    }

    /** Returns the prox of f, restricted to y ≥ {@code least}, at x. */
    double solve(double x, double tau, double modulus, double delta, double least) {
        double low = least;
        double high = Double.MAX_VALUE;
        double y = x;
        double best = x;
        double previousResidual = Double.POSITIVE_INFINITY;
        bound = Double.POSITIVE_INFINITY;
        for (iterations = 0; iterations < MOST_ITERATIONS; iterations++) {
            double drift = tau * slope(y);
            double residual = (y - x) + drift;
            double rounding = EPSILON * (Math.abs(x) + Math.abs(y) + 2 * Math.abs(drift)) + tau * profile.slopeError(y);
            if (Double.isFinite(rounding)) {
                low = Math.max(low, Math.nextDown(y - (1 + 2 * EPSILON) * Math.max(0, residual + rounding) / modulus));
                high = Math.min(high, Math.nextUp(y + (1 + 2 * EPSILON) * Math.max(0, rounding - residual) / modulus));
            } else if (residual > 0) {
                high = y;
            } else {
                low = y;
            }
            if (low > high) {
                throw new NumericalException("the potential is less convex than declared near " + Numbers.exact(y));
            }
            best = Math.max(y - low, high - y) <= Math.max(best - low, high - best) ? y : best;
            bound = Math.nextUp(Math.max(best - low, high - best));
            if (bound <= delta || (Math.abs(residual) <= rounding && Double.isFinite(rounding))) {
                break;
            }
            double next = y - residual / (1 + tau * profile.curvature(y));
            boolean newtonWorks = next >= low && next <= high && next != y && Math.abs(residual) < previousResidual / 4;
            previousResidual = newtonWorks ? Math.abs(residual) : Double.POSITIVE_INFINITY;
            y = newtonWorks ? next : midpoint(low, high);
            if (high - low <= 4 * Math.ulp(y)) {
                bound = high - low;
                return y;
            }
        }
        return best;
    }

    double bound() {
        return bound;
    }

    int iterations() {
        return iterations;
    }

    private double slope(double y) {
        double slope = profile.slope(y);
        if (Double.isNaN(slope)) {
            throw new NumericalException("the potential's derivative is NaN at " + Numbers.exact(y));
        }
        return slope;
    }

    /** Halves the count of doubles in the interval, so that it crosses orders of magnitude quickly. */
    private static double midpoint(double low, double high) {
        // An end that was rounded outward from 0 still counts as 0.
        if (low < -Double.MIN_VALUE && high > Double.MIN_VALUE) {
            return 0;
        }
        long bits = (Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high))) >>> 1;
        return Math.copySign(Double.longBitsToDouble(bits), low + high);
    }
}
