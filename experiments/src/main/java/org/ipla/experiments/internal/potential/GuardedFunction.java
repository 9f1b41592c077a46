package org.ipla.experiments.internal.potential;

import org.ipla.prox.function.ConvexFunction;
import org.ipla.prox.function.Traits;

/** The non-smooth part of a user's potential, whose exceptions come out as the potential's do. */
record GuardedFunction(ConvexFunction user, GuardedPotential guard) implements ConvexFunction {
    @Override
    public int dimension() {
        return guard.ask("dimension", user::dimension);
    }

    @Override
    public Traits traits() {
        return guard.ask("traits", user::traits);
    }

    @Override
    public double value(double[] x) {
        try {
            return user.value(x);
        } catch (Throwable failure) {
            throw guard.blame("value", failure, x);
        }
    }

    @Override
    public void subgradient(double[] x, double[] out) {
        try {
            user.subgradient(x, out);
        } catch (Throwable failure) {
            throw guard.blame("subgradient", failure, x);
        }
    }

    @Override
    public double prox(double[] x, double tau, double delta, double[] out) {
        try {
            return user.prox(x, tau, delta, out);
        } catch (Throwable failure) {
            throw guard.blame("the prox", failure, x);
        }
    }
}
