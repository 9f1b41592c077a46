package org.ipla.prox.function;

import org.ipla.prox.internal.Require;

/** Σ max(0, |x_i| − w). */
final class DeadZone extends Coordinatewise {
    private final double width;

    DeadZone(int dimension, double width) {
        super(dimension, withSlope(dimension, 1));
        this.width = Require.atLeast("the width", 0, width);
    }

    @Override
    double term(int i, double x) {
        return Math.max(0, Math.abs(x) - width);
    }

    @Override
    double slope(int i, double x) {
        return Math.abs(x) > width ? Math.signum(x) : 0;
    }

    @Override
    double scalarProx(int i, double x, double tau) {
        return Math.copySign(clamp(width, Math.abs(x) - tau, Math.abs(x)), x);
    }
}
