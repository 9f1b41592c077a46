package org.ipla.checks.internal.chain;

import java.util.Arrays;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.prox.Constants;
import org.ipla.prox.Potential;
import org.ipla.prox.Profile;
import org.ipla.prox.Separable;
import org.ipla.sampler.Noise;

/** Independent logistic coordinates, f(t) = 2 log cosh(t/2). The tails are long, and the gradient is bounded. */
final class LogisticTarget implements ExactTarget, Profile {
    private final Potential potential;
    private final Noise noise;

    LogisticTarget(int dimension, long seed) {
        potential = new Separable(dimension, this, Constants.none().withMinimiser(new double[dimension]));
        noise = Noise.of(seed, 1);
    }

    @Override
    public double value(double t) {
        return Math.abs(t) + 2 * Math.log1p(Math.exp(-Math.abs(t)));
    }

    @Override
    public double slope(double t) {
        return Math.tanh(t / 2);
    }

    @Override
    public double curvature(double t) {
        double slope = slope(t);
        return (1 - slope * slope) / 2;
    }

    @Override
    public Potential potential() {
        return potential;
    }

    @Override
    public double stiffness() {
        return 0.5;
    }

    @Override
    public double[] draw() {
        double[] x = new double[potential.dimension()];
        Arrays.setAll(x, i -> Math.log(1 / WalledTarget.inside(noise.uniform()) - 1));
        return x;
    }

    @Override
    public double[] normalScores(double[] x) {
        return Arrays.stream(x)
                .map(t -> PValues.normalQuantile(WalledTarget.inside(1 / (1 + Math.exp(t)))))
                .toArray();
    }
}
