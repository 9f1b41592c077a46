package org.ipla.checks.internal.paper;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;

import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.law.ChainLaw;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.Measure;
import org.ipla.prox.internal.Vectors;

/**
 * A generated chain: what the paper assumes of it, and its exact law.
 *
 * @param laws gives the law of some dynamics on this potential and from this start, at a level of resolution
 * @param onGrid whether that law comes from quadrature, rather than a closed form
 */
record Scenario(
        Case input,
        PaperConstants constants,
        Dynamics dynamics,
        BiFunction<Dynamics, Integer, ChainLaw> laws,
        boolean onGrid) {
    private static final int FINEST_LEVEL = 3;
    private static final int MAX_GRID_STEPS = 6;
    private static final int MAX_STEPS = 1_000_000;
    // Sums of a few hundred rounded terms, each from logarithms and exponentials.
    private static final double RELATIVE_ROUNDING = 4096 * Vectors.EPSILON;
    // Convergence is fast, so the change between two levels overstates the finer one's error; but it is one sample.
    private static final double ERROR_MARGIN = 4;

    /**
     * Both sides at one resolution.
     *
     * @param magnitude the size of any terms that cancel within a side
     * @param carried the part of the right side that is carried from the start, if the rest is an error term
     */
    record Terms(double left, double right, double magnitude, OptionalDouble carried) {
        Terms(double left, double right) {
            this(left, right, 0);
        }

        Terms(double left, double right, double magnitude) {
            this(left, right, magnitude, OptionalDouble.empty());
        }

        Terms carrying(double part) {
            return new Terms(left, right, magnitude, OptionalDouble.of(part));
        }
    }

    /** Enforces the hypotheses that everything from Theorem 5.1 on shares. */
    Scenario underTheorems() {
        assume(constants.delta() <= constants.kappa() * constants.tau(), "δ ≤ κτ");
        return withSmallStep();
    }

    Scenario withSmallStep() {
        assume(constants.tau() * constants.lambda() < 1, "τ < 1/λ");
        return this;
    }

    /** Draws a step index from 0 up. */
    int step(String name) {
        int step = input.count(name + " + 1", onGrid ? MAX_GRID_STEPS : MAX_STEPS) - 1;
        input.hide(name + " + 1");
        input.note(name, step);
        return step;
    }

    /** Draws a step index, or ∞ where the stationary law is cheap. */
    double stepOrLimit() {
        return isLimitCheap() && input.flag("stationary") ? Double.POSITIVE_INFINITY : step("k");
    }

    boolean isLimitCheap() {
        double tau = constants.tau();
        return !onGrid || (tau > 1e-3 && constants.delta() < Math.min(Math.sqrt(tau), 10 * tau));
    }

    /** Draws the law ν that a statement leaves arbitrary: the target, or a stretched and shifted copy. */
    Function<ChainLaw, Measure> anyLaw() {
        if (!input.flag("nu differs from the target")) {
            return ChainLaw::target;
        }
        double spread = input.logUniform("nu.spread", 1e-3, 1e3);
        double shift = input.uniform("nu.shift / start", -1, 2) * constants.start();
        return law -> law.comparison(spread, shift);
    }

    /** Evaluates both sides on the law, refining the grid while they are within its error. */
    Sides compare(Function<ChainLaw, Terms> sides) {
        Terms coarse = sides.apply(laws.apply(dynamics, 0));
        if (!onGrid) {
            return judged(coarse, coarse);
        }

        for (int level = 1; ; level++) {
            Terms fine = sides.apply(laws.apply(dynamics, level));
            Sides result = judged(fine, coarse);
            // A refutation is confirmed on the finest grid.
            if (result.holds() || level == FINEST_LEVEL) {
                return result;
            }
            coarse = fine;
        }
    }

    private static Sides judged(Terms fine, Terms coarse) {
        double size = Math.abs(fine.left()) + Math.abs(fine.right()) + fine.magnitude();
        double change = Math.abs((fine.left() - fine.right()) - (coarse.left() - coarse.right()));
        return new Sides(
                fine.left(), fine.right(), RELATIVE_ROUNDING * size, ERROR_MARGIN * change, "", fine.carried());
    }
}
