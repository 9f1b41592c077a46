package org.ipla.prox.internal.rounding;

import java.util.function.UnaryOperator;

/**
 * What a {@link StaircaseProbe} last found. Data do not change from step to step, and a measurement costs tens of
 * gradients, so it is repeated only when the point has grown, more precision is needed, or it has become old.
 */
public final class DataRounding {
    // How far a measurement from another point is trusted.
    private static final double MARGIN = 16;
    private static final int AGEING = 8;
    // The probe looks this many times deeper than the allowance, so that its result also serves a smaller one.
    private static final double DEPTH = 4;

    private final StaircaseProbe probe;
    private double found;
    private double largestNorm = -1;
    private double resolution = Double.POSITIVE_INFINITY;
    private long uses;
    private long nextDue;

    public DataRounding(int dimension, UnaryOperator<double[]> gradient) {
        probe = new StaircaseProbe(dimension, 1, gradient);
    }

    /**
     * Returns the gradient's rounding near y; it may return 0 for rounding that the caller's {@code allowance} covers. An
     * earlier measurement serves, with a margin, if the result is then at most {@code tolerable}.
     */
    public double near(double[] y, double norm, double width, double allowance, double tolerable) {
        boolean isFresh = ++uses < nextDue && norm <= 2 * largestNorm && allowance >= 2 * resolution;
        if (isFresh && MARGIN * found <= tolerable) {
            return MARGIN * found;
        }
        // Ordinary rounding hides lower steps, so a measurement far out says little of a point further in.
        resolution = allowance / DEPTH;
        largestNorm = Math.max(largestNorm, norm);
        nextDue = AGEING * (uses + AGEING);
        found = probe.measure(y, width, resolution);
        return found;
    }
}
