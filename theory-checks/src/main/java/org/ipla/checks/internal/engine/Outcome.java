package org.ipla.checks.internal.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.OptionalDouble;
import org.ipla.checks.Inequality;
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
     * @param carried the part of the right side that is carried from the start, if the rest is an error term
     */
    record Sides(double left, double right, double rounding, double error, String cause, OptionalDouble carried)
            implements Outcome {
        /** Orders sides by how near they come to being broken. */
        public static final Comparator<Sides> SEVERITY = Comparator.comparing(Sides::isBroken)
                .thenComparing(sides -> !sides.holds())
                .thenComparingDouble(Sides::score);

        // Below this many roundings the ratio of the sides says more about rounding than about the claim.
        private static final double RESOLVED = 1e4;

        public Sides(double left, double right, double rounding, double error, String cause) {
            this(left, right, rounding, error, cause, OptionalDouble.empty());
        }

        public static Sides of(Inequality stated) {
            return new Sides(
                    stated.left(), stated.right(), stated.rounding(), stated.error(), stated.cause(), stated.carried());
        }

        public Sides because(String meaning) {
            return new Sides(left, right, rounding, error, meaning, carried);
        }

        /** Reads the bound as left ≤ carried + an error term, so that it has a {@link #share}. */
        public Sides carrying(double part) {
            return new Sides(left, right, rounding, error, cause, OptionalDouble.of(part));
        }

        /** Returns these sides, unless an infinity or a NaN leaves nothing to compare. */
        Outcome checked() {
            if (isBroken() || Double.isFinite(left - right + rounding + error)) {
                return this;
            }
            if (Double.isNaN(left) || Double.isNaN(right) || Double.isNaN(rounding + error)) {
                return new Undecided("a side is NaN");
            }
            if (left == Double.POSITIVE_INFINITY || right == Double.NEGATIVE_INFINITY) {
                return new Undecided(left == right ? "both sides are infinite" : "a side and its error are infinite");
            }
            return new Unmet("both sides are finite");
        }

        public boolean holds() {
            return left < Double.POSITIVE_INFINITY && left + error <= right + rounding;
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

        /** Returns how much of the error term the left side needs, beyond what is carried. */
        public OptionalDouble share() {
            return carried.isPresent() ? beyondCarried().tightness() : OptionalDouble.empty();
        }

        Sides beyondCarried() {
            return new Sides(left - carried.orElse(0), right - carried.orElse(0), rounding, error, cause);
        }

        /** Returns what a search should raise: the tightness, less whatever numerical error could explain. */
        public double score() {
            double score = (left - error) / (right + rounding);
            return right + rounding > 0 && !Double.isNaN(score) ? score : Double.NEGATIVE_INFINITY;
        }

        public String describe() {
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
        return Collections.max(Arrays.asList(candidates), Sides.SEVERITY);
    }

    default boolean refutes() {
        return this instanceof Broken || (this instanceof Sides sides && sides.isBroken());
    }
}
