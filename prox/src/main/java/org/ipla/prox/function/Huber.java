package org.ipla.prox.function;

import org.ipla.prox.internal.Require;

/** Σ h(x_i), where h(x) = x²/2 up to |x| = t, and t(|x| − t/2) beyond. */
final class Huber extends Coordinatewise {
    private final double knee;

    Huber(int dimension, double knee) {
        super(dimension, withSlope(dimension, Require.positive("t", knee)).withSmoothness(1));
        this.knee = knee;
    }

    @Override
    double term(int i, double x) {
        double slope = slope(i, x);
        return slope * (x - slope / 2);
    }

    @Override
    double slope(int i, double x) {
        return clamp(x, -knee, knee);
    }

    @Override
    double scalarProx(int i, double x, double tau) {
        return Math.copySign(Math.max(Math.abs(x) / (1 + tau), Math.abs(x) - tau * knee), x);
    }
}
