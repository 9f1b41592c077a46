package org.ipla.sampler.internal.scheme;

import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** A point of phase space, which the leapfrog method carries along Hamilton's equations for V(x) + |p|²/2. */
final class Leapfrog {
    // No trajectory that conserves energy gains this much on its start's kinetic energy, which is about d/2.
    private static final double BLOWN_UP = 1000;

    /** How a trajectory ended. */
    enum End {
        INSIDE,
        /** V is +∞ there. */
        WALL,
        /** V or its gradient is NaN there, though the trajectory was stable. */
        UNDEFINED,
        /** The step was too long for the method to be stable. */
        UNSTABLE
    }

    final double[] point;
    final double[] momentum;
    final double[] gradient;
    double value;

    private final Potential potential;

    Leapfrog(Potential potential) {
        this.potential = potential;
        point = new double[potential.dimension()];
        momentum = new double[point.length];
        gradient = new double[point.length];
    }

    /** Moves to x, and returns whether V and its gradient are finite there. */
    boolean placeAt(double[] x) {
        Vectors.copy(x, point);
        value = potential.value(point);
        return Double.isFinite(value) && evaluateGradient();
    }

    /** Becomes the end of a trajectory from {@code start}; a negative step runs it backward. Only the end needs V. */
    End follow(Leapfrog start, double step, int count, Faces faces) {
        Vectors.addScaled(start.momentum, -step / 2, start.gradient, momentum);
        Vectors.copy(start.point, point);
        for (int i = 1; i <= count; i++) {
            if (!faces.drift(point, momentum, step)) {
                return End.UNSTABLE;
            }
            if (!evaluateGradient()) {
                return failure(true);
            }
            Vectors.addScaled(momentum, i < count ? -step : -step / 2, gradient, momentum);
        }
        value = potential.value(point);
        return Double.isFinite(value) ? End.INSIDE : failure(false);
    }

    /** Returns the change in energy. The values are subtracted first, as they may share a large constant. */
    double energyAbove(Leapfrog other) {
        return (value - other.value) + (kineticEnergy() - other.kineticEnergy());
    }

    private double kineticEnergy() {
        return Vectors.dot(momentum, momentum) / 2;
    }

    private boolean evaluateGradient() {

        try {
            potential.gradient(point, gradient);
        } catch (RuntimeException failure) {
            // A gradient need not exist outside the support.
            if (Vectors.firstNonFinite(point) < 0 && Double.isFinite(potential.value(point))) {
                throw failure;
            }
            return false;
        }
        return Double.isFinite(Vectors.dot(gradient, gradient));
    }

    private End failure(boolean ofGradient) {
        if (!(kineticEnergy() < BLOWN_UP + point.length)) {
            return End.UNSTABLE;
        }
        double there = ofGradient ? potential.value(point) : value;
        if (there == Double.POSITIVE_INFINITY) {
            return End.WALL;
        }
        boolean overflows = Double.isFinite(there) && !Double.isNaN(Vectors.norm(gradient));
        return overflows ? End.UNSTABLE : End.UNDEFINED;
    }
}
