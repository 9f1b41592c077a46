package org.ipla.checks;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.ipla.checks.ExactLaw.Value;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.prox.internal.Vectors;

/**
 * Both sides of left ≤ right, with how well they are known. Arrange them so that the right side is positive:
 * their ratio is the tightness that the search climbs and the reports show.
 *
 * <p>Sides that agree within their {@link #rounding} count as equal, so the inequality holds. Within their {@link #error}
 * nothing is decided. Only a gap beyond both is a violation.
 *
 * @param rounding how far rounding may have moved left − right
 * @param error how far an approximation, such as a quadrature, may have moved left − right
 * @param cause what {@link #because} was given, or nothing
 * @param carried what {@link #carrying} was given
 */
public record Inequality(
        double left, double right, double rounding, double error, String cause, OptionalDouble carried) {
    // A formula of a few dozen operations, some of them exponentials with arguments in the hundreds.
    private static final double FORMULA_ROUNDING = 4096 * Vectors.EPSILON;
    // A bound that is attained always ties with its figure, and a tie this close is no sign of failing numerics.
    private static final double CLOSE_TIE = 1e-3;

    /** Refuses a negative allowance. */
    public Inequality {
        if (rounding < 0 || error < 0) {
            throw new IllegalArgumentException(
                    "an allowance for rounding or error cannot be " + Math.min(rounding, error));
        }
    }

    /** Compares two numbers from plain formulas, allowing 1e-12 of their size for rounding. */
    public static Inequality atMost(double left, double right) {
        return atMost(new Value(left, 0), new Value(right, 0));
    }

    /** Compares a figure of an exact law with a number from a plain formula. */
    public static Inequality atMost(Value left, double right) {
        return atMost(left, new Value(right, 0));
    }

    /** Compares two figures. Their errors count as rounding up to 0.1% of their size, and beyond that as error. */
    public static Inequality atMost(Value left, Value right) {
        double size = finitePart(left.value()) + finitePart(right.value());
        double error = left.error() + right.error();
        double tolerated = Math.min(error, CLOSE_TIE * size);
        double rounding = FORMULA_ROUNDING * size + tolerated;
        return new Inequality(left.value(), right.value(), rounding, error - tolerated, "", OptionalDouble.empty());
    }

    /** Returns the inequality that is violated, or else comes nearest to it. */
    public static Inequality worstOf(Inequality... all) {
        return Collections.max(List.of(all), Comparator.comparing(Sides::of, Sides.SEVERITY));
    }

    /** Returns a copy with this {@link #rounding}, as for sides in which large terms cancel. */
    public Inequality withRounding(double rounding) {
        return new Inequality(left, right, rounding, error, cause, carried);
    }

    /** Returns a copy with this {@link #error}. */
    public Inequality withError(double error) {
        return new Inequality(left, right, rounding, error, cause, carried);
    }

    /**
     * Returns a copy in which this much of the right side is carried from the start, and the rest is an error term. The
     * reports then show its {@link CheckResult#share}, and the search climbs that too.
     */
    public Inequality carrying(double part) {
        return new Inequality(left, right, rounding, error, cause, OptionalDouble.of(part));
    }

    /** Returns a copy that gives this sentence as the cause, if it is violated. */
    public Inequality because(String meaning) {
        return new Inequality(left, right, rounding, error, meaning, carried);
    }

    /** Returns whether left ≤ right up to rounding, whatever the error does. */
    public boolean holds() {
        return Sides.of(this).holds();
    }

    /** Returns whether left exceeds right by more than rounding and error together. */
    public boolean isViolated() {
        return Sides.of(this).isBroken();
    }

    @Override
    public String toString() {
        return Sides.of(this).describe();
    }

    private static double finitePart(double side) {
        return Double.isFinite(side) ? Math.abs(side) : 0;
    }
}
