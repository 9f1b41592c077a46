package org.ipla.checks.internal.claim;

/**
 * A coordinate of the search. Only SCALE and RADIUS have units, so that a move in another leaves the chain's regime as it is.
 *
 * @param name what a limit calls it
 */
record Parameter(String name, double simplest, boolean isWhole, boolean changesPotential) {
    /** δ, as the number of the target's widths by which it moves each coordinate of the stationary mean. */
    static final Parameter ERROR = new Parameter("δ", 0, false, false);

    static final Parameter ERROR_MODEL = new Parameter("the error's model", 0, true, false);
    static final Parameter STEPS = new Parameter("k", 0, true, false);

    /** τ times the largest curvature. */
    static final Parameter STEP = new Parameter("τ", 1, false, false);

    /** How far the start is from the minimiser, in widths for each coordinate. */
    static final Parameter DISTANCE = new Parameter("the start's distance", 0, false, false);

    /** Along the diagonal, as a constant error pushes; against it; or along the first or the last axis. */
    static final Parameter HEADING = new Parameter("the start's heading", 0, true, false);

    /** The start's standard deviation, in widths. */
    static final Parameter DEVIATION = new Parameter("the start's width", 0, false, false);

    /** The share by which a case keeps clear of the boundary of a strict assumption. */
    static final Parameter MARGIN = new Parameter("the margin of a strict assumption", 1e-3, false, false);

    static final Parameter DIMENSION = new Parameter("d", 1, true, true);
    static final Parameter SCALE = ofPotential("m", 1);
    static final Parameter CONDITION = ofPotential("L/m", 1);
    static final Parameter RADIUS = ofPotential("R", 1);

    /** From 0 to 1, which picks the middle eigenvalue, the unit of the knots, the bend, the phase or the power. */
    static final Parameter SHAPE = ofPotential("the shape", 0);

    /** The length over which a curvature moves between two levels. */
    static final Parameter RAMP = ofPotential("the ramp", 0);

    /** The length of a ripple, in units of √τ. */
    static final Parameter PERIOD = ofPotential("the period", 1);

    static Parameter ofPotential(String name, double simplest) {
        return new Parameter(name, simplest, false, true);
    }

    /** Returns one that the claim names itself. */
    static Parameter variable(String name, boolean isWhole) {
        return new Parameter(name, 1, isWhole, false);
    }
}
