package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

/** −Σ log x_i. Its prox is the positive root of y² − xy − τ. */
final class LogBarrier extends Coordinatewise {
    LogBarrier(int dimension) {
        super(dimension, Traits.none().withDomain(Traits.Domain.HAS_VOLUME));
    }

    @Override
    double term(int i, double x) {
        return x > 0 ? -Math.log(x) : POSITIVE_INFINITY;
    }

    @Override
    double slope(int i, double x) {
        return x > 0 ? -1 / x : 0;
    }

    @Override
    double scalarProx(int i, double x, double tau) {
        double larger = Math.abs(x) / 2 + Math.hypot(x / 2, Math.sqrt(tau));
        // The product of the roots is −τ, which gives the smaller one without cancellation.
        return x >= 0 ? larger : Math.max(Double.MIN_VALUE, tau / larger);
    }
}
