package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ipla.prox.internal.Require;

/**
 * What is known of a {@link ConvexFunction}; every part is optional. Norms are Euclidean.
 *
 * @param lipschitz the Lipschitz constant of g, or +∞
 * @param smoothness the Lipschitz constant of ∇g, or +∞
 * @param strongConvexity the modulus of strong convexity, or 0
 * @param domain where g is finite
 * @param isSet whether g is the indicator of a set
 */
public record Traits(double lipschitz, double smoothness, double strongConvexity, Domain domain, boolean isSet) {
    private static final Traits NONE = new Traits(POSITIVE_INFINITY, POSITIVE_INFINITY, 0, Domain.UNKNOWN, false);

    /** Where a function is finite. */
    public enum Domain {
        /** On all of R^d. */
        EVERYWHERE,
        /** On a set with an interior, such as a ball. */
        HAS_VOLUME,
        /** On a set that may be empty or flat, such as the intersection of two others. */
        UNKNOWN,
        /** On a flat set, such as the simplex. There is a prox, but no density. */
        NO_VOLUME
    }

    /** Returns the traits that claim nothing. */
    public static Traits none() {
        return NONE;
    }

    /** Returns the traits of a set's indicator, which is 0 on the set and +∞ elsewhere. */
    public static Traits ofSet(Domain domain) {
        return new Traits(POSITIVE_INFINITY, POSITIVE_INFINITY, 0, domain, true);
    }

    /** Returns a copy that declares |g(x) − g(y)| ≤ L|x − y|, and so g finite everywhere. */
    public Traits withLipschitz(double constant) {
        Require.atLeast("the Lipschitz constant", 0, constant);
        return new Traits(constant, smoothness, strongConvexity, Domain.EVERYWHERE, isSet);
    }

    /** Returns a copy that declares |∇g(x) − ∇g(y)| ≤ M|x − y|, and so g differentiable everywhere. */
    public Traits withSmoothness(double constant) {
        Require.atLeast("the smoothness", 0, constant);
        return new Traits(lipschitz, constant, strongConvexity, Domain.EVERYWHERE, isSet);
    }

    /** Returns a copy that declares g − m|x|²/2 convex. */
    public Traits withStrongConvexity(double modulus) {
        return new Traits(lipschitz, smoothness, Require.atLeast("the strong convexity", 0, modulus), domain, isSet);
    }

    /** Returns a copy that declares where g is finite. */
    public Traits withDomain(Domain where) {
        return new Traits(lipschitz, smoothness, strongConvexity, where, isSet);
    }
}
