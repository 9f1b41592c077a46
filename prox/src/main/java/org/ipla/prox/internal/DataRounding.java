package org.ipla.prox.internal;

import java.util.function.UnaryOperator;

/**
 * What a {@link StaircaseProbe} last found. Data do not change from step to step, and a measurement costs tens of
 * gradients, so it is repeated only when the point has grown, more precision is needed, or it has become old.
 */
public final class DataRounding {
    // How far a measurement from another point is trusted.
    private static final double MARGIN = 16;
    private static final int AGEING = 8;

    private final StaircaseProbe probe;
    private double found;
    private double largestNorm = -1;
    private double finestKnown;
    private long uses;
    private long nextDue;

    public DataRounding(int dimension, UnaryOperator<double[]> gradient) {
        probe = new StaircaseProbe(dimension, gradient);
    }

    /**
     * Returns the gradient's rounding near y, or 0 if it is not well above what is {@code known}. An earlier measurement
     * serves, with a margin, if the result is then at most {@code harmless}.
     */
    public double near(double[] y, double norm, double width, double known, double harmless) {
        boolean isFresh = ++uses < nextDue && norm <= 2 * largestNorm && known >= finestKnown / 4;
        if (isFresh && MARGIN * found <= harmless) {
            return MARGIN * found;
        }
        finestKnown = largestNorm < 0 ? known : Math.min(finestKnown, known);
        largestNorm = Math.max(largestNorm, norm);
        nextDue = AGEING * (uses + AGEING);
        found = probe.measure(y, width, known);
        return found;
    }
}
