package org.ipla.prox.function;

import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Vectors;

/** Σ w_i|x_i|. Its prox is the soft threshold. */
final class L1Norm extends Coordinatewise {
    private final double[] weights;

    L1Norm(double[] weights) {
        super(weights.length, Traits.none().withLipschitz(Vectors.norm(Require.finite("the weights", weights))));
        this.weights = weights.clone();
        for (double weight : weights) {
            Require.atLeast("a weight", 0, weight);
        }
    }

    @Override
    double term(int i, double x) {
        return weights[i] * Math.abs(x);
    }

    @Override
    double slope(int i, double x) {
        return weights[i] * Math.signum(x);
    }

    @Override
    double scalarProx(int i, double x, double tau) {
        return x - clamp(x, -tau * weights[i], tau * weights[i]);
    }
}
