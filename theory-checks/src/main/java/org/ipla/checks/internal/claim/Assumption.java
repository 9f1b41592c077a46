package org.ipla.checks.internal.claim;

import org.ipla.prox.internal.Vectors;

/** One {@code --assume}: smaller ≤ larger, or smaller &lt; larger. */
record Assumption(String text, ClaimExpression smaller, ClaimExpression larger, boolean strict) {
    // A case on the boundary, such as τ = 1/L, meets it only up to the rounding of τ, of L and of the formula.
    private static final double ROUNDING = 256 * Vectors.EPSILON;

    boolean uses(String name) {
        return smaller.uses(name) || larger.uses(name);
    }

    boolean usesInFigure(String name) {
        return smaller.usesInFigure(name) || larger.usesInFigure(name);
    }

    boolean usesLaw() {
        return smaller.usesLaw() || larger.usesLaw();
    }

    /** Tells whether it holds whatever the numerical error does. */
    boolean isMet(ClaimExpression.Scope scope, double free) {
        Enclosure left = smaller.at(scope, free);
        Enclosure right = larger.at(scope, free);
        double gap = left.minus(right).high();
        return strict ? gap < 0 : gap <= ROUNDING * size(left, right) + Double.MIN_NORMAL;
    }

    /** Tells whether a setting may stay where it is. */
    boolean isMetWithMargin(ClaimExpression.Scope scope, double margin) {
        return strict ? isInside(scope, margin) : isMet(scope, Double.NaN);
    }

    /** Tells whether it holds with no allowance for rounding, and if it is strict, with this share to spare. */
    boolean isInside(ClaimExpression.Scope scope, double margin) {
        Enclosure left = smaller.at(scope, Double.NaN);
        Enclosure right = larger.at(scope, Double.NaN);
        // Rounding both sides first makes 0.1 a solution of tau <= 0.1.
        double gap = left.middle() - right.middle();
        // A figure's error must not leave the assumption in doubt.
        gap += usesLaw() ? 2 * (left.radius() + right.radius()) : 0;
        return strict ? gap < -margin * size(left, right) : gap <= 0;
    }

    private static double size(Enclosure left, Enclosure right) {
        double size = Math.abs(left.middle()) + Math.abs(right.middle());
        return Double.isFinite(size) ? size : 0;
    }
}
