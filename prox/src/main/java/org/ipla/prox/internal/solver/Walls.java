package org.ipla.prox.internal.solver;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/**
 * A potential whose gradient is NaN wherever its value is +∞ or NaN, since a formula for a gradient often goes on beyond
 * the domain. Values cost time, so they are read only once a search along a few rays has met such a wall.
 */
public final class Walls implements Potential {
    private static final double REACH = 8;

    final Potential inner;
    private final double[] candidatePoint;
    private double lookedAround = -1;
    private boolean isWalled;
    private long refusals;

    public Walls(Potential potential) {
        inner = potential;
        candidatePoint = new double[potential.dimension()];
    }

    @Override
    public int dimension() {
        return candidatePoint.length;
    }

    @Override
    public double value(double[] x) {
        return inner.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
        inner.gradient(x, out);
        // A gradient that overflows along with the value is a steep tail, not a wall.
        if (isWalled && isOutside(x) && (Vectors.norm(out) < 0x1p500 || Double.isNaN(Vectors.norm(out)))) {
            refusals++;
            Arrays.fill(out, Double.NaN);
        }
    }

    /** As {@link #gradient}, for a probe that strays where the potential may not expect to be asked. */
    public double[] probe(double[] x, double[] out) {
        try {
            gradient(x, out);
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException undefinedThere) {
            Arrays.fill(out, Double.NaN);
        }
        return out;
    }

    /** Counts the gradients that were asked for outside the domain. */
    long refusals() {
        return refusals;
    }

    /** Looks for a wall at x and well beyond it, unless an earlier look went far enough. */
    void lookAround(double[] x, double size) {
        if (isWalled || size <= 2 * lookedAround) {
            return;
        }
        lookedAround = size;
        isWalled = isOutside(x);
        for (int pattern = 0; pattern < 4 && !isWalled; pattern++) {
            for (int i = 0; i < candidatePoint.length; i++) {
                candidatePoint[i] = REACH * size * (pattern < 2 || i % 2 == 0 ? 1 : -1) * (pattern % 2 == 0 ? 1 : -1);
            }
            isWalled = isOutside(candidatePoint);
        }
    }

    /** Says if V is +∞ or NaN at x, and from then on watches for that. */
    public boolean excludes(double[] x) {
        boolean outside = isOutside(x);
        isWalled |= outside;
        return outside;
    }

    private boolean isOutside(double[] x) {
        try {
            return !(inner.value(x) < Double.POSITIVE_INFINITY);
        } catch (CancellationException interrupt) {
            throw interrupt;
        } catch (RuntimeException noValue) {
            // The solvers need no values, so a potential that gives none is served as well as its gradient allows.
            return false;
        }
    }
}
