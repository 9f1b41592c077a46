package org.ipla.checks;

import org.ipla.prox.Constants;
import org.ipla.prox.Potential;

/** A potential that has an exact law, with the constants that theorems are stated in. See {@link Generators}. */
public final class KnownPotential {
    private final String name;
    private final Potential potential;
    private final Constants constants;
    private final double smoothness;

    KnownPotential(String name, Potential potential, Constants constants, double smoothness) {
        this.name = name;
        this.potential = potential;
        this.constants = constants;
        this.smoothness = smoothness;
    }

    /** Returns V. */
    public Potential potential() {
        return potential;
    }

    /** Returns d. */
    public int dimension() {
        return potential.dimension();
    }

    /** Returns the largest m for which V − m|x|²/2 is convex; 0 if V is not strongly convex. */
    public double strongConvexity() {
        return constants.curvature();
    }

    /** Returns the least Lipschitz constant L of ∇V; +∞ if there is none. */
    public double smoothness() {
        return smoothness;
    }

    /** Returns the minimiser and the constants of the paper's assumption (V), as sharp as they are known. */
    public Constants constants() {
        return constants;
    }

    /** Returns the options that give this potential to {@code ipla law}. */
    @Override
    public String toString() {
        return "--potential '" + name + "' --dim " + dimension();
    }
}
