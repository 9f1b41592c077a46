package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.law.Reduction.Secant;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** What a step does to the coordinate before the noise. The prox comes from a library's root finder, not from ours. */
final class Drift {
    private static final double HUGE = 1e100;
    // In units of the noise. It also keeps the root finder's products of two residuals from underflowing.
    private static final double NO_RESIDUAL = 0x1p-70;

    // An orbit that overshoots, and within so many steps grows by this factor, has diverged.
    private static final int ORBIT_STEPS = 300;
    private static final double DIVERGED = 1e6;

    private final Reduction potential;
    private final Dynamics dynamics;
    private final SchemeMap map;
    private final double noise;
    private final double proxStep;
    // With a split, the prox is that of G alone.
    private final @Nullable Parts parts;
    private final List<Interval> folds = new ArrayList<>();
    private boolean metUndefinedSlope;
    private boolean metFoldedNoise;
    // The tests for an escape and then the step itself ask for the same prox.
    private Solved last = new Solved(Double.NaN, Double.NaN, Double.NaN);

    private record Solved(double point, double step, double prox) {}

    Drift(Reduction potential, Dynamics dynamics) {
        this(potential, dynamics, dynamics.map());
    }

    Drift(Reduction potential, Dynamics dynamics, SchemeMap map) {
        this.potential = potential;
        this.dynamics = dynamics;
        this.map = map;
        noise = map.noiseScale(dynamics.tau());
        proxStep = map.proxStep(dynamics);
        parts = dynamics.scheme().usesSplit() ? potential.parts() : null;
        // Where y + τV′(y) falls, it takes each value more than once.
        for (Secant secant :
                dynamics.scheme().hasProx() && parts == null ? potential.concavities() : List.<Secant>of()) {
            double before = secant.low() + proxStep * secant.lowSlope();
            double after = secant.high() + proxStep * secant.highSlope();
            if (after < before) {
                folds.add(new Interval(after, before));
            }
        }
    }

    Reduction potential() {
        return potential;
    }

    Dynamics dynamics() {
        return dynamics;
    }

    /** Returns the coordinate after the scheme. An explicit step can overshoot to a negative radius. */
    double scheme(double x) {
        return map.apply(this, x);
    }

    /** Returns the coordinate after the scheme and an error that is not random. */
    double withError(double x) {
        if (map instanceof FileMap file) {
            return file.apply(this, x, 0);
        }
        return parts != null ? scheme(x) : 2 * pushed(prox(x), x) - x;
    }

    boolean addsNoise() {
        return map.addsNoise();
    }

    /** Returns where the mass at x goes, for a scheme whose noise is not simply added; nothing if that is not known. */
    Optional<Transition.Row> bentRow(double x, Grid grid) {
        Optional<Transition.Row> row = BentNoise.row(z -> ((FileMap) map).apply(this, x, z), grid);
        metFoldedNoise |= row.isEmpty();
        return row;
    }

    /** Returns the draw that a hidden state gives. */
    double draw(double state) {
        requireUniqueNear(state);
        double p = prox(state);
        // The root finder stops just short of an atom at x*, which a low moment would notice.
        return pushed(Math.abs(p) < 0x1p-54 * noise ? 0 : p, state);
    }

    /** Returns the coordinate that the chain follows, given a draw where V is smooth. */
    double stateOf(double draw) {
        double p = draw - (pushed(draw, draw) - draw);
        return map.drawsProx() ? p + proxMove(p, proxStep) : draw;
    }

    double pushed(double moved, double from) {
        return switch (dynamics.error()) {
            case CONSTANT -> moved + dynamics.delta();
            case OUTWARD -> moved + (moved < 0 || (moved == 0 && from < 0) ? -dynamics.delta() : dynamics.delta());
            case NONE, RANDOM, SOLVER -> moved;
        };
    }

    /** Returns whether an explicit step has no gradient here, or ULA overshoots to where V is steeper, which feeds on itself. */
    boolean escapesFrom(double x) {
        if (map.isImplicit()) {
            return false;
        }
        if (parts != null) {
            return needsUndefinedSlope(parts, x) || diverges(x);
        }
        return (map.needsGradient() && potential.intervalNear(x).clamp(x) != x)
                || (Math.abs(x) > noise && scheme(x) / x < -1 && feedsOnItself(x));
    }

    /** A move that is scaled by a norm, as TULA's is, may grow for a step and still be bounded. */
    private boolean feedsOnItself(double x) {
        double y = scheme(x);
        boolean grows = Math.abs(y) > 1000 * noise || Math.abs(scheme(y) - y) > Math.abs(y - x);
        return grows && (map.isCoordinatewise() || diverges(x));
    }

    /** A wall of V that G does not have is one of F's, and so is a pole on G's wall. */
    private boolean needsUndefinedSlope(Parts split, double x) {
        double inside = potential.intervalNear(x).clamp(x);
        double at = map.drawsProx() ? prox(x) : x;
        boolean undefined = Double.isNaN(split.smoothSlope(at))
                || (inside != x
                        && (!split.isBeyondWall(inside + Math.copySign(1e-3 * noise, x - inside))
                                || (at == inside && Math.abs(smoothMove(at)) > DIVERGED * noise)));
        metUndefinedSlope |= undefined && potential.domain().hasWall();
        return undefined;
    }

    /** An overshoot across a kink or from beyond a wall need not feed on itself, so the orbit is followed. */
    private boolean diverges(double x) {
        double limit = DIVERGED * (Math.abs(x) + noise);
        double y = scheme(x);
        if (!(y / x < -1)) {
            return false;
        }
        for (int k = 0; k < ORBIT_STEPS && Math.abs(y) > Math.abs(x) && Math.abs(y) <= limit; k++) {
            y = dynamics.map().apply(this, y);
        }
        return Math.abs(y) > limit;
    }

    /** Returns the refusal for a chain that loses mass by {@link #escapesFrom}. */
    NumericalException escape(String how) {
        if (metFoldedNoise) {
            return new NumericalException(
                    dynamics.scheme() + " has no exact law at this step size: where the chain goes,"
                            + " a step does not increase with its normal");
        }
        if (metUndefinedSlope) {
            return new DivergenceException(dynamics.scheme() + " steps to where the smooth part of V has no gradient: "
                    + potential.domain().describeWalls());
        }
        return new DivergenceException(
                parts == null && potential.domain().hasWall()
                        ? dynamics.scheme() + " steps to where V has no gradient: "
                                + potential.domain().describeWalls()
                        : dynamics.scheme() + " diverges at this step size: " + how);
    }

    boolean hasFolds() {
        return !folds.isEmpty();
    }

    /** Returns whether the prox equation has several roots for some point within a noise scale of this one. */
    boolean isAmbiguousNear(double x) {
        for (Interval fold : folds) {
            if (Math.abs(fold.clamp(x) - x) < noise) {
                return true;
            }
        }
        return false;
    }

    void requireUniqueNear(double x) {
        if (isAmbiguousNear(x)) {
            throw new NumericalException("V is not convex, and at this tau its prox is not unique near "
                    + Numbers.rounded(potential.origin() + x, 9) + "; take a smaller tau");
        }
    }

    /** Returns τV′(x). */
    double explicitMove(double x) {
        double radial = potential.geometry().isRadial() && x < 0 ? -1 : 1;
        return limited(radial * dynamics.tau() * potential.slope(radial * x));
    }

    /** Returns τF′(x), or NaN where F is not finite. */
    double smoothMove(double x) {
        return limited(dynamics.tau() * Objects.requireNonNull(parts).smoothSlope(x));
    }

    /** Returns the prox's step times the slope of the function that it is the prox of. */
    private double proxMove(double x, double step) {
        if (parts == null) {
            return step / dynamics.tau() * explicitMove(x);
        }
        double point = potential.origin() + x;
        return limited(
                step * parts.subgradient(potential.domain().nearest(point).clamp(point)));
    }

    private static double limited(double move) {
        return Math.max(-HUGE, Math.min(HUGE, move));
    }

    double prox(double x) {
        return prox(x, proxStep);
    }

    double prox(double x, double step) {
        Solved known = last;
        if (x != known.point() || step != known.step()) {
            known = new Solved(x, step, root(x, step));
            last = known;
        }
        return known.prox();
    }

    private double root(double x, double step) {
        UnivariateFunction residual = y -> ((y - x) + proxMove(y, step)) / noise;
        Interval allowed = potential.intervalNear(x);
        // A convex potential has its root between x and the minimiser; one that is not may need a wider bracket.
        double low = allowed.clamp(Math.min(0, x));
        double high = allowed.clamp(Math.max(0, x));
        for (double more = noise; residual.value(low) > 0; more *= 2) {
            if (low == allowed.low()) {
                return low;
            }
            high = low;
            low = allowed.clamp(low - more);
        }
        for (double more = noise; residual.value(high) < 0; more *= 2) {
            if (high == allowed.high()) {
                return high;
            }
            low = high;
            high = allowed.clamp(high + more);
        }
        double guess = x - proxMove(x, step);
        guess = guess > low && guess < high ? guess : low + (high - low) / 2;
        if (guess == low || guess == high) {
            return guess;
        }
        return new BrentSolver(0x1p-53, 0x1p-56 * noise, NO_RESIDUAL).solve(10_000, residual, low, high, guess);
    }
}
