package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

/** Σ x_i log x_i, with 0 log 0 = 0. Its prox solves y + τ(1 + log y) = x. */
final class NegativeEntropy extends Coordinatewise {
    // From these starts log y is off by less than 1, and each step of Newton's method at least squares that.
    private static final int NEWTON_STEPS = 6;

    NegativeEntropy(int dimension) {
        super(dimension, Traits.none().withDomain(Traits.Domain.HAS_VOLUME));
    }

    @Override
    double term(int i, double x) {
        return x > 0 ? x * Math.log(x) : x == 0 ? 0 : POSITIVE_INFINITY;
    }

    /** At 0 there is no subgradient; this is the slope at the next double. */
    @Override
    double slope(int i, double x) {
        return 1 + Math.log(Math.max(x, Double.MIN_VALUE));
    }

    @Override
    double scalarProx(int i, double x, double tau) {
        // w = y/τ solves w + log w = z, so it is near z if that is large, and near exp(z) otherwise.
        double z = x / tau - 1 - Math.log(tau);
        double y = z > 1 ? x - tau * (1 + Math.log(tau)) : Math.exp(x / tau - 1);
        for (int step = 0; step < NEWTON_STEPS && y >= Double.MIN_NORMAL; step++) {
            double share = y / (y + tau);
            y -= share * (y - x) + share * tau * (1 + Math.log(y));
        }
        return y;
    }
}
