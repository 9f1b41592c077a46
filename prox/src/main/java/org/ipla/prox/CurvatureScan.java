package org.ipla.prox;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Looks for negative curvature in a formula, so that the certificate need not take it for convex. This is a scan, not a
 * proof: it reads the secants of f′ at spacings of 0.5% from 1e-6 to 1e6, and so also sees a concave kink.
 */
final class CurvatureScan {
    private static final double NEAREST = 1e-6;
    private static final double RATIO = 1.005;
    private static final int POINTS = 5541;
    // A secant averages f″ over its interval, and so falls a little short of the deepest point.
    private static final double MARGIN = 1.01;

    private CurvatureScan() {}

    /** Returns the curvature of f(|x|), which across the radius is f′(r)/r; 0 if none is negative. */
    static Constants radial(Profile profile) {
        double across = radii().map(r -> (profile.slope(r) + profile.slopeError(r)) / r)
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        return declared(Math.min(across, lowestSecant(profile, radii().toArray())));
    }

    /** Returns the curvature of Σ f(x_i); 0 if none is negative. */
    static Constants separable(Profile profile) {
        return declared(lowestSecant(
                profile,
                DoubleStream.concat(radii(), radii().map(r -> -r)).sorted().toArray()));
    }

    private static DoubleStream radii() {
        return IntStream.range(0, POINTS).mapToDouble(i -> NEAREST * Math.pow(RATIO, i));
    }

    private static double lowestSecant(Profile profile, double[] points) {
        double lowest = 0;
        for (int i = 1; i < points.length; i++) {
            double before = profile.slope(points[i - 1]) - profile.slopeError(points[i - 1]);
            double after = profile.slope(points[i]) + profile.slopeError(points[i]);
            double secant = (after - before) / (points[i] - points[i - 1]);
            lowest = Double.isFinite(secant) ? Math.min(lowest, secant) : lowest;
        }
        return lowest;
    }

    private static Constants declared(double lowest) {
        return Constants.none().withCurvature(MARGIN * Math.min(0, lowest));
    }
}
