package org.ipla.prox.function;

import org.ipla.prox.internal.Numbers;

/** Σ max(q·x_i, (q − 1)·x_i), the loss of quantile regression. */
final class Pinball extends Coordinatewise {
    private final double quantile;

    Pinball(int dimension, double quantile) {
        super(dimension, withSlope(dimension, Math.max(checked(quantile), 1 - quantile)));
        this.quantile = quantile;
    }

    private static double checked(double quantile) {
        if (!(quantile >= 0 && quantile <= 1)) {
            throw new IllegalArgumentException("the quantile must be from 0 to 1, not " + Numbers.exact(quantile));
        }
        return quantile;
    }

    @Override
    double term(int i, double x) {
        return slope(i, x) * x;
    }

    @Override
    double slope(int i, double x) {
        return x > 0 ? quantile : x < 0 ? quantile - 1 : 0;
    }

    @Override
    double scalarProx(int i, double x, double tau) {
        return x - clamp(x, tau * (quantile - 1), tau * quantile);
    }
}
