package org.ipla.checks.internal.law;

/** A probability law on R^d, seen from a potential: norms are centred at its minimiser, and V(x*) is taken as 0. */
public interface Measure {
    /** Returns E|X − x*|^m, for m ≥ 0. */
    double moment(double m);

    /** Returns E V(X). */
    double energy();

    /** Returns ∫ρ log ρ, up to a constant that all laws of one chain share; +∞ without a density. */
    double entropy();

    /** Returns the Kullback–Leibler divergence from the target; +∞ without a density. */
    double kl();

    /** Returns W₂² to another law of the same {@link ChainLaw}. */
    double w2Squared(Measure other);
}
