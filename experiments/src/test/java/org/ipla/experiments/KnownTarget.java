package org.ipla.experiments;

import org.apache.commons.math3.special.Gamma;
import org.ipla.checks.ExactLaw;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;

/**
 * A target whose coordinates share a mean and an sd that are known in closed form.
 *
 * @param option what {@code --potential} takes
 * @param mode each coordinate of the minimiser; 0 only if V is even
 */
record KnownTarget(String option, Potential potential, double mode, double mean, double sd) {
    /** A chain's figure less the target's. */
    record Bias(double ofMean, double ofSd) {}

    /** E|X|² = 2Γ((d + 2)/4)/Γ(d/4) under exp(−|x|⁴/4). */
    static KnownTarget quartic(int d) {
        double second = 2 * Math.exp(Gamma.logGamma((d + 2) / 4.0) - Gamma.logGamma(d / 4.0));
        return new KnownTarget("quartic", Potentials.quartic(d), 0, 0, Math.sqrt(second / d));
    }

    /** The logarithm of a Gamma variable, which is skewed. */
    static KnownTarget logGamma(double shape) {
        return formula("exp(x)-" + shape + "*x", Math.log(shape), Gamma.digamma(shape), Gamma.trigamma(shape));
    }

    /** Gamma(3), which has a wall. */
    static KnownTarget gamma() {
        return formula("x-2*log(x)", 2, 3, 3);
    }

    /** N(1, 1) above 1, where the density jumps. It has a prox of its own, and no name on the command line. */
    static KnownTarget halfNormal() {
        Potential walled = Composite.of(Potentials.separable(1, "(x-1)^2/2"), Penalty.box(1, Double.POSITIVE_INFINITY));
        return new KnownTarget("a half-normal", walled, 1, 1 + Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI));
    }

    static KnownTarget laplace() {
        return formula("abs(x)", 0, 0, 2);
    }

    private static KnownTarget formula(String text, double mode, double mean, double variance) {
        return new KnownTarget("separable:" + text, Potentials.separable(1, text), mode, mean, Math.sqrt(variance));
    }

    /** The law gives E|X|² and E|X − mode|², whose difference is linear in the mean. */
    Bias biasOf(ExactLaw law) {
        ExactLaw.Figures figures = law.stationary();
        int d = potential.dimension();
        double second = figures.moment(2).value() / d;
        double first = mode == 0 ? 0 : (second - figures.centredMoment(2).value() / d + mode * mode) / (2 * mode);
        return new Bias(first - mean, Math.sqrt(second - first * first) - sd);
    }

    @Override
    public String toString() {
        return option + ", d = " + potential.dimension();
    }
}
