package org.ipla.checks.internal.law;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/** What a step does to the coordinate before the noise. The prox comes from a library's root finder, not from ours. */
record Drift(Reduction potential, Dynamics dynamics) {
    private static final double HUGE = 1e100;

    /** Returns the coordinate after the scheme. An explicit step can overshoot to a negative radius. */
    double scheme(double x) {
        return switch (dynamics.scheme()) {
            case IPLA -> prox(x);
            case ULA -> x - explicitMove(x);
            case TULA -> x - explicitMove(x) / (1 + Math.abs(explicitMove(x)));
        };
    }

    /** Returns the coordinate after the scheme and an error that is not random. */
    double withError(double x) {
        double moved = scheme(x);
        return switch (dynamics.error()) {
            case CONSTANT -> moved + dynamics.delta();
            case OUTWARD -> moved + (moved < 0 || (moved == 0 && x < 0) ? -dynamics.delta() : dynamics.delta());
            case NONE, RANDOM, SOLVER -> moved;
        };
    }

    /** Returns whether ULA overshoots from here to farther out, which on a steep potential feeds on itself. */
    boolean escapesFrom(double x) {
        return dynamics.scheme() == Scheme.ULA && Math.abs(x) > dynamics.noiseScale() && scheme(x) / x < -1;
    }

    private double explicitMove(double x) {
        return Math.max(-HUGE, Math.min(HUGE, dynamics.tau() * potential.slope(x)));
    }

    private double prox(double x) {
        UnivariateFunction residual = y -> (y - x) + explicitMove(y);
        // A convex potential has its root between x and the minimiser; one that is not may need a wider bracket.
        double low = Math.min(0, x);
        double high = Math.max(0, x);
        for (double more = dynamics.noiseScale(); residual.value(low) > 0; more *= 2) {
            low -= more;
        }
        for (double more = dynamics.noiseScale(); residual.value(high) < 0; more *= 2) {
            high += more;
        }
        if (low == high) {
            return low;
        }
        double guess = x - explicitMove(x);
        return new BrentSolver(0x1p-53, 0x1p-56 * dynamics.noiseScale(), 0)
                .solve(10_000, residual, low, high, guess > low && guess < high ? guess : low + (high - low) / 2);
    }
}
