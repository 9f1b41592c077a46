package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.checks.internal.law.Reduction.Secant;
import org.ipla.checks.internal.law.Transition.Row;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/** What a step does to the coordinate before the noise. Its prox shares no code with the solvers that the law judges. */
final class Drift {
    private static final double HUGE = 1e100;
    // An orbit that overshoots, and within so many steps grows by this factor, has diverged.
    private static final int ORBIT_STEPS = 300;
    private static final double DIVERGED = 1e6;

    /** The sd of a step where V is flat. */
    final double noise;

    final Reduction potential;
    final Dynamics dynamics;

    private final SchemeMap map;
    private final @Nullable FileMap file;
    private final double proxStep;
    private final double onMinimiser;
    // With a split, the prox is that of G alone.
    private final @Nullable Parts parts;
    private final boolean startsWithProx;
    private final List<Interval> folds = new ArrayList<>();
    private boolean metUndefinedSlope;
    private boolean metFoldedNoise;
    // The last prox. The next is asked for at the same point or nearby, so this one and its secant give a guess.
    private double lastPoint;
    private double lastStep = Double.NaN;
    private double lastProx;
    private double lastSlope = 1;

    Drift(Reduction potential, Dynamics dynamics) {
        this(potential, dynamics, dynamics.scheme() == Scheme.PGLA);
    }

    /** PGLA's hidden state goes through the prox before each step down F. Its start, which is a draw, does not. */
    Drift(Reduction potential, Dynamics dynamics, boolean startsWithProx) {
        this.potential = potential;
        this.dynamics = dynamics;
        this.startsWithProx = startsWithProx;
        map = dynamics.map();
        file = dynamics.fileMap();
        noise = dynamics.noiseScale();
        proxStep = dynamics.proxStep();
        onMinimiser = 1e-12 * noise + 4 * Vectors.EPSILON * Math.abs(potential.origin);
        parts = dynamics.scheme().usesSplit() ? potential.parts() : null;
        // Where y + τV′(y) falls, it takes each value more than once.
        boolean canFold = dynamics.scheme().hasProx() && parts == null;
        for (Secant secant : canFold ? potential.concavities : List.<Secant>of()) {
            double before = secant.low() + proxStep * secant.lowSlope();
            double after = secant.high() + proxStep * secant.highSlope();
            if (after < before) {
                folds.add(new Interval(after, before));
            }
        }
    }

    /** Returns the coordinate after the scheme. An explicit step can overshoot to a negative radius. */
    double scheme(double x) {
        return step(x, false, startsWithProx);
    }

    /** Returns the coordinate after the scheme and an error that is not random. */
    double withError(double x) {
        return step(x, true, startsWithProx);
    }

    private double step(double x, boolean hasError, boolean afterProx) {
        if (file != null) {
            return file.apply(this, hasError, x, 0);
        }
        if (parts == null) {
            // The trapezoid's hidden state is reflected in its prox, and so takes an error twice.
            return 2 * (hasError ? pushed(prox(x), x) : prox(x)) - x;
        }
        double y = afterProx ? prox(x) : x;
        // MYULA also steps down the envelope of G.
        double envelope = dynamics.scheme() == Scheme.MYULA ? dynamics.tau() * (x - prox(x)) / proxStep : 0;
        return y - limited(dynamics.tau() * parts.smoothSlope(y)) - envelope;
    }

    /** Returns where the mass at x goes, if the noise is not simply added; an empty row if that is not known. */
    @Nullable
    Row bentRow(double x, Grid grid) {
        if (map.addsNoise()) {
            return null;
        }
        Row row = BentNoise.row(fromNormal(x), grid, noise);
        metFoldedNoise |= row.isEmpty();
        return row;
    }

    /** Returns a file's step from x, as a function of its normal. */
    DoubleUnaryOperator fromNormal(double x) {
        return z -> Objects.requireNonNull(file).apply(this, true, x, z);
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
        return dynamics.showsProx() ? p + proxMove(p, proxStep) : draw;
    }

    double pushed(double moved, double from) {
        return switch (dynamics.error()) {
            case CONSTANT -> moved + dynamics.delta();
            // As in the kernel, rounding must not pick the side of the minimiser.
            case OUTWARD -> moved + ((Math.abs(moved) > onMinimiser ? moved : from) < 0 ? -1 : 1) * dynamics.delta();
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
        double at = startsWithProx ? prox(x) : x;
        double move = dynamics.tau() * split.smoothSlope(at);
        boolean undefined = Double.isNaN(move)
                || (inside != x
                        && (!split.isBeyondWall(inside + Math.copySign(1e-3 * noise, x - inside))
                                || (at == inside && Math.abs(move) > DIVERGED * noise)));
        metUndefinedSlope |= undefined && potential.domain.hasWall();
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
            y = step(y, false, dynamics.hidesState());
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
        if (parts == null ? potential.domain.hasWall() : metUndefinedSlope) {
            return new DivergenceException(
                    dynamics.scheme() + " steps to where " + (parts == null ? "V" : "the smooth part of V")
                            + " has no gradient: " + potential.domain.describeWalls());
        }
        return new DivergenceException(dynamics.scheme() + " diverges at this step size: " + how);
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
                    + Numbers.rounded(potential.origin + x, 9) + "; take a smaller tau");
        }
    }

    /** Returns τV′(x). */
    double explicitMove(double x) {
        double radial = potential.geometry.isRadial() && x < 0 ? -1 : 1;
        return limited(radial * dynamics.tau() * potential.slope(radial * x));
    }

    /** Returns the prox's step times the slope of the function that it is the prox of. */
    double proxMove(double x, double step) {
        return parts == null
                ? step / dynamics.tau() * explicitMove(x)
                : limited(step * parts.subgradient(potential.nearestPoint(x)));
    }

    private static double limited(double move) {
        return Math.max(-HUGE, Math.min(HUGE, move));
    }

    double prox(double x) {
        return prox(x, proxStep);
    }

    double prox(double x, double step) {
        // An explicit step before it can overshoot the centre.
        if (x < 0 && potential.geometry.isRadial()) {
            return -prox(-x, step);
        }
        if (x != lastPoint || step != lastStep) {
            Root root = new Root(y -> (y - x) + proxMove(y, step), potential.intervalNear(x), 0x1p-56 * noise);
            // Unless V is convex, another well may hold a root too, so the search then starts from x itself.
            double guess = lastProx + (x - lastPoint) / lastSlope;
            boolean isWarm = Double.isFinite(guess) && (parts != null || potential.isLogConcave());
            double prox = root.from(isWarm ? guess : x, isWarm ? lastSlope : 1, Math.ulp(x) + 0x1p-70 * noise);
            double secant = Math.abs((x - lastPoint) / (prox - lastProx));
            lastSlope = secant > 1 ? secant : 1;
            lastPoint = x;
            lastStep = step;
            lastProx = prox;
        }
        return lastProx;
    }
}
