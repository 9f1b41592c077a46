package org.ipla.sampler.internal.bias;

import java.util.ArrayList;
import java.util.List;
import org.ipla.prox.Potential;
import org.ipla.prox.Prox;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Descent.Point;
import org.ipla.prox.internal.probe.Location;
import org.jspecify.annotations.Nullable;

/**
 * The δ for a user who gives none. The paper's τ² is not a length, so it suits only targets about 1 wide: an error δ at
 * each step can move the mean by δs/τ standard deviations, where s is the largest one.
 */
public final class DefaultDelta {
    /** No search sees every point that chains visit, so rounding may put this δ out of reach by up to this share of the noise. */
    public static final double ALLOWANCE = 1e-4;

    // δ stays τ² if errors that all point the same way would move the mean by no more than this.
    private static final double MAX_SHIFT = 0.25;
    private static final double REPLACEMENT_SHIFT = 0.05;
    // Rounding varies from point to point, so δ keeps some room above it.
    private static final double MIN_HEADROOM = 2;
    private static final double MAX_HEADROOM = 64;
    // A bound above this share of the state and the noise is a failed solve, not rounding.
    private static final double MAX_ROUNDING = 1e-4;
    // For a log-concave target, V is rarely more than d plus this above its minimum.
    private static final double MAX_RISE = 20;
    private static final double NOISE_LENGTHS = 3;
    // A chain diffuses this many lengths of its noise in 10¹⁰ steps.
    private static final double REACH = 1e5;

    private DefaultDelta() {}

    /** Returns τ², unless that is too coarse for the target's width or too fine for the solver's rounding. */
    public static double of(Location location, double tau, double @Nullable [] start) {
        double largestSd = location.largestSd();
        double sd = Double.isFinite(largestSd) ? largestSd : 0;
        double coarsest = REPLACEMENT_SHIFT * tau / sd;
        double wanted = tau * sd > MAX_SHIFT ? coarsest : StrictMath.pow(tau, 2);
        double floor = whereChainsGo(location, tau, start).stream()
                .mapToDouble(x -> unavoidableError(location.potential().inner(), x, tau, wanted / MIN_HEADROOM))
                .max()
                .orElseThrow();
        return floor == 0 ? wanted : Math.max(MIN_HEADROOM * floor, Math.min(MAX_HEADROOM * floor, coarsest));
    }

    /** Returns the start, points a step's noise from the centre, and points on the edge of the target's bulk. */
    private static List<double[]> whereChainsGo(Location location, double tau, double @Nullable [] start) {
        double[] centre = location.preconditioner().centre();
        double noiseScale = Math.sqrt(2 * tau);
        double edge = location.value() + centre.length + MAX_RISE;
        Point middle = new Point(centre, location.value());
        double[] step = Vectors.irregular(centre.length, 0);
        List<double[]> directions = List.of(location.preconditioner().toMove(step), location.softest());
        List<double[]> points = new ArrayList<>(List.of(start == null ? centre : start));
        for (int sign = -1; sign <= 1; sign += 2) {
            points.add(Vectors.along(centre, sign * NOISE_LENGTHS * noiseScale, step));
            for (double[] direction : directions) {
                double length = sign * REACH * noiseScale * Math.sqrt(centre.length) / Vectors.norm(direction);
                points.add(Location.notAbove(location.potential(), edge, middle, Vectors.times(length, direction))
                        .x());
            }
        }
        return points;
    }

    /** Returns the solver's best bound at x if rounding keeps it above the goal, and else 0. */
    private static double unavoidableError(Potential potential, double[] x, double tau, double goal) {
        try {
            double bound = Prox.of(potential).approximate(x, tau, goal, new double[x.length]);
            return bound > goal && bound <= MAX_ROUNDING * (Vectors.norm(x) + Math.sqrt(tau)) ? bound : 0;
        } catch (RuntimeException failure) {
            // This failure does not depend on δ. A chain that reaches this point will report it.
            return 0;
        }
    }
}
