package org.ipla.prox.internal.minimiser;

import static org.ipla.prox.internal.Vectors.EPSILON;

import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.solver.Walls;

/** A sequence of points that may be nearing a minimiser, and the test of whether it is. */
public final class MinimisingSequence {
    private static final double STRIDE = 16;
    private static final double FALL = 1e-3;
    private static final double MAX_DISTANCE = 1e100;

    private final double[] point;
    private final double[] lastMove;

    public MinimisingSequence(double[] start) {
        point = start.clone();
        lastMove = new double[start.length];
    }

    public double[] point() {
        return point;
    }

    public void moveTo(double[] next) {
        if (Vectors.distance(next, point) > 0) {
            Vectors.addScaled(next, -1, point, lastMove);
        }
        Vectors.copy(next, point);
    }

    /**
     * Says if V stops falling somewhere beyond the point, along the latest move. That needs no unit, unlike a test of the
     * move's length. A slope that fades to 0 far ahead has underflowed, and has not stopped.
     */
    public boolean hasSettled(Potential potential) {
        double length = Vectors.norm(lastMove);
        double size = Vectors.norm(point);
        Walls walls = new Walls(potential);
        if (!(size < MAX_DISTANCE) || fallsAsSteeplyAhead(walls)) {
            return false;
        }
        if (length <= 64 * EPSILON * size + Double.MIN_NORMAL) {
            return true;
        }
        double[] unit = Vectors.times(1 / length, lastMove);
        double[] gradient = new double[point.length];
        for (double ahead = length / STRIDE; ahead < MAX_DISTANCE; ahead *= STRIDE) {
            double[] there = Vectors.along(point, ahead, unit);
            double slope = Vectors.dot(walls.probe(there, gradient), unit);
            if (slope > 0 || (slope == 0 && ahead <= length) || (!(slope < -0x1p500) && walls.excludes(there))) {
                return true;
            }
        }
        return false;
    }

    /** Detects a pole: beside one the moves are tiny, as at a minimiser, and yet V falls without limit. */
    private boolean fallsAsSteeplyAhead(Walls walls) {
        double[] gradient = walls.probe(point, new double[point.length]);
        double slope = Vectors.norm(gradient);
        if (slope == Double.POSITIVE_INFINITY) {
            return true;
        }
        double[] there = Vectors.along(point, -FALL / slope, Vectors.times(1 / slope, gradient));
        return Vectors.firstNonFinite(there) < 0
                && Vectors.norm(Vectors.minus(there, point)) > 0
                && Vectors.norm(Vectors.minus(walls.probe(there, new double[point.length]), gradient)) < slope / 2
                && !walls.excludes(there)
                && walls.value(there) < walls.value(point) - FALL / 2;
    }

    public double[] requireSettled(Potential potential) {
        if (!hasSettled(potential)) {
            throw stillFalling();
        }
        return point;
    }

    NumericalException stillFalling() {
        return new NumericalException("V has no minimiser: it is still falling at " + Vectors.show(point));
    }
}
