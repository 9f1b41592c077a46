package org.ipla.checks.internal.linear;

import java.math.BigDecimal;
import java.math.BigInteger;

/** A chain's law along one eigenvector, of precision a. It may keep what it has computed, and serves one thread. */
public interface Mode {
    /**
     * What a chain is given along the eigenvector.
     *
     * @param mean of X_0, measured from the target's
     * @param variance of X_0
     * @param push a prox's error, if it is constant
     */
    record Input(double mean, double variance, double push) {}

    /**
     * The first two moments of X_k, with bounds on their errors.
     *
     * @param excess a·variance − 1, which is kept as it cancels near the target
     */
    record Moments(
            double mean, double variance, double excess, double meanError, double varianceError, double excessError) {}

    /**
     * Returns the moments after k ≥ 1 steps; k = ∞ gives the limit.
     *
     * @throws org.ipla.prox.NumericalException if there is no limit
     */
    Moments at(Number k, Input input);

    /** Returns every digit of a finite k. The sign or the phase of a law that swings depends on the last. */
    static BigInteger digits(Number k) {
        return k instanceof Double ? new BigDecimal(k.doubleValue()).toBigInteger() : new BigInteger(k.toString());
    }
}
