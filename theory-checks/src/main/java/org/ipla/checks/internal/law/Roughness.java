package org.ipla.checks.internal.law;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Domain.Interval;
import org.ipla.prox.internal.Numbers;

/**
 * The point where a slope is least smooth. Near it the slope is a smooth function plus a multiple of distance^order: the order
 * is 0 at a kink, p − 1 for |x|^p, 1 where the curvature jumps, and +∞ if there is no such point.
 */
record Roughness(double at, double order) {
    // Odd, so that no node lies on the point itself.
    private static final int DEGREE = 7;
    // In tolerances. The point is placed to within one, so that its offset does not matter at so many.
    private static final double CLEAR = 1e4;
    private static final double WIDER = 16;

    static Roughness of(Drift drift, GridStart start, DoubleUnaryOperator slope) {
        Subdivision slopes = Breakpoints.ofSlope(drift.potential, slope);
        // The pieces end at the origin, and so may miss a jump there.
        Roughness worst = near(0, drift.potential, slope);
        for (Interval piece : Breakpoints.pieces(drift.potential, drift.dynamics, start)) {
            for (double t : slopes.deepest(piece.low(), piece.high())) {
                Roughness here = near(t, drift.potential, slope);
                worst = here.order < worst.order ? here : worst;
            }
        }
        return worst;
    }

    /** Names the point, to the accuracy that it was found with. */
    String place(Reduction potential) {
        double x = potential.origin + at;
        return (potential.geometry.isRadial() ? "radius " : "")
                + Numbers.rounded(x * x < 1e-8 * potential.squaredScale() ? 0 : x, 3);
    }

    /** Closes in on the point beside t, and sees how a polynomial's misfit grows with the interval around it. */
    private static Roughness near(double t, Reduction potential, DoubleUnaryOperator slope) {
        double length = Math.sqrt(potential.squaredScale());
        double shortest = Math.min(1e-3 * length, 0x1p-24 * (Math.abs(potential.origin) + Math.abs(t) + length));
        double tolerance =
                8 * potential.slopeNoise + 1e-10 * (Math.abs(slope.applyAsDouble(t + shortest)) + 1 / length);
        Subdivision polynomials = new Subdivision(slope, DEGREE, (low, high, size) -> tolerance);
        // A pole on a wall lies where no draw comes.
        double longest = potential.domain.walls().stream()
                .mapToDouble(wall -> Math.abs(wall - potential.origin - t) / (2 * WIDER))
                .reduce(length, Math::min);
        DoubleBinaryOperator misfit = (centre, h) -> polynomials.misfit(centre - h, centre + h);
        double at = t;
        double h = 2 * reach(misfit, t, shortest, longest);
        for (; h > shortest / 256 && misfit.applyAsDouble(at, 2 * h) > 1; h /= 2) {
            // Keep the worst of three overlapping halves.
            double side = misfit.applyAsDouble(at - h, h) > misfit.applyAsDouble(at + h, h) ? at - h : at + h;
            at = misfit.applyAsDouble(side, h) > misfit.applyAsDouble(at, h) ? side : at;
        }
        h = h == 0 ? 0 : reach(misfit, at, shortest, longest);
        double here = misfit.applyAsDouble(at, h);
        // A misfit that grows like a fourth power is that of a smooth function.
        return h == 0 || here > 16 * misfit.applyAsDouble(at, h / 2)
                ? new Roughness(at, Double.POSITIVE_INFINITY)
                : new Roughness(at, Math.log(misfit.applyAsDouble(at, WIDER * h) / here) / Math.log(WIDER));
    }

    /** Returns the shortest distance over which the misfit is clear, or 0 if there is none. */
    private static double reach(DoubleBinaryOperator misfit, double centre, double shortest, double longest) {
        double h = shortest;
        while (h < longest && misfit.applyAsDouble(centre, h) <= CLEAR) {
            h *= 2;
        }
        return h < longest ? h : 0;
    }
}
