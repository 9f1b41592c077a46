package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.Optional;
import java.util.function.Supplier;
import org.ipla.checks.internal.engine.EarlyOutcome;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Vectors;

/**
 * The mean curvature from a point y, on a sphere about the minimiser, to a point x.
 *
 * @param upper the curvature plus its rounding
 * @param isResolved whether it stands clear of 0: above its rounding, and much the same over a longer segment
 */
record Witness(double radius, Pair pair, double curvature, double upper, boolean isResolved) {
    private static final double ABOVE_NOISE = 16;
    // The share of its curvature that a segment keeps when cut to a quarter: 1/16 across the flat set of x⁴.
    private static final double STEADY = 0.9;
    private static final double FADING = 1.0 / 3;
    private static final double SAME_SHARE = 1e-6;
    private static final double SHORTEST_IN_WIDTHS = 1e-7;

    /** Tries segments of every length up to the scale: long ones pick up the curvature around, and short ones rounding. */
    static Witness along(TestPotential v, double radius, double scale, double[] y, double[] direction) {
        double[] gradient = v.gradient(y);
        double noise = 2 * v.slopeNoise(y, gradient, direction);
        double shortest = SHORTEST_IN_WIDTHS * Math.min(scale, v.width());
        Witness best = null;
        double longer = Double.NaN;
        double keptBefore = Double.NaN;
        for (double h = scale / 2; best == null || h > shortest; h /= 4) {
            double[] x = Vectors.along(y, h, direction);
            double[] step = Vectors.minus(x, y);
            Optional<double[]> atX = unlessOverflowing(() -> v.gradient(x));
            if (atX.isEmpty()) {
                assume(h > shortest, "V is within the range of a double beside the point");
                continue;
            }
            boolean lostInRounding = Vectors.distance(step, Vectors.times(h, direction)) > h / 10;
            if (best != null && lostInRounding) {
                break;
            }
            double length = Vectors.norm(step);
            double curvature = Vectors.dot(Vectors.minus(atX.get(), gradient), step) / (length * length);
            double upper = Math.max(0, curvature) + noise / length;
            boolean steady = best == null || isSteady(curvature / longer, keptBefore, radius);
            boolean isResolved = steady && curvature > ABOVE_NOISE * noise / length;
            // Where V is quadratic in pieces, the longest segment within one is known to be steady only from the next.
            if (best == null || upper < best.upper || (isResolved && !best.isResolved && curvature <= best.upper)) {
                best = new Witness(radius, new Pair(x, y), curvature, upper, isResolved);
            }
            keptBefore = curvature / longer;
            longer = curvature;
        }
        return best;
    }

    /**
     * A curvature that loses the same share at every cut is a pure power of the length, and ends at 0. One that loses a
     * little may rest on a small quadratic term. It is doubted only at the minimiser, where that merely gives R &gt; 0.
     */
    private static boolean isSteady(double kept, double keptBefore, double radius) {
        boolean purePower = Math.abs(kept - keptBefore) < SAME_SHARE;
        return kept > STEADY || (kept > FADING && radius > 0 && !purePower);
    }

    /** An overflow at one point says nothing of the others. */
    static <T> Optional<T> unlessOverflowing(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (EarlyOutcome early) {
            if (early.outcome() instanceof Outcome.Unmet) {
                return Optional.empty();
            }
            throw early;
        }
    }
}
