package org.ipla.prox.internal.probe;

import java.util.Optional;
import org.ipla.prox.internal.Doubles;
import org.ipla.prox.internal.Vectors;

/**
 * V along a half-line. Distances are in multiples of the direction.
 *
 * @param value V at the origin
 */
public record Ray(Probe potential, double[] origin, double value, double[] direction) {
    // A Gaussian's V has risen by this at one sd from its mode.
    private static final double RISE = 0.5;
    // The exponents of the shortest and the longest distance. Beyond that, squares overflow.
    private static final int SHORTEST = -1074;
    private static final int LONGEST = 500;
    // On a wall one reach is 0. It counts as this many times as short as the other.
    private static final double MAX_LOPSIDEDNESS = 0x1p100;

    /** The stretch of a line, around a point, on which V is at most 1/2 above its value there. */
    public record Slice(double behind, double ahead) {
        /**
         * Returns the geometric mean of the two reaches. On a quadratic that is the sd, wherever the point lies, and it falls
         * to 0 toward a wall. It is infinite if V is flat.
         */
        public double width() {
            double shorter = Math.min(behind, ahead);
            double longer = Math.max(behind, ahead);
            return Double.isInfinite(longer)
                    ? shorter
                    : Math.sqrt(Math.max(shorter, longer / MAX_LOPSIDEDNESS)) * Math.sqrt(longer);
        }

        /** Returns the way to its middle, or 0 if it has none. */
        double middle() {
            return Double.isFinite(ahead + behind) ? (ahead - behind) / 2 : 0;
        }
    }

    /** The last point at which V is finite, and the first at which it is not. */
    public record Wall(double[] inside, double[] outside) {}

    public double[] point(double distance) {
        return Vectors.along(origin, distance, direction);
    }

    public double rise(double distance) {
        return potential.value(point(distance)) - value;
    }

    public Ray reversed() {
        return new Ray(potential, origin, value, Vectors.times(-1, direction));
    }

    public Slice slice() {
        return new Slice(reversed().reach(), reach());
    }

    /** Returns a wall within this distance, if V is not finite at its end. */
    public Optional<Wall> wall(double distance) {
        if (Double.isFinite(rise(distance))) {
            return Optional.empty();
        }
        double inside = Doubles.lastPassing(0, distance, t -> Double.isFinite(rise(t)));
        return Optional.of(new Wall(point(inside), point(Math.nextUp(inside))));
    }

    /** Returns about where V has risen by 1/2. It brackets the exponent in growing strides, so any unit costs little. */
    private double reach() {
        int unit = Math.getExponent(Vectors.norm(direction));
        int low = Math.max(SHORTEST, SHORTEST - unit);
        int high = Math.min(Double.MAX_EXPONENT, LONGEST - unit);
        double lowRise = Double.NaN;
        double highRise = Double.NaN;
        for (int exponent = Math.max(low + 1, Math.min(high - 1, 0)), stride = 1; high - low > 1; stride *= 2) {
            double rise = rise(Math.scalb(1.0, exponent));
            if (rise <= RISE) {
                low = exponent;
                lowRise = rise;
            } else {
                high = exponent;
                highRise = rise;
            }
            exponent = Double.isNaN(highRise)
                    ? Math.min(low + stride, high - 1)
                    : Double.isNaN(lowRise) ? Math.max(high - stride, low + 1) : Math.floorDiv(low + high, 2);
        }
        if (Double.isNaN(highRise)) {
            return Double.POSITIVE_INFINITY;
        }
        // Between the two, V is taken to be a power of the distance.
        double share = StrictMath.log(RISE / lowRise) / StrictMath.log(highRise / lowRise);
        return Math.scalb(StrictMath.pow(2, share > 0 && share <= 1 ? share : lowRise == RISE ? 0 : 0.5), low);
    }
}
