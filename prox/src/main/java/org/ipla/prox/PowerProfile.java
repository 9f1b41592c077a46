package org.ipla.prox;

import org.ipla.prox.internal.Vectors;

/** f(r) = r^p/p + a r²/2, for r ≥ 0. */
record PowerProfile(double p, double a) implements Profile {
    @Override
    public double value(double r) {
        return raised(r, p) / p + a * r * r / 2;
    }

    @Override
    public double slope(double r) {
        return raised(r, p - 1) + a * r;
    }

    @Override
    public double curvature(double r) {
        return (p - 1) * raised(r, p - 2) + a;
    }

    @Override
    public double slopeError(double r) {
        double slope = slope(r);
        // A slope that underflows has an absolute error, not a relative one.
        return slope < 0x1p-960 && r > 0 ? 0x1p-1010 : 2 * Vectors.EPSILON * slope;
    }

    double leastCurvature() {
        return p == 2 ? 1 + a : a;
    }

    /** Spares the quartic, the paper's example, a call of pow. */
    private static double raised(double r, double exponent) {
        return exponent == 3 ? r * r * r : Math.pow(r, exponent);
    }
}
