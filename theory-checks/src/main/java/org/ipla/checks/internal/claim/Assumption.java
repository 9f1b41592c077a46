package org.ipla.checks.internal.claim;

import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** One {@code --assume}: smaller ≤ larger, or smaller &lt; larger. */
record Assumption(String text, ClaimExpression smaller, ClaimExpression larger, boolean strict) {
    // A case on the boundary, such as τ = 1/L, meets it only up to the rounding of τ, of L and of the formula.
    private static final double ROUNDING = 256 * Vectors.EPSILON;

    boolean usesLaw() {
        return smaller.usesLaw() || larger.usesLaw();
    }

    /** Tells whether the name occurs in it, and in the arguments of no figure. */
    boolean canBeSolvedFor(@Nullable String name) {
        return (smaller.uses(name) || larger.uses(name)) && !smaller.usesInFigure(name) && !larger.usesInFigure(name);
    }

    /** Tells whether it holds whatever the numerical error does. */
    boolean isMet(Scope scope) {
        Enclosure left = smaller.at(scope);
        Enclosure right = larger.at(scope);
        double gap = left.minus(right).high();
        return strict ? gap < 0 : gap <= ROUNDING * size(left, right) + Double.MIN_NORMAL;
    }

    /** As {@link #isMet}, but a case that has no law passes if it needs one. */
    boolean admits(Scope scope) {
        return (scope.law() == null && usesLaw()) || isMet(scope);
    }

    /** Tells whether a setting may stay where it is. */
    boolean isMetWithMargin(Scope scope) {
        return strict ? isInside(scope) : isMet(scope);
    }

    /** Tells whether it holds with no allowance for rounding, and if it is strict, with the setting's margin to spare. */
    boolean isInside(Scope scope) {
        Enclosure left = smaller.at(scope);
        Enclosure right = larger.at(scope);
        // Rounding both sides first makes 0.1 a solution of tau <= 0.1.
        double gap = left.middle() - right.middle();
        // A figure's error must not leave the assumption in doubt.
        gap += usesLaw() ? 2 * (left.radius() + right.radius()) : 0;
        return strict ? gap < -scope.setting().get(Parameter.MARGIN) * size(left, right) : gap <= 0;
    }

    private static double size(Enclosure left, Enclosure right) {
        double size = Math.abs(left.middle()) + Math.abs(right.middle());
        return Double.isFinite(size) ? size : 0;
    }
}
