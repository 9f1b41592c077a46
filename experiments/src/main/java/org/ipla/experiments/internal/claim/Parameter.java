package org.ipla.experiments.internal.claim;

import java.util.List;

/**
 * The coordinates of the search. Only SCALE and RADIUS have units, so that a move in one leaves the chain's regime as it
 * is. Each has its simplest value, and the bounds within which an assumption may move it.
 */
enum Parameter {
    /** δ, as the number of the target's widths by which it moves the stationary mean. */
    ERROR(0, 0, 1e30),
    /** k. */
    STEPS(0, 0, 1e40),
    /** τ times the largest curvature. */
    STEP(1, 1e-30, 1e12),
    /** m. */
    SCALE(1, 1e-30, 1e30),
    /** L/m. */
    CONDITION(1, 1, 1e15),
    /** R. */
    RADIUS(1, 1e-6, 1e6),
    /** From 0 to 1, which picks the middle eigenvalues, the bend or the power. */
    SHAPE(0, 0, 1),
    DIMENSION(1, 1, 1e5),
    /** How far the start is from the minimiser, in widths for each coordinate. */
    DISTANCE(0, 0, 1e12),
    /** The start's standard deviation, in widths. */
    DEVIATION(0, 0, 1e12),
    /** The share by which a case keeps clear of the boundary of a strict assumption. */
    MARGIN(1e-6, 1e-6, 1e-6);

    private final double simplest;
    private final double low;
    private final double high;

    Parameter(double simplest, double low, double high) {
        this.simplest = simplest;
        this.low = low;
        this.high = high;
    }

    /** Returns those that change a symbol. */
    static List<Parameter> behind(Symbol symbol) {
        return switch (symbol) {
            case TAU -> List.of(STEP, SCALE, CONDITION);
            case DELTA -> List.of(ERROR);
            case K -> List.of(STEPS);
            case D -> List.of(DIMENSION);
            case M, LAMBDA, R -> List.of(SCALE, RADIUS);
            case L, C_V, L_V -> List.of(SCALE, CONDITION);
            case Q -> List.of(SHAPE);
        };
    }

    double simplest() {
        return simplest;
    }

    boolean isWhole() {
        return this == STEPS || this == DIMENSION;
    }

    boolean changesPotential() {
        return compareTo(SCALE) >= 0 && compareTo(DIMENSION) <= 0;
    }

    double clamp(double value) {
        return Math.max(low, Math.min(high, isWhole() ? Math.rint(value) : value));
    }
}
