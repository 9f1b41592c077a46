package org.ipla.prox.internal.rounding;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.util.function.UnaryOperator;
import org.ipla.prox.internal.Vectors;

/**
 * Measures the rounding noise of a gradient that cannot be seen inside, as from a long sum that cancels.
 *
 * <p>It looks about 10⁻¹¹ of the way from a point, and leaves rounding with wider steps to the {@link StaircaseProbe}.
 */
public final class NoiseProbe {
    /** A residual that is this many times an allowance that was not probed is taken to be above the noise. */
    public static final double UNPROBED_MARGIN = 4096;

    /** The probes lie a few times this share of a point's size apart. */
    public static final double SPACING = 1e-12;

    // A move of this share of each coordinate is as large as the rounding of a point can be.
    private static final double ROUNDING_MOVE = 16 * EPSILON;

    // Above 4, so that the stretches are disjoint; not whole, so that they round differently.
    private static final double SPACING_RATIO = 4.3;
    private static final double OUTLIER = 16;
    // A smooth bend grows by SPACING_RATIO³, about 80, from one stretch to the next. Noise does not grow.
    private static final double MIN_SMOOTH_GROWTH = 16;
    private static final double MIN_SPACING = 2 * EPSILON;

    private final UnaryOperator<double[]> field;
    private final double[] moved;
    private final double[] bend;

    /** The field gives the gradient at a point, or NaN where there is none, in an array that may be reused. */
    public NoiseProbe(int dimension, UnaryOperator<double[]> field) {
        this.field = field;
        moved = new double[dimension];
        bend = new double[dimension];
    }

    /** Returns how far the rounding of y can move the field from its value there, or NaN if that crosses a wall. */
    public double response(double[] y, double[] atY) {
        return Vectors.distance(atY, near(y, ROUNDING_MOVE, 0));
    }

    /** As {@link #response}, for a y on a wall: each coordinate moves alone, and only moves that stay inside count. */
    public double responseOnWall(double[] y, double[] atY) {
        double sum = 0;
        Vectors.copy(y, moved);
        for (int i = 0; i < y.length; i++) {
            for (int side = -1; side <= 1; side += 2) {
                moved[i] = y[i] * (1 + side * ROUNDING_MOVE);
                double change = Vectors.distance(atY, field.apply(moved));
                sum += Double.isNaN(change) ? 0 : change;
            }
            moved[i] = y[i];
        }
        return sum;
    }

    /**
     * Returns the noise near y, as a rule from twelve gradients. One stretch can show too little by luck, or far too much
     * if it spans a kink of the Hessian; so the largest of three counts, unless it stands alone.
     *
     * @param width the scale for coordinates near 0
     * @param straightShare the share of the point's size beyond which the field is known to bend
     */
    public double measure(double[] y, double width, double straightShare) {
        double central = Math.min(SPACING, Math.max(straightShare / (4 * SPACING_RATIO), SPACING_RATIO * MIN_SPACING));
        double near = thirdDifference(y, central / SPACING_RATIO, width);
        double middle = thirdDifference(y, central, width);
        double far = thirdDifference(y, central * SPACING_RATIO, width);
        for (double spacing = central / (SPACING_RATIO * SPACING_RATIO);
                spacing > MIN_SPACING && isTooWide(near, middle, far);
                spacing /= SPACING_RATIO) {
            far = middle;
            middle = near;
            near = thirdDifference(y, spacing, width);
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
    private double thirdDifference(double[] y, double spacing, double width) {
        Vectors.copy(near(y, spacing, width), bend);
        Vectors.addScaled(bend, -3, near(y, 2 * spacing, width), bend);
        Vectors.addScaled(bend, 3, near(y, 3 * spacing, width), bend);
        Vectors.addScaled(bend, -1, near(y, 4 * spacing, width), bend);
        return Vectors.norm(bend);
    }

    /** Returns the field where each coordinate has moved by this share of its size plus {@code width}. */
    private double[] near(double[] y, double share, double width) {
        for (int i = 0; i < y.length; i++) {
            // Thue–Morse signs: no smooth or periodic mode of the Hessian is orthogonal to them all along.
            double sign = Integer.bitCount(i) % 2 == 0 ? 1 : -0.5;
            moved[i] = y[i] + sign * share * (y[i] + Math.copySign(width, y[i]));
        }
        return field.apply(moved);
    }
}
