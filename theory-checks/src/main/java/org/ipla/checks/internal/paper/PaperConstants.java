package org.ipla.checks.internal.paper;

import static java.lang.Math.pow;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;
import org.ipla.prox.Constants;
import org.ipla.prox.Constants.Growth;

/**
 * The constants of the paper's Appendix C and its K(τ), in repaired form, for δ = κτ^(1+α). Each printed form is
 * beside its statement.
 *
 * @param start |X_0 − x*|, which is the same for every start that the checks use
 */
public record PaperConstants(
        int d, double lambda, double radius, Growth growth, double start, double tau, double kappa, double alpha) {
    /** The potential's constants must hold its tails and its growth. */
    public static PaperConstants of(int d, Constants constants, double start, double tau, double kappa, double alpha) {
        Constants.Tails tails = constants.tails().orElseThrow();
        return new PaperConstants(
                d, tails.lambda(), tails.radius(), constants.growth().orElseThrow(), start, tau, kappa, alpha);
    }

    public PaperConstants withTau(double step) {
        return new PaperConstants(d, lambda, radius, growth, start, step, kappa, alpha);
    }

    /** Returns the constants in another dimension, from a start that is as far out in each coordinate. */
    PaperConstants withDimension(int dimension) {
        double scaled = start * Math.sqrt((double) dimension / d);
        return new PaperConstants(dimension, lambda, radius, growth, scaled, tau, kappa, alpha);
    }

    public double delta() {
        return kappa * pow(tau, 1 + alpha);
    }

    /** Returns a constant that serves in Lemma A.3, which leaves it open. */
    static double taylorConstant(double m) {
        return Math.max(m, m * (m - 1) / 2 * Math.max(1, pow(2, m - 3)));
    }

    /** Returns C̃_m of Lemma A.4. */
    static double noiseConstant(double m) {
        return m < 2 ? pow(2, m / 2) : pow(2, m) * Gamma.gamma((1 + m) / 2) / Math.sqrt(Math.PI);
    }

    /** Returns C_m of Theorem 5.1; between whole numbers above 2, by Jensen's inequality (erratum 6). */
    double momentConstant(double m) {
        if (m <= 2) {
            double delta = delta();
            double mixed = 16 * kappa * delta + 4 * radius * radius * lambda + 4 * delta * radius * lambda + 8 * d;
            return pow((36 * kappa * kappa + lambda * lambda * start * start + mixed * lambda) / d, m / 2);
        }
        int whole = (int) Math.ceil(m);
        return pow(bracket(whole, whole), m / whole);
    }

    /** Returns the square bracket in Appendix C's C_m for m &gt; 2, where n = ⌊m⌋. */
    double bracket(int n, double m) {
        double c = taylorConstant(m);
        double delta = delta();
        double spread = 2 * (2 * kappa * delta + 4 * d);
        double perDimension = pow(d, -n / 2.0);
        double ball = pow(radius, n - 1) + spread * pow(radius, n - 2) / lambda + pow(2, n) * kappa * pow(delta, n - 1);
        return pow(2 * c * kappa, n) * perDimension
                + (n - 1) * c * spread / d
                + perDimension * pow(lambda, n) * (pow(start, m) + pow(radius, n))
                + c * perDimension * pow(lambda, n - 1) * ball
                + c * pow(2, n) * noiseConstant(m) * pow(lambda, n / 2.0);
    }

    /** Returns Theorem 5.1's bound on E|X_k − x*|^m, with λ^(−m) for the printed minimum (erratum 1). */
    public double momentBound(double m) {
        return momentConstant(m) * pow(lambda, -m) * pow(d, m / 2);
    }

    /** Returns Lemma A.6 (i)'s bound on what the noise adds to E V, given the moment of order q − 1 before it. */
    double noiseCost(double lowerMoment) {
        double q = growth.q();
        double higher = momentConstant(q + 1) * pow(d * tau, (q + 1) / 2);
        return pow(2, 4 * q - 3) * growth.lipschitz() * ((1 + lowerMoment) * 2 * d * tau + higher);
    }

    /** Returns K(τ), with the power of λ that Theorem 5.1 gives (erratum 5). */
    public double bigK() {
        return noiseCost(momentBound(growth.q() - 1));
    }

    /** Returns C(ν) with Theorem 5.1's bounds for the chain's moments, which have λ^(−m) (erratum 3). */
    public double errorConstant(DoubleUnaryOperator momentsOfNu) {
        return errorConstant(momentsOfNu, this::momentBound);
    }

    /**
     * Returns C(ν), given the moments of ρ_(k+1/3) or bounds on them. Its first part is 2τ/δ times the repaired Lemma A.8
     * at ρ_(k+1/3), with Minkowski's inequality for the moment of |·| + δ (erratum 10).
     */
    double errorConstant(DoubleUnaryOperator momentsOfNu, DoubleUnaryOperator momentsOfChain) {
        double q = growth.q();
        double first = momentsOfChain.applyAsDouble(1) + delta();
        double highest = pow(pow(momentsOfChain.applyAsDouble(q), 1 / q) + delta(), q);
        return 2 * tau * growth.lipschitz() * (2 * first + highest) + 2 * (momentsOfNu.applyAsDouble(1) + first);
    }

    /** Returns the part of Theorem 5.5's bound that no number of steps removes. */
    public double klFloor(DoubleUnaryOperator targetMoments) {
        return errorConstant(targetMoments) * kappa * pow(tau, alpha) + bigK();
    }

    /** Returns a moment with the target's order in d, which is that of a Gaussian. */
    double typicalMoment(double m) {
        return pow(d / lambda, m / 2);
    }
}
