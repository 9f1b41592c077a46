package org.ipla.prox.function;

import static java.lang.Double.POSITIVE_INFINITY;

import org.ipla.prox.internal.Require;

/** What is known of a {@link ConvexFunction}. Immutable; every part is optional. Norms are Euclidean. */
public final class Traits {
    private static final Traits NONE = new Traits(POSITIVE_INFINITY, POSITIVE_INFINITY, 0, Domain.UNKNOWN, false);

    private final double lipschitz;
    private final double smoothness;
    private final double strongConvexity;
    private final Domain domain;
    private final boolean set;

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

    Traits(double lipschitz, double smoothness, double strongConvexity, Domain domain, boolean set) {
        this.lipschitz = lipschitz;
        this.smoothness = smoothness;
        this.strongConvexity = strongConvexity;
        this.domain = domain;
        this.set = set;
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
        return new Traits(constant, smoothness, strongConvexity, Domain.EVERYWHERE, set);
    }

    /** Returns a copy that declares |∇g(x) − ∇g(y)| ≤ M|x − y|, and so g differentiable everywhere. */
    public Traits withSmoothness(double constant) {
        Require.atLeast("the smoothness", 0, constant);
        return new Traits(lipschitz, constant, strongConvexity, Domain.EVERYWHERE, set);
    }

    /** Returns a copy that declares g − m|x|²/2 convex. */
    public Traits withStrongConvexity(double modulus) {
        return new Traits(lipschitz, smoothness, Require.atLeast("the strong convexity", 0, modulus), domain, set);
    }

    /** Returns a copy that declares where g is finite. */
    public Traits withDomain(Domain where) {
        return new Traits(lipschitz, smoothness, strongConvexity, where, set);
    }

    /** Returns the Lipschitz constant of g, or +∞. */
    public double lipschitz() {
        return lipschitz;
    }

    /** Returns the Lipschitz constant of ∇g, or +∞. */
    public double smoothness() {
        return smoothness;
    }

    /** Returns the modulus of strong convexity, or 0. */
    public double strongConvexity() {
        return strongConvexity;
    }

    /** Returns where g is finite. */
    public Domain domain() {
        return domain;
    }

    /** Says if g is the indicator of a set. */
    public boolean isSet() {
        return set;
    }
}
