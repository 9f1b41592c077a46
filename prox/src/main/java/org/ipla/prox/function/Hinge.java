package org.ipla.prox.function;

/** Σ max(0, 1 − x_i). */
final class Hinge extends Coordinatewise {
    Hinge(int dimension) {
        super(dimension, withSlope(dimension, 1));
    }

    @Override
    double term(int i, double x) {
        return Math.max(0, 1 - x);
    }

    @Override
    double slope(int i, double x) {
        return x < 1 ? -1 : 0;
    }

    @Override
    double scalarProx(int i, double x, double tau) {
        return clamp(1, x, x + tau);
    }
}
