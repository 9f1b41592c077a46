package org.ipla.prox.internal.solver;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** τV(y) + |y − x|²/2, whose gradient is the residual y − x + τ∇V(y). Its owner sets x and τ before each solve. */
final class Objective {
    final Walls potential;
    final double[] x;
    double tau;

    Objective(Potential potential) {
        this.potential = new Walls(potential);
        x = new double[potential.dimension()];
    }

    /** Brings the residual up to date with the point. */
    void evaluate(Iterate at) {
        potential.gradient(at.point, at.residual);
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
        return toResidual(y, potential.probe(y, out));
    }

    private double[] toResidual(double[] y, double[] gradient) {
        for (int i = 0; i < y.length; i++) {
            gradient[i] = (y[i] - x[i]) + tau * gradient[i];
        }
        return gradient;
    }
}
