package org.ipla.prox.internal.profile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Looks for negative curvature in a formula, so that the certificate need not take it for convex. This is a scan, not a
 * proof: it reads the secants of f′ between the {@link ScanPoints}, and so also sees a concave kink, and it zooms in
 * wherever they dip. Each secant is rounded up, so what it finds is there.
 *
 * <p>A formula's instances share it. It does each part of its work when that is first asked for.
 */
public final class CurvatureScan {
    // A secant averages f″ over its interval, and so falls a little short of the deepest point.
    private static final double MARGIN = 1.01;
    // A dip that is shallower than this share of its sides is rounding.
    private static final double DIP = 1e-6;
    private static final int MAX_DIPS = 32;
    private static final int ZOOM_PARTS = 12;

    final boolean radial;
    private final Formula formula;
    private final double[] hints;
    private double[] points = {};
    private @Nullable Domain domain;
    private @Nullable Least least;
    private double lowestSecant;
    private double[] mostConcave = {};

    /**
     * The least curvatures that were met.
     *
     * @param overall in any direction
     * @param scalar what the scalar equation of the prox may assume
     * @param where the two ends of the interval with the lowest secant, or nothing if none was negative
     */
    public record Least(double overall, double scalar, double[] where) {}

    /** Scans Σ f(x_i), or f(|x|), whose curvature across the radius is f′(r)/r. It looks closely around the hints. */
    CurvatureScan(Node f, boolean radial, double... hints) {
        formula = new Formula(f, this, null);
        this.radial = radial;
        this.hints = hints;
    }

    CurvatureScan around(double[] x) {
        return new CurvatureScan(formula.node(), radial, radial ? new double[] {Vectors.norm(x)} : x.clone());
    }

    synchronized Domain domain() {
        if (domain == null) {
            // The radius 0 may be outside the domain, though no secant ends there.
            DoubleStream origin = radial ? DoubleStream.of(0) : DoubleStream.empty();
            domain = Domain.scanned(
                    formula,
                    DoubleStream.concat(origin, Arrays.stream(points())).toArray());
        }
        return domain;
    }

    synchronized Least least() {
        if (least == null) {
            zoomInOnDips(secants(points()));
            double along = withMargin(lowestSecant);
            Domain found = Domain.of(formula);
            // A radial formula that is undefined around the origin is not convex for any curvature.
            boolean hasHole = !found.defect().isEmpty() || (radial && found.first() > Double.MIN_NORMAL);
            double overall = hasHole ? -Double.MAX_VALUE : radial ? Math.min(along, withMargin(across())) : along;
            // f′(r)/r is far below every f″ only if the origin is a peak.
            // A peak there does not affect the equation for the radius.
            least = new Least(overall, radial && overall < 2 * along ? along : overall, mostConcave);
        }
        return least;
    }

    synchronized double[] points() {
        points = points.length > 0 ? points : new ScanPoints(formula, radial).find(hints);
        return points;
    }

    private static double withMargin(double lowest) {
        return Math.max(-Double.MAX_VALUE, MARGIN * lowest);
    }

    private double across() {
        return Arrays.stream(points)
                .map(r -> slope(r, 1) / r)
                .filter(Double::isFinite)
                .reduce(0, Math::min);
    }

    private void zoomInOnDips(double[] secants) {
        IntStream.range(1, secants.length - 1)
                .filter(i -> secants[i] <= Math.min(secants[i - 1], secants[i + 1])
                        && secants[i] + DIP * Math.abs(secants[i]) < Math.max(secants[i - 1], secants[i + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> secants[i]))
                .limit(MAX_DIPS)
                .forEach(i -> zoom(points[i - 1], points[i + 2], secants[i]));
    }

    /** Follows the lowest secant into ever shorter intervals, until rounding or a smooth bottom stops its fall. */
    private void zoom(double from, double to, double known) {
        double[] parts = Vectors.of(ZOOM_PARTS + 1, i -> from + (to - from) * i / ZOOM_PARTS);
        double[] secants = secants(parts);
        int best = 0;
        for (int i = 1; i < secants.length; i++) {
            best = secants[i] < secants[best] ? i : best;
        }
        if (secants[best] < known - DIP * Math.abs(known)) {
            zoom(parts[Math.max(0, best - 1)], parts[Math.min(ZOOM_PARTS, best + 2)], secants[best]);
        }
    }

    /** Returns one for each interval. It reaches back over points of unknown slope, and is +∞ if it ends at one. */
    private double[] secants(double[] ends) {
        double[] secants = new double[ends.length - 1];
        double from = ends[0];
        double before = slope(from, -1);
        for (int i = 1; i < ends.length; i++) {
            double secant = (slope(ends[i], 1) - before) / (ends[i] - from);
            secants[i - 1] = Double.isFinite(secant) ? secant : Double.POSITIVE_INFINITY;
            if (secants[i - 1] < lowestSecant) {
                lowestSecant = secant;
                mostConcave = new double[] {from, ends[i]};
            }
            if (Double.isFinite(slope(ends[i], 1))) {
                from = ends[i];
                before = slope(from, -1);
            }
        }
        return secants;
    }

    /** Returns the end of the enclosure of f′ on one side. */
    private double slope(double t, int side) {
        return formula.slope(t) + side * formula.slopeError(t);
    }
}
