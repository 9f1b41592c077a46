package org.ipla.prox.function;

/**
 * A closed convex function g on R^d whose prox is known. It may have kinks, and walls beyond which it is +∞.
 *
 * <p>Take one from {@link ConvexFunctions}, or implement four methods. An instance is only ever used by one thread at a
 * time, so it may keep scratch arrays in fields. Its results must not depend on earlier calls.
 */
public interface ConvexFunction {
    /** Returns d. */
    int dimension();

    /** Returns g(x), which is +∞ outside the domain. A point within rounding of the domain may count as inside. */
    double value(double[] x);

    /** Overwrites {@code out}, which is not {@code x}, with a subgradient at x. Outside the domain it means nothing. */
    void subgradient(double[] x, double[] out);

    /**
     * Writes a point near argmin g(y) + |y − x|²/(2τ) to {@code out}, which may be {@code x} itself, and returns a bound on
     * its distance from that minimiser, rounding included. The point is in the domain, unless that is {@link
     * Traits.Domain#UNKNOWN}.
     *
     * <p>An iteration may stop once its bound is at most δ, and δ = 0 asks for its best point. A closed form ignores δ. So
     * {@code g::prox} is a {@link org.ipla.prox.Prox}.
     */
    double prox(double[] x, double tau, double delta, double[] out);

    /** Returns what the author claims of g. The solvers trust these claims; the checks attack them. */
    default Traits traits() {
        return Traits.none();
    }
}
