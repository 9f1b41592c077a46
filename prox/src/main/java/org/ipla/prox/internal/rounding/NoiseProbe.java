package org.ipla.prox.internal.rounding;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.internal.Vectors;

/**
 * Measures the rounding noise of a gradient that cannot be seen inside, as from a long sum that cancels.
 *
 * <p>It looks about 10⁻¹¹ of the way from a point, and leaves rounding with wider steps to the {@link StaircaseProbe}.
 */
public final class NoiseProbe {
    /** A move of this share of each coordinate is as large as the rounding of a point can be. */
    public static final double ROUNDING_MOVE = 16 * EPSILON;

    /** A residual that is this many times an allowance that was not probed is taken to be above the noise. */
    public static final double UNPROBED_MARGIN = 4096;

    private static final double SPACING = 1e-12;
    // Above 4, so that the stretches are disjoint; not whole, so that they round differently.
    private static final double SPACING_RATIO = 4.3;
    private static final double OUTLIER = 16;
    // A smooth bend grows by SPACING_RATIO³, about 80, from one stretch to the next. Noise does not grow.
    private static final double MIN_SMOOTH_GROWTH = 16;
    private static final double MIN_SPACING = 2 * EPSILON;

    private final Field field;
    private final double[] bend;

    /** The gradient near one point. */
    @FunctionalInterface
    public interface Field {
        /** Returns it, in an array that may be reused, where {@link #move} takes that point. */
        double[] near(double share, double width);
    }

    public NoiseProbe(int dimension, Field field) {
        this.field = field;
        bend = new double[dimension];
    }

    /** Moves each coordinate by this share of its size plus {@code width}. */
    public static void move(double[] y, double share, double width, double[] out) {
        for (int i = 0; i < y.length; i++) {
            // Thue–Morse signs: no smooth or periodic mode of the Hessian is orthogonal to them all along.
            double sign = Integer.bitCount(i) % 2 == 0 ? 1 : -0.5;
            out[i] = y[i] + sign * share * (y[i] + Math.copySign(width, y[i]));
        }
    }

    /**
     * Returns the noise, as a rule from twelve gradients; {@code width} is the scale for coordinates near 0. One stretch can show
     * too little by luck, or far too much if it spans a kink of the Hessian; so the largest of three counts, unless it
     * stands alone.
     */
    public double measure(double width) {
        return measure(width, Double.POSITIVE_INFINITY);
    }

    /** As {@link #measure(double)}, for a field that is known to bend beyond this share of the point's size. */
    public double measure(double width, double straightShare) {
        double central = Math.min(SPACING, Math.max(straightShare / (4 * SPACING_RATIO), SPACING_RATIO * MIN_SPACING));
        double near = thirdDifference(central / SPACING_RATIO, width);
        double middle = thirdDifference(central, width);
        double far = thirdDifference(central * SPACING_RATIO, width);
        for (double spacing = central / (SPACING_RATIO * SPACING_RATIO);
                spacing > MIN_SPACING && isTooWide(near, middle, far);
                spacing /= SPACING_RATIO) {
            far = middle;
            middle = near;
            near = thirdDifference(spacing, width);
        }
        double median = Math.max(Math.min(near, middle), Math.min(Math.max(near, middle), far));
        return Math.min(OUTLIER * median, Math.max(near, Math.max(middle, far)));
    }

    /** A target that is narrow and far from the origin can bend, or end at a wall, even within these stretches. */
    private static boolean isTooWide(double near, double middle, double far) {
        return Double.isNaN(far) || (far > MIN_SMOOTH_GROWTH * middle && middle > SPACING_RATIO * near && near > 0);
    }

    /**
     * Over so short a stretch this is all noise, about √20 times that of one gradient. It is taken to one side, since a
     * solution often sits on a kink.
     */
    private double thirdDifference(double spacing, double width) {
        Vectors.copy(field.near(spacing, width), bend);
        Vectors.addScaled(bend, -3, field.near(2 * spacing, width), bend);
        Vectors.addScaled(bend, 3, field.near(3 * spacing, width), bend);
        Vectors.addScaled(bend, -1, field.near(4 * spacing, width), bend);
        return Vectors.norm(bend);
    }
}
