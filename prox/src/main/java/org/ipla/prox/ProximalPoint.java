package org.ipla.prox;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.Arrays;
import java.util.function.Predicate;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.solver.DescentProx;

/**
 * The proximal point method, which takes a point the rest of the way to a minimiser. τ grows after a solve that converges
 * and does not raise V, and shrinks after any other. So it finds its own unit, and values only veto a step: a large
 * constant in V does no harm.
 */
final class ProximalPoint {
    private static final int MAX_ROUNDS = 128;
    private static final int MAX_CAPPED_ROUNDS = 2000;
    private static final double GROWTH = 10;
    private static final double HUGE = 1e100;
    // A solve has converged if its residual is at most this share of its move.
    private static final double CONVERGED = 1e-2;
    private static final double VALUE_ROUNDING = 1e-13;
    private static final double STRIDE = 16;
    private static final double FALL = 1e-3;

    private final Probe potential;
    private final boolean isSmooth;
    private final Prox prox;
    private final Prox stationary;
    // The declared curvature vouches for the prox up to this τ.
    private final double convexTau;
    // Where V has kinks there is no other solver, so a negative curvature caps τ, and the steps must be many.
    private final double cap;
    private double[] point;
    private double[] lastMove;

    /** Begins at the origin. */
    ProximalPoint(Probe potential) {
        this.potential = potential;
        isSmooth = potential.constants().isDifferentiable();
        Prox best = Prox.of(potential.inner());
        prox = best instanceof DescentProx descent ? descent.withoutDataProbes() : best;
        stationary = isSmooth ? DescentProx.uncertified(potential) : prox;
        double curvature = potential.constants().curvature();
        convexTau = curvature < 0 ? Math.min(HUGE, -0.5 / curvature) : HUGE;
        cap = isSmooth ? HUGE : convexTau;
        point = new double[potential.dimension()];
        lastMove = point;
    }

    double[] point() {
        return point;
    }

    void moveTo(double[] next) {
        if (Vectors.distance(next, point) > 0) {
            lastMove = Vectors.minus(next, point);
        }
        point = next;
    }

    /** Steps on from this τ, until it can grow no more or the point passes the test. */
    void run(double tau, Predicate<double[]> isDone) {
        int failures = 0;
        for (int round = 0; round < (cap < HUGE ? MAX_CAPPED_ROUNDS : MAX_ROUNDS) && !isDone.test(point); round++) {
            double[] before = point;
            failures = step(tau) ? 0 : failures + 1;
            tau = failures == 0 ? Math.min(HUGE, GROWTH * tau) : tau / (3 * GROWTH * failures * failures);
            if (tau < 1 / HUGE || (tau == HUGE && (cap == HUGE || Arrays.equals(before, point)))) {
                return;
            }
        }
    }

    /** Moves to the prox unless that raises V, and says if τ may grow. */
    boolean step(double wanted) {
        double tau = Math.min(wanted, cap);
        double[] next = new double[point.length];
        double bound = !isSmooth || tau <= convexTau ? solve(prox, tau, next) : Double.NaN;
        // A prox of the potential's own may end on a kink or a wall, where a residual says nothing.
        boolean isTrusted = !isSmooth || (potential.inner() instanceof HasProx && !Double.isNaN(bound));
        if (isSmooth && Double.isNaN(bound)) {
            bound = solve(stationary, tau, next);
        }
        double before = potential.value(point);
        // At a kink the solver's error grows with τ, and no gradient would lead back from it.
        double allowance = VALUE_ROUNDING * (1 + Math.abs(before)) + (isSmooth ? Descent.NEGLIGIBLE : 0);
        if ((isSmooth && Double.isNaN(bound)) || potential.value(next) > before + allowance) {
            return !isSmooth;
        }
        double[] move = Vectors.minus(next, point);
        moveTo(next);
        // If the residual is under half the bound, rounding makes up the rest and the solver can do no better.
        return isTrusted
                || Vectors.norm(Vectors.along(move, tau, potential.gradient(next)))
                        <= Math.max(CONVERGED * Vectors.norm(move), bound / 2);
    }

    /** Returns the solver's bound, or NaN if it fails on a smooth V, as it can on a peak or at a wall. */
    private double solve(Prox solver, double tau, double[] next) {
        try {
            double bound = solver.approximate(point, tau, 0, next);
            if (Vectors.firstNonFinite(next) >= 0) {
                throw new NumericalException("the prox gave " + Vectors.show(next) + " on the way to the minimiser");
            }
            return bound;
        } catch (NumericalException failure) {
            if (!isSmooth) {
                throw failure;
            }
            return Double.NaN;
        }
    }

    /**
     * Says if V stops falling somewhere beyond the point, along the latest move. That needs no unit, unlike a test of the
     * move's length. A slope that fades to 0 far ahead has underflowed, and has not stopped.
     */
    boolean hasSettled() {
        double length = Vectors.norm(lastMove);
        double size = Vectors.norm(point);
        if (!(size < HUGE && potential.value(point) > -HUGE) || fallsAsSteeplyAhead()) {
            return false;
        }
        if (length <= 64 * EPSILON * size + Double.MIN_NORMAL) {
            return true;
        }
        double[] unit = Vectors.times(1 / length, lastMove);
        for (double ahead = length / STRIDE; ahead < HUGE; ahead *= STRIDE) {
            double[] there = Vectors.along(point, ahead, unit);
            double slope = Vectors.dot(potential.gradient(there), unit);
            if (slope > 0
                    || (slope == 0 && ahead <= length)
                    || (!(slope < -0x1p500) && potential.value(there) == Double.POSITIVE_INFINITY)) {
                return true;
            }
        }
        return false;
    }

    /** Detects a stall: the moves are tiny, as at a minimiser, and yet V goes on falling along its gradient. */
    private boolean fallsAsSteeplyAhead() {
        double[] gradient = potential.gradient(point);
        double slope = Vectors.norm(gradient);
        double[] there = Vectors.along(point, -FALL / slope, Vectors.times(1 / slope, gradient));
        return Vectors.firstNonFinite(there) < 0
                && Vectors.distance(potential.gradient(there), gradient) < slope / 2
                && potential.value(there) < potential.value(point) - FALL / 2;
    }
}
