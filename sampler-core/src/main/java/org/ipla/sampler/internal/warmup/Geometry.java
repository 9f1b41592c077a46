package org.ipla.sampler.internal.warmup;

/**
 * What the warm-up has learnt of a target.
 *
 * @param typical a draw, in the preconditioner's coordinates
 * @param step a leapfrog step at which most trajectories are accepted
 * @param duration a trajectory's mean length in time
 */
public record Geometry(
        Preconditioner preconditioner, Boundary boundary, double[] typical, double step, double duration) {
    /** Returns the typical draw in the target's own coordinates. */
    double[] start() {
        return preconditioner.toPoint(typical);
    }

    Geometry withDuration(double time) {
        return new Geometry(preconditioner, boundary, typical, step, time);
    }
}
