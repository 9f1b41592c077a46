package org.ipla.checks.internal.law;

/** The laws along one chain, in the paper's notation. */
public interface ChainLaw {
    /** Returns μ*. */
    Measure target();

    /** Returns ρ_k, for a whole k; k = ∞ gives the stationary law. */
    Measure at(double k);

    /** Returns ρ_(k+1/3): after the exact prox. */
    Measure afterProx(double k);

    /** Returns ρ_(k+2/3): after an error that is not random. */
    Measure afterError(double k);

    /** Returns μ* stretched about x* by {@code spread}, then moved by {@code shift} if the symmetry allows a move. */
    Measure comparison(double spread, double shift);
}
