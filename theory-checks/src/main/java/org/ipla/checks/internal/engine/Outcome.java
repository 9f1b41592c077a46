package org.ipla.checks.internal.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import org.ipla.prox.internal.Numbers;

/** What a claim says of one case. */
public sealed interface Outcome {
    /** The case lies outside the claim, as this hypothesis fails. */
    record Unmet(String hypothesis) implements Outcome {}

    /** The numerics failed on the case. */
    record Undecided(String reason) implements Outcome {}

    /** The case breaks the claim outright, with no inequality to measure. */
    record Broken(String cause) implements Outcome {}

    /**
     * Both sides of left ≤ right, arranged so that the right side is positive.
     *
     * @param rounding how far rounding may have moved left − right; within it, equality holds
     * @param error the quadrature error of left − right; within it, nothing is decided
     * @param cause what it means if the inequality is broken
     */
    record Sides(double left, double right, double rounding, double error, String cause) implements Outcome {
        // Below this many roundings the ratio of the sides says more about rounding than about the claim.
        private static final double RESOLVED = 1e4;

        public Sides because(String meaning) {
            return new Sides(left, right, rounding, error, meaning);
        }

        public boolean holds() {
            return left + error <= right + rounding;
        }

        public boolean isBroken() {
            return left - error > right + rounding;
        }

        public OptionalDouble tightness() {
            boolean resolved = right > 0 && (isBroken() || right > RESOLVED * (rounding + error));
            return resolved && Double.isFinite(left / right)
                    ? OptionalDouble.of(Math.max(0, left / right))
                    : OptionalDouble.empty();
        }

        /** Returns what a search should raise: the tightness, less whatever numerical error could explain. */
        public double score() {
            double score = (left - error) / (right + rounding);
            return right + rounding > 0 && !Double.isNaN(score) ? score : Double.NEGATIVE_INFINITY;
        }

        String describe() {
            // Enough digits to tell the sides apart.
            int digits = (int) Math.max(4, Math.min(17, 2 - Math.log10(Math.abs(1 - right / left))));
            return (cause.isEmpty() ? "" : cause + " ") + "The left side is " + Numbers.rounded(left, digits)
                    + " and the right side " + Numbers.rounded(right, digits) + ".";
        }
    }

    static Sides atMost(double left, double right, double rounding) {
        return new Sides(left, right, rounding, 0, "");
    }

    /** Returns the sides that are broken, or else come nearest to it. */
    static Sides worstOf(Sides... candidates) {
        return Arrays.stream(candidates)
                .max(Comparator.comparing(Sides::isBroken)
                        .thenComparing(sides -> !sides.holds())
                        .thenComparingDouble(Sides::score))
                .orElseThrow();
    }

    default boolean refutes() {
        return this instanceof Broken || (this instanceof Sides sides && sides.isBroken());
    }
}
