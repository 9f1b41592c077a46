package org.ipla.prox;

import java.util.Arrays;
import java.util.function.Predicate;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Preconditioner;
import org.ipla.prox.internal.probe.Probe;
import org.ipla.prox.internal.probe.Support;
import org.ipla.prox.internal.probe.Widths;

/** Finds x*, the point at which the paper centres every norm. */
public final class Minimiser {
    private static final int DESCENT_STEPS = 100;
    private static final int MAX_ESCAPES = 8;
    private static final int MAX_RESCALINGS = 4;
    // Units are powers of 2^8, so a change of them is exact, and widths that are alike share one.
    private static final int BITS_A_UNIT = 8;
    // A nudge changes V by about this much, so it is about 1e-4 standard deviations long.
    private static final double NUDGE = 1e-8;

    private Minimiser() {}

    /**
     * Returns the declared minimiser, or else one found by a descent that the proximal point method finishes. That is
     * steered by gradients, so a large constant in V does no harm. If V is not convex, the result is a local minimiser: a
     * point from which a nudge leads no lower.
     *
     * @throws NumericalException if V falls for ever along the way, as when exp(−V) has no finite integral
     */
    public static double[] of(Potential potential) {
        return potential
                .constants()
                .minimiser()
                .map(declared -> Require.length("the declared minimiser", potential.dimension(), declared))
                .orElseGet(() -> search(new Probe(potential)));
    }

    /** In mixed units, rounding in a narrow coordinate hides the slope along a wide one. So it goes on in the target's own. */
    private static double[] search(Probe potential) {
        Preconditioner identity = Preconditioner.at(new double[Require.dimension(potential.dimension())]);
        ProximalPoint method = new ProximalPoint(potential);
        enterSupport(potential, method);
        double[] x = settle(potential, method, identity);
        boolean followsGradients = potential.constants().isDifferentiable() && !(potential.inner() instanceof HasProx);
        double[] units = Vectors.filled(x.length, 1);
        for (int round = 0; followsGradients && round < MAX_RESCALINGS; round++) {
            double[] before = units;
            units = unitsAt(potential, x);
            if (Arrays.equals(units, before)) {
                break;
            }
            Preconditioner frame = identity.scaledBy(units);
            Probe rescaled = new Probe(frame.whiten(potential));
            method = new ProximalPoint(rescaled);
            method.moveTo(frame.toWhitened(x));
            x = settle(rescaled, method, frame);
        }
        return x;
    }

    private static double[] unitsAt(Probe potential, double[] x) {
        Preconditioner shape =
                Widths.alongAxes(potential, new Point(x, potential.value(x))).preconditioner();
        double widest = shape.widest();
        return Vectors.of(
                x.length,
                i -> Math.scalb(1.0, Math.getExponent(shape.conditionalWidth(i) / widest) / BITS_A_UNIT * BITS_A_UNIT));
    }

    /** Runs the method on a potential in these coordinates, and returns its end in the user's. */
    private static double[] settle(Probe potential, ProximalPoint method, Preconditioner frame) {
        for (int escapes = 0; ; escapes++) {
            method.moveTo(nearBottom(potential, method.point()));
            boolean isSmooth = potential.constants().isDifferentiable();
            method.run(1, x -> isSmooth && Vectors.norm(potential.gradient(x)) == 0);
            double[] x = method.point();
            Pole.below(potential, x).ifPresent(pole -> {
                throw new NumericalException(
                        "V has no minimiser: it falls without limit toward " + Vectors.show(frame.toPoint(pole)));
            });
            if (!method.hasSettled()) {
                throw new NumericalException(
                        "V has no minimiser: it is still falling at " + Vectors.show(frame.toPoint(x)));
            }
            if (!isSmooth
                    || escapes == MAX_ESCAPES
                    || !(leadsLower(potential, method, x, 1) || leadsLower(potential, method, x, -1))) {
                return frame.toPoint(x);
            }
        }
    }

    /** The prox of the origin is the point inside that is nearest to it, so a search is the last resort. */
    private static void enterSupport(Probe potential, ProximalPoint method) {
        double[] origin = method.point();
        if (potential.value(origin) == Double.POSITIVE_INFINITY) {
            method.step(1);
        }
        if (!potential.constants().isDifferentiable()) {
            return;
        }
        if (potential.inner().value(method.point()) < Double.POSITIVE_INFINITY) {
            if (Double.isNaN(Vectors.norm(potential.gradient(method.point())))) {
                throw new NumericalException("the gradient is NaN at " + Vectors.show(method.point()));
            }
            return;
        }
        method.moveTo(Support.find(potential.inner(), origin, origin)
                .orElseThrow(() -> new NumericalException("no minimiser was found: V is infinite or NaN at "
                        + Vectors.show(origin) + ", and at every other point that was tried")));
    }

    /** Returns the descent's last point that is clearly above its end, where a slope that fades may have underflowed. */
    private static double[] nearBottom(Probe potential, double[] start) {
        Descent descent = new Descent(potential, start);
        descent.quasiNewton(Preconditioner.at(start), DESCENT_STEPS);
        return descent.path().stream()
                .takeWhile(point -> point.value() > descent.end().value() + Descent.NEGLIGIBLE)
                .reduce((earlier, later) -> later)
                .map(Point::x)
                .orElse(start);
    }

    /** Says if the method, begun just beside x, leaves it for a point that is no higher. If so, it stays there. */
    private static boolean leadsLower(Probe potential, ProximalPoint method, double[] x, int side) {
        double[] nudge = nudge(potential, x, Vectors.times(side, Vectors.irregular(x.length, 0)));
        double length = Vectors.norm(nudge);
        double value = potential.value(x);
        Predicate<double[]> hasLeft = y -> Vectors.distance(y, x) > 4 * length && potential.value(y) <= value;
        method.moveTo(Vectors.along(x, 1, nudge));
        method.run(
                length * length / NUDGE / 10,
                hasLeft.or(y -> Vectors.distance(y, x) <= length / (64 * Math.sqrt(x.length))));
        return hasLeft.test(method.point());
    }

    /** Returns the multiple of a direction over which V changes by about {@link #NUDGE}, or 0 if there is none. */
    private static double[] nudge(Probe potential, double[] x, double[] direction) {
        double shortest = Math.max(1e-60, 1024 * Vectors.EPSILON * Vectors.norm(x));
        for (double length = shortest; length < 1e60; length *= 8) {
            double[] there = Vectors.along(x, length, direction);
            if (!(length * Math.abs(Vectors.dot(potential.gradient(there), direction)) < NUDGE)) {
                return Vectors.times(potential.isRegular(there) ? length : 0, direction);
            }
        }
        return new double[x.length];
    }
}
