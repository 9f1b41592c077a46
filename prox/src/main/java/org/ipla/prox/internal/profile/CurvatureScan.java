package org.ipla.prox.internal.profile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Looks for negative curvature in a formula, so that the certificate need not take it for convex. This is a scan, not a
 * proof: it reads the secants of f′ between the {@link ScanPoints}, and so also sees a concave kink, and it zooms in
 * wherever they dip. Each secant is rounded up, so what it finds is there.
 */
public final class CurvatureScan {
    // A secant averages f″ over its interval, and so falls a little short of the deepest point.
    private static final double MARGIN = 1.01;
    // A dip that is shallower than this share of its sides is rounding.
    private static final double DIP = 1e-6;
    private static final int MAX_DIPS = 32;
    private static final int ZOOM_PARTS = 12;

    private final Formula formula;
    private final double[] points;
    private double lowestSecant;

    private CurvatureScan(Formula formula, boolean radial, double[] hints) {
        this.formula = formula;
        points = ScanPoints.of(formula, radial, hints);
        // The radius 0 may be outside the domain, though no secant ends there.
        DoubleStream origin = radial ? DoubleStream.of(0) : DoubleStream.empty();
        formula.restrictTo(Domain.scanned(
                formula, DoubleStream.concat(origin, Arrays.stream(points)).toArray()));
    }

    /**
     * The least curvatures that were met.
     *
     * @param overall in any direction
     * @param scalar what the scalar equation of the prox may assume
     */
    public record Least(double overall, double scalar) {}

    /** Scans Σ f(x_i), or f(|x|), whose curvature across the radius is f′(r)/r. It looks closely around the hints. */
    public static Least of(Formula formula, boolean radial, double... hints) {
        CurvatureScan scan = new CurvatureScan(formula, radial, hints);
        double along = scan.along();
        if (!radial) {
            double least = formula.domain().defect().isEmpty() ? along : -Double.MAX_VALUE;
            return new Least(least, least);
        }
        double across = withMargin(scan.across());
        // A radial formula that is undefined around the origin is not convex for any curvature.
        double overall = formula.domain().first() > Double.MIN_NORMAL
                        || !formula.domain().defect().isEmpty()
                ? -Double.MAX_VALUE
                : Math.min(along, across);
        // f′(r)/r is far below every f″ only if the origin is a peak.
        // A peak there does not affect the equation for the radius.
        double scalar = overall < 2 * along ? along : overall;
        return new Least(overall, scalar);
    }

    private static double withMargin(double lowest) {
        return Math.max(-Double.MAX_VALUE, MARGIN * lowest);
    }

    private double across() {
        return Math.min(
                0,
                Arrays.stream(points)
                        .map(r -> (formula.slope(r) + formula.slopeError(r)) / r)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
    }

    private double along() {
        double[] secants = secants(points);
        return withMargin(Math.min(lowest(secants), deepestDip(secants)));
    }

    private double deepestDip(double[] secants) {
        return IntStream.range(1, secants.length - 1)
                .filter(i -> secants[i] <= Math.min(secants[i - 1], secants[i + 1])
                        && secants[i] + DIP * Math.abs(secants[i]) < Math.max(secants[i - 1], secants[i + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> secants[i]))
                .limit(MAX_DIPS)
                .mapToDouble(i -> zoom(points[i - 1], points[i + 2], secants[i]))
                .min()
                .orElse(0);
    }

    /** Follows the lowest secant into ever shorter intervals, until rounding or a smooth bottom stops its fall. */
    private double zoom(double from, double to, double known) {
        double[] points = IntStream.rangeClosed(0, ZOOM_PARTS)
                .mapToDouble(i -> from + (to - from) * i / ZOOM_PARTS)
                .toArray();
        double[] secants = secants(points);
        int best = 0;
        for (int i = 1; i < secants.length; i++) {
            best = secants[i] < secants[best] ? i : best;
        }
        return secants[best] < known - DIP * Math.abs(known)
                ? zoom(points[Math.max(0, best - 1)], points[Math.min(ZOOM_PARTS, best + 2)], secants[best])
                : Math.min(known, secants[best]);
    }

    /** Returns one for each interval. It reaches back over points of unknown slope, and is +∞ if it ends at one. */
    private double[] secants(double[] points) {
        double[] secants = new double[points.length - 1];
        double from = Double.NaN;
        double before = Double.NaN;
        for (int i = 0; i < points.length; i++) {
            double slope = formula.slope(points[i]);
            double error = formula.slopeError(points[i]);
            double secant = (slope + error - before) / (points[i] - from);
            if (i > 0) {
                secants[i - 1] = Double.isFinite(secant) ? secant : Double.POSITIVE_INFINITY;
                if (secants[i - 1] < lowestSecant) {
                    lowestSecant = secant;
                    formula.markConcave(from, points[i]);
                }
            }
            if (Double.isFinite(slope + error)) {
                from = points[i];
                before = slope - error;
            }
        }
        return secants;
    }

    private static double lowest(double[] secants) {
        return Math.min(0, Arrays.stream(secants).min().orElse(0));
    }
}
