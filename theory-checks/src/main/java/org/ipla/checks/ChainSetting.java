package org.ipla.checks;

import org.ipla.prox.internal.Numbers;

/**
 * All that a plain jqwik property needs to ask for an exact law, in one parameter. See {@link Generators#settings}.
 *
 * @param v the potential
 * @param tau the step size
 * @param start the law of X_0
 * @param k a number of steps
 */
public record ChainSetting(KnownPotential v, double tau, Start start, long k) {
    /** Returns the options that give this setting to {@code ipla law}. */
    @Override
    public String toString() {
        return v + " --tau " + Numbers.exact(tau) + " " + start + " --steps " + k;
    }
}
