package org.ipla.prox.internal.probe;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ipla.prox.HasProx;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Eigenpair;
import org.ipla.prox.internal.Region;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;
import org.jspecify.annotations.Nullable;

/**
 * Where one well of a target lies, and how wide it is. It depends on no seed.
 *
 * <p>A {@link Descent} finds the bottom, and measures its own units on the way. The bottom may hold no mass, as in a funnel's
 * neck or a corner of walls. So the centre is the point of the path with the most mass near it, as in Pathfinder (Zhang et
 * al. 2022).
 *
 * @param path the start, and ever lower points down to the bottom
 * @param preconditioner takes the origin to the centre, and the unit vectors to V's widths there
 * @param value V at the centre
 */
public record Location(Probe potential, List<Point> path, Preconditioner preconditioner, double value) {
    /** Above this dimension, a look along every axis costs more than sampling does. */
    public static final int MAX_AXES = 2500;

    /** A descent holds some 30 vectors, which above this dimension is far more memory than a chain needs. */
    static final int MAX_DESCENDED = 1 << 18;

    private static final int MAX_ROUNDS = 30;
    private static final int STEPS_A_ROUND = 100;
    private static final double SETTLED_FALL = 0.1;
    private static final double RISE_RATIO = 4;
    // The way up the path ends where the logarithm of the mass is this far below its best.
    private static final double LOST_MASS = 5;
    private static final int MAX_RECENTRINGS = 20;
    private static final int MAX_HALVINGS = 200;
    private static final int MAX_PRODUCTS = 128;
    private static final int MAX_BASIS_ENTRIES = 1 << 20;
    // In widths.
    private static final double SECANT = 1e-3;

    /**
     * Finds the well below the start; or else below a point inside the constraints, the declared minimiser or the origin.
     *
     * @throws NumericalException if no point is found at which V and its gradient are finite
     */
    public static Location of(Probe potential, Region region, double @Nullable [] start) {
        return below(potential, new Descent(potential, inside(potential.inner(), start, region.interior())));
    }

    /**
     * As {@link #of}, for a caller who leaves a faulty potential for others to report. A start outside the support is passed
     * over. If no point of the support is found, the centre is the origin and the value is +∞. In very high dimension
     * there is no descent, and the centre is where one with no start would begin.
     */
    public static Location search(Potential potential, double @Nullable [] start) {
        Probe probe = new Probe(potential);
        try {
            Region region = Region.of(potential);
            if (potential.dimension() > MAX_DESCENDED) {
                double[] x = inside(potential, null, region.interior());
                return at(probe, new Point(x, probe.value(x)));
            }
            return of(probe, region, start != null && probe.isRegular(start) ? start : null);
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError nowhere) {
            Probe.passOnInterrupt(nowhere);
            Point origin = new Point(new double[potential.dimension()], Double.POSITIVE_INFINITY);
            return new Location(probe, List.of(origin), Preconditioner.at(origin.x()), origin.value());
        }
    }

    /** Goes on with a descent that has begun. */
    public static Location below(Probe potential, Descent descent) {
        Widths widths = Widths.alongAxes(potential, descent.end());
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double before = descent.end().value();
            descent.quasiNewton(round == 0 ? widths.preconditioner() : widths.turned(potential), STEPS_A_ROUND);
            if (round > 0 && !potential.constants().isDifferentiable() && potential.inner() instanceof HasProx own) {
                descent.proximal(own, widths.preconditioner().widest());
            }
            widths = widths.remeasured(potential, descent.end());
            if (round > 0 && before - descent.end().value() < SETTLED_FALL) {
                break;
            }
        }
        Widths central = recentred(potential, heaviest(potential, descent.path(), widths));
        return new Location(potential, descent.path(), central.turned(potential), central.value());
    }

    /** Measures the widths at a point, which is taken for the centre as it is. */
    public static Location at(Probe potential, Point point) {
        return new Location(
                potential, List.of(point), Widths.alongAxes(potential, point).turned(potential), point.value());
    }

    public Point bottom() {
        return path.get(path.size() - 1);
    }

    /** Returns Laplace's estimate of the logarithm of the well's mass, up to a constant that depends on d alone. */
    public double logMass() {
        return preconditioner.logVolume() - value;
    }

    /**
     * Returns the direction of least curvature at the centre, about one conditional width long. It comes from differences of
     * the gradient, so it is only a proposal, to be tried on V itself.
     */
    public double[] softest() {
        double[] widths = preconditioner.conditionalWidths();
        UnaryOperator<double[]> hessian = w -> Vectors.times(
                widths,
                Eigenpair.change(potential::gradient, preconditioner.centre(), SECANT, Vectors.times(widths, w)));
        int d = widths.length;
        int products = Math.max(1, Math.min(Math.min(d, MAX_PRODUCTS), MAX_BASIS_ENTRIES / d));
        Eigenpair softest = Eigenpair.softest(hessian, Vectors.irregular(d, 1), products);
        return Vectors.times(widths, softest.direction());
    }

    /** Returns the largest width found: a Gaussian's largest sd, within 5%. It is infinite if V is flat along a line. */
    public double largestSd() {
        if (!Double.isFinite(value)) {
            return Double.POSITIVE_INFINITY;
        }
        Ray softest = new Ray(potential, preconditioner.centre(), value, softest());
        double oblique = softest.slice().width() * Vectors.norm(softest.direction());
        return Math.max(oblique, Arrays.stream(preconditioner.widths()).max().orElseThrow());
    }

    /** Climbs the path through heights of 1, 4, 16, … above its end. */
    private static Widths heaviest(Probe potential, List<Point> path, Widths atBottom) {
        Widths best = atBottom;
        Widths latest = atBottom;
        int lower = path.size() - 1;
        for (double rise = 1; lower > 0 && latest.logMass() > best.logMass() - LOST_MASS; rise *= RISE_RATIO) {
            double level = atBottom.value() + rise;
            while (lower > 0 && path.get(lower - 1).value() <= level) {
                lower--;
            }
            Point from = path.get(lower);
            double[] way = Vectors.minus(path.get(Math.max(0, lower - 1)).x(), from.x());
            latest = latest.remeasured(potential, notAbove(potential, level, from, way));
            best = latest.logMass() > best.logMass() ? latest : best;
        }
        // Out of a deep neck those heights are far apart, and the mass lies near the path's first steps.
        for (int i = 1; i < path.size() && best.value() > atBottom.value() + LOST_MASS; i += 1 + i / 2) {
            latest = latest.remeasured(potential, path.get(i));
            best = latest.logMass() > best.logMass() ? latest : best;
        }
        return best;
    }

    /** Moves toward the middle of the slices while that gains mass, which takes a point off a wall. */
    private static Widths recentred(Probe potential, Widths first) {
        Widths best = first;
        for (int i = 0; i < MAX_RECENTRINGS; i++) {
            Point from = new Point(best.preconditioner().centre(), best.value());
            double level = best.value() + potential.dimension() / 2.0;
            Widths next = best.remeasured(potential, notAbove(potential, level, from, best.inward()));
            if (!(next.logMass() > best.logMass() + SETTLED_FALL)) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** Returns the end of the way, or of its half, quarter, …: the first at which V is at most the level, with a gradient. */
    public static Point notAbove(Probe potential, double level, Point from, double[] way) {
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
            double[] x = Vectors.along(from.x(), Math.scalb(1.0, -halvings), way);
            double value = potential.value(x);
            if (value <= level && potential.isRegular(x)) {
                return new Point(x, value);
            }
        }
        return from;
    }

    /** The potential is asked directly, so that what it throws at the start reaches the user. */
    private static double[] inside(Potential potential, double @Nullable [] start, double @Nullable [] interior) {
        double[] given = Optional.ofNullable(start != null ? start : interior)
                .or(potential.constants()::minimiser)
                .orElse(new double[potential.dimension()]);
        double value = potential.value(given);
        double[] x = value < Double.POSITIVE_INFINITY
                ? given.clone()
                : (start == null ? Support.find(potential, given, given) : Optional.<double[]>empty())
                        .orElseThrow(() -> new NumericalException("V is " + value + " at " + Vectors.show(given)
                                + (start == null ? ", and at every other point that was tried" : "")
                                + "; give a start at which it is finite"));
        double[] gradient = new double[x.length];
        potential.gradient(x, gradient);
        if (Double.isFinite(potential.value(x) + Vectors.norm(gradient))) {
            return x;
        }
        // V may have a pole, or its gradient be 0/0, at a point of symmetry.
        Probe probe = new Probe(potential);
        for (double nudge = 1e-12; nudge < 1e3; nudge *= 100) {
            double[] near = Vectors.along(x, nudge * (1 + Vectors.norm(x)), Vectors.filled(x.length, 1));
            if (probe.isRegular(near)) {
                return near;
            }
        }
        throw new NumericalException("V is " + potential.value(x) + " and its gradient is " + Vectors.show(gradient)
                + " at " + Vectors.show(x));
    }
}
