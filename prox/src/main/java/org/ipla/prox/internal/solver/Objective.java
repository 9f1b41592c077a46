package org.ipla.prox.internal.solver;

import java.util.Arrays;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;

/**
 * τV(y) + |y − x|²/2, whose gradient is the residual y − x + τ∇V(y). Its owner sets x and τ before each solve.
 *
 * <p>The residual is NaN wherever V is +∞ or NaN, since a formula for a gradient often goes on beyond the domain. Values cost
 * time, so they are read only once a search along a few rays has met such a wall.
 */
final class Objective {
    private static final double REACH = 8;

    final Potential potential;
    final double[] x;
    double tau;
    /** Counts the gradients that were asked for outside the domain. */
    long refusals;

    private double lookedAround = -1;
    private boolean isWalled;

    Objective(Potential potential) {
        this.potential = potential;
        x = new double[potential.dimension()];
    }

    /** Brings the residual up to date with the point. */
    void evaluate(Iterate at) {
        gradient(at.point, at.residual);
        double[] r = toResidual(at.point, at.residual);
        // A square that overflows stays infinite, which the solver retreats from.
        // One that underflows must not read as 0.
        double squared = Vectors.dot(r, r);
        at.residualNorm = Double.isFinite(squared) ? Vectors.norm(r, squared) : squared;
    }

    /** Sets {@code trial} to the iterate that lies this far along the direction. */
    void step(Iterate from, double length, double[] direction, Iterate trial) {
        Vectors.addScaled(from.point, length, direction, trial.point);
        evaluate(trial);
    }

    /** Returns the residual, in {@code out}, at a point where the potential may not expect to be asked. */
    double[] probe(double[] y, double[] out) {
        return toResidual(y, probeGradient(y, out));
    }

    /** As {@link #probe}, for the gradient of V. */
    double[] probeGradient(double[] y, double[] out) {
        try {
            gradient(y, out);
        } catch (RuntimeException undefinedThere) {
            Probe.passOnInterrupt(undefinedThere);
            Arrays.fill(out, Double.NaN);
        }
        return out;
    }

    /** Looks for a wall at x and well beyond it, unless an earlier look went far enough. */
    void lookAround(double size, double[] scratch) {
        if (isWalled || size <= 2 * lookedAround) {
            return;
        }
        lookedAround = size;
        isWalled = excludes(x);
        for (int pattern = 0; pattern < 4 && !isWalled; pattern++) {
            for (int i = 0; i < x.length; i++) {
                scratch[i] = REACH * size * (pattern < 2 || i % 2 == 0 ? 1 : -1) * (pattern % 2 == 0 ? 1 : -1);
            }
            isWalled = excludes(scratch);
        }
    }

    /** Says if V is +∞ or NaN at y, and from then on watches for that. */
    boolean excludes(double[] y) {
        try {
            boolean outside = !(potential.value(y) < Double.POSITIVE_INFINITY);
            isWalled |= outside;
            return outside;
        } catch (RuntimeException noValue) {
            // The solvers need no values, so a potential that gives none is served as well as its gradient allows.
            Probe.passOnInterrupt(noValue);
            return false;
        }
    }

    private void gradient(double[] y, double[] out) {
        potential.gradient(y, out);
        // A gradient that overflows along with the value is a steep tail, not a wall.
        if (isWalled && excludes(y) && !(Vectors.norm(out) >= 0x1p500)) {
            refusals++;
            Arrays.fill(out, Double.NaN);
        }
    }

    private double[] toResidual(double[] y, double[] gradient) {
        for (int i = 0; i < y.length; i++) {
            gradient[i] = (y[i] - x[i]) + tau * gradient[i];
        }
        return gradient;
    }
}
